% Checking Boolean expressions, and making their diagrams.

% Leaves are the variables and atoms of a program's Expression, in the order that gives their ages.
checked_leaves(Expression, Leaves) :-
    must_be(acyclic, Expression),
    ( current_prolog_flag(clpb_monotonic, true) -> Mode = monotonic ; Mode = default ),
    ( leaves(Expression, Mode, Leaves, []) -> true ; domain_error(clpb_expr, Expression) ).

% The same for what a constrained variable has been bound to.
value_leaves(Value, Leaves) :-
    (   is_bit(Value)
    ->  Leaves = []
    ;   current_prolog_flag(clpb_monotonic, true)
    ->  domain_error(clpb_expr, v(Value))
    ;   checked_leaves(Value, Leaves)
    ).

% Fails for what is no expression. The mode `posted` is for one that has been checked before, and
% whose variables may have been bound since.
leaves(Expression, Mode) -->
    (   { var(Expression) }
    ->  ( { Mode == monotonic } -> { instantiation_error(Expression) } ; [Expression] )
    ;   { compound(Expression) }
    ->  compound_leaves(Expression, Mode)
    ;   { is_bit(Expression) }
    ->  []
    ;   { is_leaf(Expression) },
        [Expression]
    ).

compound_leaves(v(Var), Mode) --> !,
    { var(Var) -> true ; is_bit(Var) -> true ; Mode == posted },
    leaves(Var, posted).
compound_leaves(~A, Mode) --> !, leaves(A, Mode).
compound_leaves(Var^A, Mode) --> !, { var(Var) }, [Var], leaves(A, Mode).
compound_leaves(+List, Mode) --> !, list_leaves(List, Mode).
compound_leaves(*(List), Mode) --> !, list_leaves(List, Mode).
compound_leaves(card(Counts, List), Mode) --> !,
    { must_be(list(ground), Counts), maplist(count_range, Counts, _) },
    list_leaves(List, Mode).
compound_leaves(Expression, Mode) -->
    { binary(Expression, _, A, B) },
    leaves(A, Mode),
    leaves(B, Mode).

list_leaves(List, Mode) -->
    { must_be(list, List) },
    foldl(element_leaves(Mode), List).

element_leaves(Mode, Expression) --> leaves(Expression, Mode).

is_bit(Term) :- ( Term == 0 -> true ; Term == 1 ).

is_leaf(Term) :- ( var(Term) -> true ; atom(Term), Term \== [] ).

% As in SWI-Prolog, the right side of > and >= counts as the first, which shows in labeling.
binary(A + B, or, A, B).
binary(A * B, and, A, B).
binary(A # B, differs, A, B).
binary(A =\= B, differs, A, B).
binary(A =:= B, equals, A, B).
binary(A =< B, implies, A, B).
binary(A >= B, implies, B, A).
binary(A < B, less, A, B).
binary(A > B, less, B, A).

connect(or, F, G, Table, Node) :- ite(F, 1, G, Table, Node).
connect(and, F, G, Table, Node) :- ite(F, G, 0, Table, Node).
connect(differs, F, G, Table, Node) :- ite(G, 0, 1, Table, Not), ite(F, Not, G, Table, Node).
connect(equals, F, G, Table, Node) :- ite(G, 0, 1, Table, Not), ite(F, G, Not, Table, Node).
connect(implies, F, G, Table, Node) :- ite(F, G, 1, Table, Node).
connect(less, F, G, Table, Node) :- ite(F, 0, G, Table, Node).

% After is Before and Expression, whose leaves have their levels. Fails if that is false.
constrained(Before, Expression, After) :-
    operands(Expression, and, Conjuncts, []),
    push_conjunct(Before, [], Stack),
    foldl(push_expression, Conjuncts, Stack, Higher),
    stack_conjunction(Higher, After).

push_expression(Expression, Stack, Higher) :-
    new_table(8, Table),
    expression_node(Table, Expression, Node),
    finished(Node, Table, Diagram),
    push_conjunct(Diagram, Stack, Higher).

% The operands of a chain of one associative connective.
operands(Expression, Connective) -->
    (   { var(Expression) }
    ->  [Expression]
    ;   { binary(Expression, Connective, A, B) }
    ->  operands(A, Connective),
        operands(B, Connective)
    ;   { of_list(Expression, Connective, List) }
    ->  foldl(element_operands(Connective), List)
    ;   [Expression]
    ).

element_operands(Connective, Expression) --> operands(Expression, Connective).

of_list(+List, or, List).
of_list(*(List), and, List).

neutral(or, 0).
neutral(and, 1).
neutral(differs, 0).

expression_node(Table, Expression, Node) :-
    (   integer(Expression)
    ->  Node = Expression
    ;   compound(Expression)
    ->  compound_node(Expression, Table, Node)
    ;   place(Expression, _, Level, _),
        node(Level, 0, 1, Table, Node)
    ).

compound_node(v(A), Table, Node) :- !,
    expression_node(Table, A, Node).
compound_node(~A, Table, Node) :- !,
    expression_node(Table, A, F),
    ite(F, 0, 1, Table, Node).
compound_node(Var^A, Table, Node) :- !,
    quantifiers(Var^A, Vars, Body),
    expression_node(Table, *(Vars), Cube),
    expression_node(Table, Body, F),
    exists(Cube, F, Table, Node).
compound_node(card(Counts, List), Table, Node) :- !,
    operand_nodes(List, Table, Nodes),
    cardinality(Counts, Nodes, Table, Node).
compound_node(Expression, Table, Node) :-
    ( binary(Expression, Connective, A, B) -> true ; of_list(Expression, Connective, _) ),
    (   neutral(Connective, Neutral)
    ->  operands(Expression, Connective, Operands, []),
        operand_nodes(Operands, Table, Nodes),
        foldl(connect_with(Connective, Table), Nodes, Neutral, Node)
    ;   expression_node(Table, A, F),
        expression_node(Table, B, G),
        connect(Connective, F, G, Table, Node)
    ).

quantifiers(Expression, Vars, Body) :-
    (   nonvar(Expression), Expression = Var^Inner
    ->  Vars = [Var|Others],
        quantifiers(Inner, Others, Body)
    ;   Vars = [],
        Body = Expression
    ).

connect_with(Connective, Table, F, G, Node) :-
    connect(Connective, G, F, Table, Node).

% The lowest come first. To put a diagram above another copies only the upper one.
operand_nodes(Expressions, Table, Nodes) :-
    maplist(levelled_node(Table), Expressions, Pairs),
    sort(1, @>=, Pairs, LowestFirst),
    pairs_values(LowestFirst, Nodes).

levelled_node(Table, Expression, Level-Node) :-
    expression_node(Table, Expression, Node),
    parts(Node, Table, Level, _, _).

% Node says that the number of true Operands is among Counts. A row has the function of the operands
% so far for each number of true ones among the others. It leaves out the numbers that cannot be
% told apart: its first element stands for Skipped more before it, and its last for all after it.
cardinality(Counts, Operands, Table, Node) :-
    maplist(count_range, Counts, Ranges),
    msort(Ranges, Sorted),
    length(Operands, Size),
    allowed(0, Size, Sorted, Bits),
    trimmed(Bits, Skipped, Front),
    reverse(Front, Backwards),
    trimmed(Backwards, _, Back),
    reverse(Back, Row),
    count_operands(Operands, Size, Skipped, Row, Table, Node).

count_range(Count, From-To) :-
    ( Count = From-To -> true ; From = Count, To = Count ),
    must_be(integer, From),
    must_be(integer, To).

allowed(Count, Size, _, []) :- Count > Size, !.
allowed(Count, Size, [_-To|Ranges], Bits) :- To < Count, !,
    allowed(Count, Size, Ranges, Bits).
allowed(Count, Size, Ranges, [Bit|Bits]) :-
    ( Ranges = [From-_|_], From =< Count -> Bit = 1 ; Bit = 0 ),
    Next is Count + 1,
    allowed(Next, Size, Ranges, Bits).

trimmed(Bits, Skipped, Rest) :-
    clumped(Bits, [Bit-Run|_]),
    Skipped is Run - 1,
    length(Front, Run),
    append(Front, Others, Bits),
    Rest = [Bit|Others].

count_operands([], _, _, [Node|_], _, Node).
count_operands([Operand|Operands], Size, Skipped, [First|Row], Table, Node) :-
    ( Skipped > 0 -> Fewer is Skipped - 1, Later = [First|Row] ; Fewer = 0, Later = Row ),
    Length is Size - Fewer,
    next_row(Later, First, Length, Operand, Table, Next),
    Others is Size - 1,
    count_operands(Operands, Others, Fewer, Next, Table, Node).

next_row(_, _, 0, _, _, []) :- !.
next_row([], Last, _, _, _, [Last]).
next_row([IfTrue|Later], IfFalse, Length, Operand, Table, [Node|Row]) :-
    ite(Operand, IfTrue, IfFalse, Table, Node),
    Shorter is Length - 1,
    next_row(Later, IfTrue, Shorter, Operand, Table, Row).

% Each Var^A gets a new variable, so that a later binding of Var does not change what it says.
with_own_quantified(Expression, Renamed) :-
    (   \+ '$mentions'(Expression, ^)
    ->  Renamed = Expression
    ;   mapsubterms(own_quantified, Expression, Renamed)
    ).

own_quantified(Var^A, Renamed) :-
    quantifiers(Var^A, Vars, _),
    copy_term_nat(Vars, Var^A, _, Copy),
    quantifiers(Copy, Own, Body),
    mapsubterms(own_quantified, Body, Inner),
    foldl(quantified, Own, Inner, Renamed).

quantified(Var, Body, Var^Body).
