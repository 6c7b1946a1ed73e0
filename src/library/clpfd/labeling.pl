% Searching for values.

%! indomain(?Var) is nondet.
%! label(+Vars) is nondet.
%  As labeling/2 with no options.
indomain(Var) :-
    labeling([], [Var]).

label(Vars) :-
    labeling([], Vars).

%! labeling(+Options, +Vars) is nondet.
%  Tries values for Vars, whose domains must be finite. The next variable is the leftmost, that with
%  the fewest values (ff, or ffc to break ties by constraints), the least lower bound (min) or the
%  greatest upper one (max). Values go up or down, by step, enum or bisect. min(Expression) and
%  max(Expression) order the solutions.
%      ?- X in 1..3, labeling([down], [X]).
labeling(Options, Vars) :-
    must_be(list, Options),
    must_be(list, Vars),
    maplist(is_finite, Vars),
    Search = search(Selection, Order, Branching),
    foldl(labeling_option(Options, Search), Options, Costs, []),
    ignore(Selection = leftmost),
    ignore(Order = up),
    ignore(Branching = step),
    cheapest_first(Costs, Vars, Search).

is_finite(Var) :-
    '$fd_size'(Var, Size),
    (   Size == sup
    ->  throw(error(instantiation_error, context(labeling/2, 'a variable has no finite domain')))
    ;   true
    ).

labeling_option(Options, Search, Option, Costs, Rest) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = min(Cost)
    ->  Costs = [Cost|Rest]
    ;   Option = max(Gain)
    ->  Costs = [-Gain|Rest]
    ;   option_place(Option, Place)
    ->  Costs = Rest,
        arg(Place, Search, Chosen),
        (   var(Chosen)
        ->  Chosen = Option
        ;   Chosen == Option
        ->  domain_error(nonrepeating_labeling_options, Options)
        ;   domain_error(consistent_labeling_options, Options)
        )
    ;   domain_error(labeling_option, Option)
    ).

option_place(Option, 1) :- memberchk(Option, [leftmost, ff, ffc, min, max]).
option_place(Option, 2) :- memberchk(Option, [up, down]).
option_place(Option, 3) :- memberchk(Option, [step, enum, bisect]).

cheapest_first([], Vars, Search) :-
    search(Vars, Search, unbounded).
cheapest_first([Expression|Others], Vars, Search) :-
    Cost #= Expression,
    by_cost(Cost, Others, Vars, Search).

by_cost(Cost, Others, Vars, Search) :-
    least_cost(Cost, Vars, Search, Least),
    (   Cost = Least,
        cheapest_first(Others, Vars, Search)
    ;   Cost #> Least,
        by_cost(Cost, Others, Vars, Search)
    ).

% Branch and bound: each solution lowers the bound for the rest of the same search.
least_cost(Cost, Vars, Search, Least) :-
    Best = best(_),
    (   search(Vars, Search, below(Cost, Best)),
        must_be(integer, Cost),
        nb_setarg(1, Best, Cost),
        fail
    ;   Best = best(Least),
        nonvar(Least)
    ).

search(Vars, Search, Bound) :-
    keep_within(Bound),
    Search = search(Selection, Order, Branching),
    '$fd_select'(Selection, Vars, Var, Rest),
    (   var(Var)
    ->  branch(Branching, Order, Var),
        search(Rest, Search, Bound)
    ;   true
    ).

keep_within(unbounded).
keep_within(below(Cost, best(Least))) :-
    ( var(Least) -> true ; Cost #< Least ).

branch(step, Order, Var) :-
    first_value(Order, Var, Value),
    ( '$fd_fix'(Var, Value) ; '$fd_exclude'(Var, Value) ).
branch(enum, Order, Var) :-
    '$fd_domain'(Var, Domain),
    domain_value(Domain, Order, Value),
    '$fd_fix'(Var, Value).
branch(bisect, Order, Var) :-
    '$fd_bounds'(Var, Min, Max),
    Middle is min((Min + Max) // 2, Max - 1),
    (   Order == up
    ->  ( Var #=< Middle ; Var #> Middle )
    ;   ( Var #> Middle ; Var #=< Middle )
    ).

first_value(up, Var, Value) :- '$fd_bounds'(Var, Value, _).
first_value(down, Var, Value) :- '$fd_bounds'(Var, _, Value).

domain_value(Value, _, Value) :-
    integer(Value), !.
domain_value(Min..Max, Order, Value) :-
    between(Min, Max, Rising),
    ( Order == up -> Value = Rising ; Value is Min + Max - Rising ).
domain_value(Lower \/ Upper, Order, Value) :-
    ( Order == up -> Parts = [Lower, Upper] ; Parts = [Upper, Lower] ),
    member(Part, Parts),
    domain_value(Part, Order, Value).

% clpfd:contracting(Vars) removes each value that propagation alone refutes. SWI-Prolog does not export it.
contracting(Vars) :-
    must_be(list, Vars),
    maplist(fd_size, Vars, Before),
    maplist(contract, Vars),
    maplist(fd_size, Vars, After),
    ( After == Before -> true ; contracting(Vars) ).

contract(Var) :-
    findall(Var, indomain(Var), Values),
    list_to_fdset(Values, Set),
    Var in_set Set.
