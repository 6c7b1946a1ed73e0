% Constraints on lists of variables.

%! all_different(+Vars) is semidet.
%! all_distinct(+Vars) is semidet.
%  No two of Vars are equal. all_different/1 acts only when one is known. all_distinct/1 removes
%  every value that leaves too few for the others.
all_different(Vars) :-
    '$fd_post'(all_different(Vars, Vars), Vars).

all_distinct(Vars) :-
    '$fd_post'(all_distinct(Vars, Vars), Vars).

%! sum(+Vars, +Comparison, ?Expression) is semidet.
%! scalar_product(+Factors, +Vars, +Comparison, ?Expression) is semidet.
%  The sum of Vars, or of each times its integer factor, compares so with Expression.
%      ?- sum([X, Y], #=, 3), X = 1.
sum(Vars, Comparison, Expression) :-
    integers(Vars),
    foldl(plus_product(1), Vars, 0, Sum),
    compare_sum(Comparison, Sum, Expression).

scalar_product(Factors, Vars, Comparison, Expression) :-
    must_be(list(integer), Factors),
    integers(Vars),
    foldl(plus_product, Factors, Vars, 0, Sum),
    compare_sum(Comparison, Sum, Expression).

plus_product(Factor, Var, Sum, Sum + Factor * Var).

compare_sum(Comparison, Sum, Expression) :-
    must_be(nonvar, Comparison),
    (   comparison(Comparison)
    ->  call(Comparison, Sum, Expression)
    ;   domain_error(scalar_product_relation, Comparison)
    ).

%! element(?Index, +Vars, ?Value) is semidet.
%  Value is the element of Vars at Index, counted from 1.
element(Index, Vars, Value) :-
    must_be(list, Vars),
    '$fd_post'(element(Index, Vars, Value), [Index, Value|Vars]).

%! tuples_in(+Tuples, +Rows) is semidet.
%  Each of Tuples, a list of variables, is one of Rows, which are lists of integers.
tuples_in(Tuples, Rows) :-
    must_be(list(list), Tuples),
    must_be(list(list(integer)), Rows),
    maplist(tuple_in(Rows), Tuples).

tuple_in(Rows, Tuple) :-
    '$fd_post'(tuple(Tuple, Rows), Tuple).

%! global_cardinality(+Vars, +Pairs) is semidet.
%! global_cardinality(+Vars, +Pairs, +Options) is semidet.
%  Each of Vars is a key in Pairs, and for each Key-Count, Count of them are Key. With the option
%  cost(Cost, Matrix), Cost adds up the entry in each variable's row and its key's column.
global_cardinality(Vars, Pairs) :-
    global_cardinality(Vars, Pairs, []).

global_cardinality(Vars, Pairs, Options) :-
    integers(Vars),
    must_be(list, Pairs),
    must_be(list, Options),
    maplist(key_and_count, Pairs, Keys, Counts),
    ( is_set(Keys) -> true ; domain_error(gcc_unique_key_pairs, Pairs) ),
    values_domain(Keys, Domain),
    Vars ins Domain,
    append(Vars, Counts, Watched),
    '$fd_post'(global_cardinality(Vars, Pairs), Watched),
    length(Vars, Length),
    sum(Counts, #=, Length),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  must_be(list(list(integer)), Matrix),
        maplist(key_cost(Keys), Vars, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

key_and_count(Pair, Key, Count) :-
    (   Pair = Key-Count
    ->  must_be(integer, Key)
    ;   domain_error(gcc_pair, Pair)
    ).

key_cost(Keys, Var, Row, Cost) :-
    transpose([Keys, Row], Table),
    tuple_in(Table, [Var, Cost]).

values_domain(Values, Domain) :-
    foldl(or_value, Values, 1..0, Domain).

or_value(Value, Domain, Domain \/ Value).

%! chain(+Vars, +Comparison) is semidet.
%  Each of Vars compares so with the next. Comparison is any but #\=.
chain(Vars, Comparison) :-
    integers(Vars),
    must_be(nonvar, Comparison),
    (   comparison(Comparison), Comparison \== (#\=)
    ->  neighbours(Vars, Comparison)
    ;   domain_error(chain_relation, Comparison)
    ).

neighbours([], _).
neighbours([First|Rest], Relation) :-
    ( Rest = [Second|_] -> call(Relation, First, Second) ; true ),
    neighbours(Rest, Relation).

%! lex_chain(+Lists) is semidet.
%  The lists, all of one length, are in dictionary order. Neighbours may be equal.
lex_chain(Lists) :-
    must_be(list(list), Lists),
    maplist(integers, Lists),
    neighbours(Lists, no_later).

no_later(Xs, Ys) :-
    same_length(Xs, Ys),
    append(Xs, Ys, Watched),
    '$fd_post'(lex(Xs, Ys), Watched).

%! circuit(+Vars) is semidet.
%  Going from each position to the one that its variable names visits them all, in one round.
circuit(Vars) :-
    must_be(list, Vars),
    length(Vars, Length),
    Vars ins 1..Length,
    % With no list to show, this is left out of answers.
    '$fd_post'(all_distinct([], Vars), Vars),
    '$fd_post'(circuit(Vars), Vars).

%! automaton(+Vars, +Nodes, +Arcs) is semidet.
%! automaton(?Sequence, ?Template, +Vars, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%  Vars spell a path from a source(Node) to a sink(Node) in Nodes, along arc(From, Integer, To) terms.
%  An arc may have a fourth argument, with an expression for the new value of each of Counters. That
%  may use the variables of Template, which stands for the element of Sequence at that step.
automaton(Vars, Nodes, Arcs) :-
    automaton(_, _, Vars, Nodes, Arcs, [], [], _).

automaton(Sequence, Template, Vars, Nodes, Arcs, Counters, Initials, Finals) :-
    integers(Vars),
    maplist(must_be(list), [Nodes, Arcs, Counters, Initials]),
    maplist(arc_parts(Counters), Arcs, Edges, Updates),
    findall(Node, ( member([From, _, To], Edges), member(Node, [From, To]) ), OnArcs),
    findall(Node, ( member(End, Nodes), arg(1, End, Node) ), Ends),
    append(OnArcs, Ends, All),
    sort(All, States),
    findall([I, Label, J|Choice],
            ( nth1(Number, Edges, [From, Label, To]), nth1(I, States, From), nth1(J, States, To),
              ( Counters == [] -> Choice = [] ; Choice = [Number] )
            ),
            Rows),
    must_be(list(list(integer)), Rows),
    ( var(Sequence) -> Elements = Vars ; Elements = Sequence ),
    end_state(source, Nodes, States, First),
    foldl(transition(Rows, Template-Counters-Updates), Vars, Elements, First-Initials, Last-Finals),
    end_state(sink, Nodes, States, Last).

arc_parts(Counters, Arc, [From, Label, To], Update) :-
    (   Arc = arc(From, Label, To) -> Update = Counters
    ;   Arc = arc(From, Label, To, Update) -> true
    ;   domain_error(automaton_arc, Arc)
    ).

end_state(Kind, Nodes, States, State) :-
    End =.. [Kind, Node],
    findall(Number, ( member(End, Nodes), nth1(Number, States, Node) ), Numbers),
    values_domain(Numbers, Domain),
    State in Domain.

transition(Rows, _, Label, _, From-[], To-[]) :- !,
    tuple_in(Rows, [From, Label, To]).
transition(Rows, Pattern, Label, Element, From-Old, To-New) :-
    tuple_in(Rows, [From, Label, To, Arc]),
    copy_term_nat(Pattern, Element-Old-Updates),
    transpose(Updates, ByCounter),
    maplist(updated(Arc), ByCounter, New).

% Only the expression of the arc that is taken need have a value.
updated(Arc, Expressions, Value) :-
    foldl(value_if(Arc, Value), Expressions, 1, _).

value_if(Arc, Value, Expression, Number, Next) :-
    Arc #= Number #==> Value #= Expression,
    Next is Number + 1.
