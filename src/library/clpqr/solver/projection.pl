% What the linear constraints say about some of their variables, the *targets*.
%
% Pivots make as many targets non-basic as can be, and the rows of the rest are then the equations.
% Fourier–Motzkin elimination takes the other nodes out of the inequalities, and the simplex finds
% those that the rest imply. All this ruins the tableau, so it runs inside findall/3.

% Each of Constraints is Relation-Constant-Pairs, for Constant + the sum of Pairs Relation 0, or
% defines(Rank)-Constant-Pairs. A pair is Rank-Coefficient, where a rank is a place in Targets. A
% higher rank is that of a hidden node which a disequation needs, and Count is the highest.
projection(Targets, Field, Count, Constraints) :-
    findall(Count0-Found, project(Targets, Field, Count0, Found), [Count-Constraints]).

project(Targets, Field, Count, Constraints) :-
    home(Field, Home),
    maplist(target_node(Home), Targets, Roots),
    arg(3, Home, LastId),
    Scratch = home(_, Field, LastId),
    connected(Roots, Scratch, Found),
    sort(1, @>, Found, Nodes),
    foldl(rank_node, Roots, 0, Ranked),
    maplist(disown, Nodes),
    maplist(make_independent, Roots),
    include(is_disequation, Nodes, Disequations),
    foldl(rank_row, Disequations, Ranked, Count),
    foldl(node_inequalities, Nodes, Inequalities0, []),
    foldl(definition(Field), Roots, Constraints, Constraints1),
    foldl(disequation, Disequations, Constraints1, Constraints2),
    maplist(clear_node, Nodes),
    eliminate_hidden(Inequalities0, Scratch, Inequalities1),
    irredundant(Inequalities1, Scratch, Inequalities),
    maplist(ranked_constraint, Inequalities, Constraints2).

target_node(Home, Var, Node) :-
    node(Var, Home, Node).

rank_node(Node, Rank0, Rank) :-
    (   is_target(Node)
    ->  Rank = Rank0
    ;   Rank is Rank0 + 1,
        setarg(6, Node, rank(Rank))
    ).

rank_row(Node, Rank0, Rank) :-
    arg(2, Node, row(_, _, Terms)),
    term_nodes(Terms, Nodes),
    foldl(rank_node, Nodes, Rank0, Rank).

is_target(Node) :-
    arg(6, Node, rank(_)).

is_disequation(Node) :-
    arg(6, Node, nonzero).

% A hidden variable is as good as a slack, and says nothing if it is basic and has no bound.
disown(Node) :-
    ( arg(6, Node, user(_, _)) -> setarg(6, Node, slack) ; true ),
    (   Node = node(_, row(_, _, _), none, none, _, slack, _)
    ->  setarg(2, Node, gone)
    ;   true
    ).

make_independent(Node) :-
    (   arg(2, Node, row(_, _, Terms)),
        hidden_terms(Terms, Candidates),
        Candidates = t(First, _, Rest)
    ->  cheapest(Rest, First, Hidden),
        column(Hidden, Entries),
        pivot(Node, at(0, 0, 1), Hidden, Entries),
        disown(Hidden)
    ;   true
    ).

hidden_terms([], []).
hidden_terms(t(Node, Factor, Terms), Hidden) :-
    (   is_target(Node)
    ->  hidden_terms(Terms, Hidden)
    ;   Hidden = t(Node, Factor, Rest),
        hidden_terms(Terms, Rest)
    ).

definition(Field, Node) -->
    (   { Node = node(_, row(Divisor, Constant0, Terms), _, _, _, rank(Rank), _) }
    ->  { ranked_pairs(Terms, Pairs0),
          quotient(Field, 1, Divisor, Factor),
          scaled_pairs([constant-Constant0|Pairs0], Factor, [_-Constant|Pairs], [])
        },
        [defines(Rank)-Constant-Pairs]
    ;   []
    ).

disequation(Node) -->
    { arg(2, Node, Row),
      ranked_constraint(inequality(=\=, Row), Constraint)
    },
    [Constraint].

ranked_constraint(inequality(Relation, row(_, Constant, Terms)), Relation-Constant-Pairs) :-
    ranked_pairs(Terms, Pairs).

ranked_pairs([], []).
ranked_pairs(t(Node, Factor, Terms), [Rank-Factor|Pairs]) :-
    arg(6, Node, rank(Rank)),
    ranked_pairs(Terms, Pairs).

% inequality(Relation, Row) stands for Row >= 0 or Row > 0.
node_inequalities(Node) -->
    bound_inequality(Node, 1),
    bound_inequality(Node, -1).

bound_inequality(Node, Side) -->
    (   { bound(Node, Side, bound(N, D, Strictness)) }
    ->  { node_row(Node, Own),
          excess(Own, N, D, Excess),
          divided(Excess, Side, Row),
          once(strictness(Relation, Strictness))
        },
        [inequality(Relation, Row)]
    ;   []
    ).

% The emptied tableau serves the tests for redundancy.
clear_node(Node) :-
    setarg(2, Node, at(0, 0, 1)),
    setarg(3, Node, none),
    setarg(4, Node, none),
    setarg(5, Node, []).

% A round eliminates the node that adds the fewest inequalities, and with it any others that add
% none and share none. So a long chain takes few rounds.
eliminate_hidden(Inequalities0, Home, Inequalities) :-
    pairs_keys(Marked, Inequalities0),
    foldl(hidden_occurrences, Marked, Occurrences, []),
    (   Occurrences == []
    ->  Inequalities = Inequalities0
    ;   keysort(Occurrences, Sorted),
        group_pairs_by_key(Sorted, Groups),
        maplist(elimination, Groups, Eliminations),
        keysort(Eliminations, [Growth-First|Others]),
        combinations(First, Next0, Rest0),
        foldl(cheap_combinations, Others, Rest0, Rest),
        foldl(unused, Marked, Rest, []),
        ( Growth > 0 -> irredundant(Next0, Home, Next) ; Next = Next0 ),
        eliminate_hidden(Next, Home, Inequalities)
    ).

% In Inequality-Used, Used is bound when a round has replaced the inequality.
hidden_occurrences(Marked) -->
    { Marked = inequality(_, row(_, _, Terms))-_,
      hidden_terms(Terms, Hidden)
    },
    occurrences(Hidden, Marked).

occurrences([], _) --> [].
occurrences(t(Node, Factor, Terms), Marked) -->
    { arg(1, Node, Id) },
    [Id-(Factor-Marked)],
    occurrences(Terms, Marked).

elimination(_-Occurrences, Growth-(Lower-Upper)) :-
    partition(is_lower, Occurrences, Lower, Upper),
    length(Lower, Lowers),
    length(Upper, Uppers),
    Growth is Lowers * Uppers - Lowers - Uppers.

is_lower(Factor-_) :-
    Factor > 0.

cheap_combinations(Growth-(Lower-Upper)) -->
    (   { Growth =< 0, maplist(is_unused, Lower), maplist(is_unused, Upper) }
    ->  combinations(Lower-Upper)
    ;   []
    ).

is_unused(_-(_-Used)) :-
    var(Used).

use(_-(_-used)).

unused(Inequality-Used) -->
    ( { var(Used) } -> [Inequality] ; [] ).

combinations(Lower-Upper) -->
    { maplist(use, Lower), maplist(use, Upper) },
    foldl(combinations_with(Upper), Lower).

combinations_with(Upper, Lower) -->
    foldl(combination(Lower), Upper).

combination(A-(inequality(RelationA, RowA)-_), B-(inequality(RelationB, RowB)-_)) -->
    { RowA = row(_, ConstantA, TermsA),
      RowB = row(_, ConstantB, TermsB),
      Minus is -B,
      fraction(A, Minus, Q, P),
      sum_of_rows(1, ConstantA, TermsA, P, ConstantB, TermsB, Q, none, 1, row(_, Constant, Terms))
    },
    (   { Terms = t(_, First, _) }
    ->  { ( RelationA == (>) -> Relation = (>) ; Relation = RelationB ),
          Size is abs(First),
          divided(row(1, Constant, Terms), Size, row(_, Constant1, Terms1))
        },
        [inequality(Relation, row(1, Constant1, Terms1))]
    ;   []
    ).

irredundant(Inequalities, Home, Needed) :-
    length(Inequalities, Count),
    needed(Count, Inequalities, Home, Flags),
    flagged(Flags, Inequalities, Needed).

% Flags tell which of Count inequalities add something to the tableau and to one another. Each half
% is judged with the other imposed, so that an inequality is imposed only about log(Count) times.
needed(0, [], _, []) :- !.
needed(1, [inequality(Relation, Row)], Home, [Flag]) :-
    !,
    divided(Row, -1, Negated),
    ( Relation == (>) -> Opposite = (>=) ; Opposite = (>) ),
    ( \+ impose(Home, inequality(Opposite, Negated)) -> Flag = false ; Flag = true ).
needed(Count, Inequalities, Home, Flags) :-
    FrontCount is Count // 2,
    BackCount is Count - FrontCount,
    length(Front, FrontCount),
    append(Front, Back, Inequalities),
    needed_beside(Back, FrontCount, Front, Home, FrontFlags),
    flagged(FrontFlags, Front, Kept),
    needed_beside(Kept, BackCount, Back, Home, BackFlags),
    append(FrontFlags, BackFlags, Flags).

% Only rounding can make the others fail, and then nothing is dropped.
needed_beside(Others, Count, Inequalities, Home, Flags) :-
    findall(Found, ( maplist(impose(Home), Others), needed(Count, Inequalities, Home, Found) ), All),
    (   All = [Flags]
    ->  true
    ;   length(Flags, Count),
        maplist(=(true), Flags)
    ).

flagged([], [], []).
flagged([Flag|Flags], [Item|Items], Kept) :-
    ( Flag == true -> Kept = [Item|Rest] ; Kept = Rest ),
    flagged(Flags, Items, Rest).

impose(Home, inequality(Relation, row(_, Constant, Terms))) :-
    arg(2, Home, Field),
    unit(Field, One),
    term_items(Terms, One, [], Items),
    add_nodes(Items, row(1, Constant, []), Row),
    post_row(Relation, Row, Home).

term_items([], _, Items, Items).
term_items(t(Node, Factor0, Terms), One, Items0, Items) :-
    Factor is Factor0 * One,
    term_items(Terms, One, [_-(Node-Factor)|Items0], Items).
