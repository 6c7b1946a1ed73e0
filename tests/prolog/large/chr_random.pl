% Random CHR programs, compiled, against a direct interpreter of the refined operational semantics.
% The two must fire the same rules on the same terms in the same order, and leave the same store.

:- use_module(library(chr)).
:- dynamic event/1.

constraints([a/1, b/2, c/2, d/0]).

% A rule is rule(Number, Kept, Removed, Guard, Body). A head is Constraint-Mark.
random_rule(Number, rule(Number, Kept, Removed, Guard, (fired(Number, Used), Body))) :-
    length(Pool, 3),
    random_member(Count, [1, 2, 2, 2, 3, 3]),
    length(Heads, Count),
    maplist(random_head(Pool), Heads),
    random_member(KeptCount, [0, 1, 1, Count, Count, Count]),
    length(Kept, KeptCount),
    append(Kept, Removed, Heads),
    pairs_keys(Heads, Constraints),
    term_variables(Constraints, Used),
    random_member(X, [1|Used]),
    random_member(Y, [2|Used]),
    random_member(Guard, [ true, true, true, X \== Y, nonvar(X), var(X), (integer(X), X > 0),
                           (integer(X), integer(Y), X =< Y), is_small(X) ]),
    random_member(Length, [0, 0, 1, 1, 2]),
    random_goals(Length, [0|Used], Body).

is_small(X) :- ( X == 0 -> true ; X == 1 ).

random_head(Pool, Constraint-Mark) :-
    append([Pool, Pool, Pool, [0, 1]], Terms),
    random_constraint(Terms, Constraint),
    ( maybe(0.08) -> Mark = passive ; true ).

random_constraint(Terms, Constraint) :-
    random_member(Name/Arity, [a/1, a/1, b/2, b/2, b/2, c/2, c/2, d/0]),
    length(Arguments, Arity),
    maplist(random_term(Terms), Arguments),
    Constraint =.. [Name|Arguments].

random_term(Terms, Term) :-
    random_member(Plain, Terms),
    ( maybe(0.1) -> Term = f(Plain) ; Term = Plain ).

random_goals(0, _, true) :- !.
random_goals(Length, Terms, (Goal, Goals)) :-
    random_between(1, 30, Choice),
    (   Choice =< 5
    ->  random_member(X, Terms),
        random_term(Terms, Y),
        Goal = bind(X, Y)
    ;   Choice =:= 6
    ->  random_constraint(Terms, One),
        random_constraint(Terms, Other),
        Goal = ( One ; Other )
    ;   random_constraint(Terms, Goal)
    ),
    Shorter is Length - 1,
    random_goals(Shorter, Terms, Goals).

bind(X, Y) :-
    (   \+ \+ ( copy_term_nat(X-Y, A-B), unify_with_occurs_check(A, B) )
    ->  X = Y
    ;   true
    ).

% Long queries make the stores large enough for hash indexes.
random_case(Seed, Rules, Query) :-
    set_random(seed(Seed)),
    random_between(1, 5, Count),
    numlist(1, Count, Numbers),
    maplist(random_rule, Numbers, Rules),
    random_member(Length-Terms, [ 8-[_, _, _, 0, 1], 20-[_, _, _, _, _, _, 0],
                                  70-[_, _, _, 0, 1, 2, 3, 4, 5, 6, 7, x, y, z] ]),
    random_goals(Length, Terms, Query).

fired(Number, Terms) :-
    b_getval(query, Variables),
    note(Number-Terms-Variables).

% A program need not end, so only the start of its run is compared.
note(Term) :-
    copy_term_nat(Term, Plain),
    assertz(event(Plain)),
    flag(events, Count, Count + 1),
    ( Count < 80 -> true ; throw(enough) ).

events(Query, Run, Store, Events) :-
    flag(events, _, 0),
    term_variables(Query, Variables),
    catch(forall(( b_setval(query, Variables), Run ), note(Variables-Store)), enough, true),
    findall(Event, retract(event(Event)), Events).

write_program(Directives, Rules) :-
    constraints(Constraints),
    comma_list(Declared, Constraints),
    forall(member(Directive, Directives), portray_clause((:- Directive))),
    portray_clause((:- chr_constraint Declared)),
    forall(member(Rule, Rules), write_rule(Rule)).

write_rule(rule(_, Kept, Removed, Guard, Body)) :-
    (   Removed == []
    ->  written(Kept, Heads), Rule = (Heads ==> Guard | Body)
    ;   Kept == []
    ->  written(Removed, Heads), Rule = (Heads <=> Guard | Body)
    ;   written(Kept, Left), written(Removed, Right), Rule = (Left \ Right <=> Guard | Body)
    ),
    portray_clause(Rule).

written(Heads, Conjunction) :-
    maplist(written_head, Heads, Terms),
    comma_list(Conjunction, Terms).

written_head(Constraint-Mark, Term) :-
    ( Mark == passive -> Term = Constraint # passive ; Term = Constraint ).

% Optimising changes the order of partners only where a rule has several.
compiled(Rules, Query, Events) :-
    (   member(rule(_, Kept, Removed, _, _), Rules), append(Kept, Removed, [_, _, _])
    ->  Debug = on
    ;   random_member(Debug, [on, off])
    ),
    Directives = [use_module(library(chr)), chr_option(debug, Debug)],
    with_output_to(string(Text), write_program(Directives, Rules)),
    setup_call_cleanup(open_string(Text, In), load_files(random_rules, [stream(In)]), close(In)),
    events(Query, ( Query, findall(Plain, plain_constraint(Plain), Store) ), Store, Events).

plain_constraint(Plain) :-
    find_chr_constraint(Constraint),
    copy_term_nat(Constraint, Plain).

% The interpreter. Its store is a list of Id-Constraint, the newest first.
interpreted(Rules, Query, Events) :-
    Run = ( b_setval(rules, Rules), b_setval(store, []), b_setval(history, []),
            b_setval(heirs, []), solve(Query), findall(Constraint, by_name(newest, _-Constraint), Store) ),
    events(Query, Run, Store, Events).

by_name(Order, Id-Constraint) :-
    b_getval(store, Store),
    ( Order == newest -> Ordered = Store ; reverse(Store, Ordered) ),
    constraints(Constraints),
    member(Name/Arity, Constraints),
    member(Id-Constraint, Ordered),
    functor(Constraint, Name, Arity).

solve((A, B)) :- !, solve(A), solve(B).
solve((A ; B)) :- !, ( solve(A) ; solve(B) ).
solve(true) :- !.
solve(fired(Number, Terms)) :- !, fired(Number, Terms).
solve(bind(X, Y)) :- !,
    (   X \== Y, \+ \+ unify_with_occurs_check(X, Y)
    ->  unifiable(X, Y, [Variable = Value]),
        findall(Id, ( by_name(oldest, Id-Constraint), wakes(Variable, Value, Constraint) ), Ids),
        note_heirs(Value, Ids),
        X = Y,
        maplist(activate, Ids)
    ;   true
    ).
solve(Constraint) :-
    flag(ids, Id, Id + 1),
    b_getval(store, Store),
    b_setval(store, [Id-Constraint|Store]),
    activate(Id).

% The semantics leaves the order of partners open. It is the newest first, except that those which
% a variable had when it last inherited some come last, from the oldest on.
note_heirs(Value, Woken) :-
    (   Woken == []
    ->  true
    ;   flag(ids, Next, Next),
        b_getval(heirs, Heirs),
        term_variables(Value, Variables),
        b_setval(heirs, [Next-Variables|Heirs])
    ).

candidates(rule(_, Kept, Removed, _, _), Head, Ids) :-
    b_getval(store, Store),
    pairs_keys(Store, Newest),
    b_getval(heirs, Heirs),
    append(Kept, Removed, Heads),
    nth1(Head, Heads, Pattern-_),
    term_variables(Pattern, Variables),
    (   once(( member(Variable, Variables), contains_var(Variable, Store) )),
        member(Next-Inheriting, Heirs), member(Heir, Inheriting), Heir == Variable
    ->  partition(=<(Next), Newest, Since, Before),
        reverse(Before, Oldest),
        append(Since, Oldest, Ids)
    ;   Ids = Newest
    ).

% Two variables wake the constraints on both, unless one of them has none.
wakes(Variable, Value, Constraint) :-
    (   var(Value)
    ->  b_getval(store, Store),
        forall(member(Side, [Variable, Value]), ( member(_-Other, Store), waits(Other, Side) )),
        ( waits(Constraint, Variable) -> true ; waits(Constraint, Value) )
    ;   waits(Constraint, Variable)
    ).

% Variable is in an argument that some rule's heads or guard look at.
waits(Constraint, Variable) :-
    compound(Constraint),
    arg(Position, Constraint, Argument),
    contains_var(Variable, Argument),
    b_getval(rules, Rules),
    member(rule(_, Kept, Removed, Guard, _), Rules),
    ( member(Head-_, Kept) ; member(Head-_, Removed) ),
    same_functor(Head, Constraint),
    arg(Position, Head, Pattern),
    \+ ( var(Pattern), occurrences_of_var(Pattern, Kept-Removed-Guard, 1) ),
    !.

activate(Id) :-
    b_getval(rules, Rules),
    findall(Rule-Order, ( member(Rule, Rules), order(Rule, Order) ), Occurrences),
    maplist(try(Id), Occurrences).

% The numbers of a rule's heads: the active one, and then its partners.
order(rule(_, Kept, Removed, _, _), [Active|Partners]) :-
    append(Kept, Removed, Heads),
    length(Kept, KeptCount),
    findall(Number, nth1(Number, Heads, _), Written),
    partition(<(KeptCount), Written, Late, Early),
    append(Late, Early, RemovedFirst),
    select(Active, RemovedFirst, Others),
    nth1(Active, Heads, _-Mark),
    Mark \== passive,
    ( Active > KeptCount -> Partners = Others ; selectchk(Active, Written, Partners) ).

try(Id, Rule-[Active|Partners]) :-
    choose(Partners, Rule, [], Active, Id).

choose(Later, Rule, Chosen0, Head, Id) :-
    Chosen = [Head-Id|Chosen0],
    (   \+ memberchk(_-Id, Chosen0),
        matched(Rule, Chosen, Instance)
    ->  (   Later = [Next|Rest]
        ->  candidates(Instance, Next, Ids),
            maplist(choose(Rest, Rule, Chosen, Next), Ids)
        ;   fire(Instance, Chosen)
        )
    ;   true
    ).

matched(Rule, Chosen, Instance) :-
    b_getval(store, Store),
    copy_term(Rule, Instance),
    Instance = rule(_, Kept, Removed, _, _),
    append(Kept, Removed, Heads),
    maplist(chosen(Heads, Store), Chosen, Patterns, Constraints),
    subsumes_term(Patterns, Constraints),
    Patterns = Constraints.

chosen(Heads, Store, Head-Id, Pattern, Constraint) :-
    nth1(Head, Heads, Pattern-_),
    memberchk(Id-Constraint, Store).

fire(rule(Number, Kept, _, Guard, Body), Chosen) :-
    msort(Chosen, Combination),
    b_getval(history, History),
    (   \+ memberchk(Number-Combination, History),
        call(Guard)
    ->  b_setval(history, [Number-Combination|History]),
        length(Kept, KeptCount),
        b_getval(store, Store),
        exclude(is_removed(KeptCount, Chosen), Store, Left),
        b_setval(store, Left),
        solve(Body)
    ;   true
    ).

is_removed(KeptCount, Chosen, Id-_) :-
    memberchk(Head-Id, Chosen),
    Head > KeptCount.

disagrees(From, To, Seed) :-
    between(From, To, Seed),
    random_case(Seed, Rules, Query),
    compiled(Rules, Query, Compiled),
    interpreted(Rules, Query, Interpreted),
    Compiled \=@= Interpreted.

%?- disagrees(1, 25, Seed).
%@ false.
