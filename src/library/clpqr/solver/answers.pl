% Constraints as terms again: for dump/3, for copy_term/3 and for the prompt's answers.

%! dump(+Targets, ?Names, -Constraints) is semidet.
%  Constraints is a list of all that is known of the variables Targets, with Names in their places.
%  Other variables are eliminated, unless a disequation or a waiting constraint needs them.
dump(Targets, Names, Constraints) :-
    ( is_list(Targets) -> true ; must_be(list_or_partial_list, Targets), once(length(Targets, _)) ),
    maplist(must_be(var), Targets),
    include(is_constrained, Targets, Repeated),
    term_variables(Repeated, Constrained),
    (   Constrained = [First|_]
    ->  clp_type(First, Field),
        related(Constrained, Field, Related),
        constraints(Constrained, Related, Field, @>=, Found, _)
    ;   Found = []
    ),
    copy_term_nat(Targets-Found, Names-Constraints).

%! projected_copy(+Term, -Copy, -Goals) is det.
%  Copy is a copy of Term without attributes, and Goals put back its constraints of both fields.
projected_copy(Term, Copy, Goals) :-
    term_variables(Term, Vars),
    foldl(field_goals(Vars), [clpq, clpr], Found, []),
    copy_term_nat(Term-Found, Copy-Goals).

field_goals(Vars, Field) -->
    { include(has_field(Field), Vars, Targets),
      related(Targets, Field, Related),
      constraints(Targets, Related, Field, @=<, Constraints, Objectives)
    },
    goals(Constraints, Objectives, Field, qualified).

%! request_order(+Order, +Field) is det.
%  The ordering/1 of the library Field. The request waits on its variables, where answers find it.
request_order(Order, Field) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   ( Order = (A < B) ; Order = (B > A) )
    ->  request_order([A, B], Field)
    ;   must_be(list, Order),
        include(var, Order, Repeated),
        term_variables(Repeated, Vars),
        wait(Vars, Field, ordering(Vars))
    ).

is_constrained(Var) :-
    clp_type(Var, _).

has_field(Field, Var) :-
    clp_type(Var, Field).

related(Vars, Field, Related) :-
    term_attvars(Vars, Reached),
    include(has_field(Field), Reached, Unsorted),
    map_list_to_pairs(age, Unsorted, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Related).

age(Var, Id) :-
    get_attr(Var, '$clpqr_solver', Node),
    arg(1, Node, Id).

% A variable that the answer does not show becomes a slack, which the projection then eliminates.
project_attributes(QueryVars, AttVars) :-
    term_variables(QueryVars, Shown0),
    sort(Shown0, Shown),
    sort(AttVars, All),
    ord_subtract(All, Shown, Hidden),
    maplist(hide, Hidden).

hide(Var) :-
    (   get_attrs(Var, att('$clpqr_solver', Node, [])),
        arg(6, Node, user(_, Waiting)),
        \+ ( member(waiting(Done, _, _), Waiting), var(Done) )
    ->  setarg(6, Node, slack),
        del_attr(Var, '$clpqr_solver')
    ;   true
    ).

% The first variable gives the goals of all that are related. The caller undoes the deletions.
attribute_goals(Var) -->
    { clp_type(Var, Field),
      related([Var], Field, Vars),
      constraints(Vars, Vars, Field, @=<, Constraints, Objectives),
      maplist(forget, Vars),
      ( is_shadowed(Field) -> Style = qualified ; Style = plain )
    },
    goals(Constraints, Objectives, Field, Style).

forget(Var) :-
    del_attr(Var, '$clpqr_solver').

% A plain {}/1 in the module `user` would go to the other library.
is_shadowed(Field) :-
    current_predicate(user:{}/1),
    predicate_property(user:{_}, imported_from(Other)),
    Other \== Field.

goals(Constraints, Objectives, Field, Style) -->
    (   { Constraints == [] }
    ->  []
    ;   { comma_list(Conjunction, Constraints) },
        goal(Field, Style, {Conjunction})
    ),
    foldl(goal(Field, Style), Objectives).

goal(Field, qualified, Goal) --> !, [Field:Goal].
goal(_, plain, Goal) --> [Goal].

% Constraints are those on Targets0, in rising or falling Order of their last variables, and then
% the non-linear ones of Related. Objectives are the optimisations that wait.
constraints(Targets0, Related, Field, Order, Constraints, Objectives) :-
    findall(Places, foldl(first_waiting, Related, Places, []), [Places]),
    foldl(waiting_goals, Related, Places, Waiting, []),
    convlist(delayed_constraint(Field), Waiting, Delayed),
    convlist(delayed_objective, Waiting, Objectives),
    term_variables(Targets0-Delayed-Objectives, Vars),
    include(is_constrained, Vars, Targets1),
    ordered(Waiting, Targets1, Targets),
    projection(Targets, Field, Count, Found),
    length(All, Count),
    append(Targets, _, All),
    Names =.. [names|All],
    maplist(keyed_constraint(Names, Field), Found, Keyed0),
    sort(2, @=<, Keyed0, Keyed1),
    sort(1, Order, Keyed1, Keyed),
    maplist(arg(3), Keyed, Linear),
    append(Linear, Delayed, Constraints).

% A goal waits on several variables. These flags pick it at the first of them only.
first_waiting(Var) -->
    { waiting_list(Var, Waiting),
      maplist(claim, Waiting, Flags)
    },
    [Flags].

claim(waiting(Done, _, _), Flag) :-
    ( var(Done) -> Done = true, Flag = true ; Flag = false ).

waiting_list(Var, Waiting) :-
    get_attr(Var, '$clpqr_solver', Node),
    arg(6, Node, user(_, Waiting)).

waiting_goals(Var, Flags, Goals, Rest) :-
    waiting_list(Var, Waiting),
    flagged(Flags, Waiting, Claimed),
    reverse(Claimed, OldestFirst),
    append(OldestFirst, Rest, Goals).

delayed_objective(waiting(_, _, objective(Goal)), Goal).

delayed_constraint(Field, waiting(_, _, constraint(Relation0, Expression0)), Constraint) :-
    (   reversed(Relation0, Relation)
    ->  polynomial(-Expression0, Field, Polynomial)
    ;   Relation = Relation0,
        polynomial(Expression0, Field, Polynomial)
    ),
    written(Polynomial, Expression),
    quotient(Field, 0, 1, Zero),
    Constraint =.. [Relation, Expression, Zero].

reversed(>=, =<).
reversed(>, <).

ordered(Waiting, Targets0, Targets) :-
    convlist(requested_order, Waiting, Orders),
    (   Orders == []
    ->  Targets = Targets0
    ;   append(Orders, Mentioned),
        foldl(order_edges, Orders, Edges, []),
        vertices_edges_to_ugraph(Mentioned, Edges, Graph),
        ( top_sort(Graph, Sorted) -> true ; domain_error(satisfiable_ordering, Orders) ),
        sort(Targets0, Set),
        include(is_in(Set), Sorted, Leading),
        term_variables(Leading-Targets0, Targets)
    ).

is_in(Set, Var) :-
    ord_memberchk(Var, Set).

requested_order(waiting(_, _, ordering(Vars)), Vars).

order_edges([A|Vars]) -->
    (   { Vars = [B|_] }
    ->  [A-B],
        order_edges(Vars)
    ;   []
    ).

% keyed(Rank, Kind, Constraint) is sorted by Rank, and then by Kind.
keyed_constraint(Names, Field, Relation-Constant-Pairs0, keyed(Rank, Kind, Constraint)) :-
    keysort(Pairs0, Pairs),
    (   Relation = defines(Rank)
    ->  Kind = 0,
        arg(Rank, Names, Var),
        written_form(Pairs, Constant, Names, Expression),
        Constraint = (Var = Expression)
    ;   last(Pairs, Rank-_),
        Pairs = [_-First|Others],
        maplist(divided_pair(Field, First), Pairs, Unit),
        written_form(Unit, 0, Names, Expression),
        root(Field, First, Constant, Value0),
        quotient(Field, Value0, 1, Value),
        ( First < 0, reversed(Relation, Shown) -> true ; Shown = Relation ),
        once(nth1(Place, [=\=, >=, >, =<, <], Shown)),
        ( Others == [] -> Kind = Place ; Kind = 6 ),
        Constraint =.. [Shown, Expression, Value]
    ).

divided_pair(Field, Divisor, Rank-Factor0, Rank-Factor) :-
    quotient(Field, Factor0, Divisor, Factor).

written_form(Pairs, Constant, Names, Expression) :-
    maplist(named_monomial(Names), Pairs, Monomials),
    constant_polynomial(Constant, Start),
    append(Start, Monomials, Polynomial),
    written(Polynomial, Expression).

named_monomial(Names, Rank-Factor, [Var-1]-Factor) :-
    arg(Rank, Names, Var).
