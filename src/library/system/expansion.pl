% Rewriting terms as they are loaded: the program's hooks, grammar rules and `=>` rules.
%
% The loader comes here only if there is a hook, or for a `=>` rule.

:- module(expansion, [expand_term/2, expand_goal/2, '$expand'/3, '$no_matching_rule'/1]).

%! expand_term(+Term, -Expanded) is det.
%  Applies term_expansion/2, the translation of grammar rules, and goal_expansion/2.
expand_term(Term, Expanded) :-
    must_be(acyclic, Term),
    '$source_module'(Module),
    expansions(Term, Module, Terms),
    ( Terms = [Only] -> Expanded = Only ; Expanded = Terms ).

%! expand_goal(+Goal, -Expanded) is det.
%  Applies goal_expansion/2 throughout Goal, until nothing changes.
expand_goal(Goal, Expanded) :-
    must_be(acyclic, Goal),
    '$source_module'(Module),
    goal(Goal, Module, [], Result),
    Expanded = Result.

%! '$expand'(+Term, +Module, -Terms) is det.
%  The clauses and directives to load for Term.
'$expand'(Term, Module, Terms) :-
    expansions(Term, Module, Expanded),
    maplist(loadable, Expanded, Terms).

expansions(Term, Module, Terms) :-
    hook_modules(Module, Modules),
    foldl(apply_term_hook, Modules, [Term], Rewritten),
    maplist(expand_body(Module), Rewritten, Terms).

hook_modules(Module, Modules) :-
    (   sub_atom(Module, 0, _, _, $)
    ->  Modules = []
    ;   Module == system
    ->  Modules = [system]
    ;   Module == user
    ->  Modules = [user, system]
    ;   Modules = [Module, user, system]
    ).

apply_term_hook(Module, Terms, Rewritten) :-
    (   '$defines'(Module, term_expansion, 2)
    ->  maplist(rewrite_term(Module), Terms, Lists),
        append(Lists, Rewritten)
    ;   Rewritten = Terms
    ).

rewrite_term(Module, Term, Terms) :-
    (   nonvar(Term),
        Module:term_expansion(Term, New)
    ->  ( is_list(New) -> Terms = New ; Terms = [New] )
    ;   Terms = [Term]
    ).

expand_body(_, Term, Term) :- var(Term), !.
expand_body(Module, (Head --> Body), Clause) :- !,
    dcg_translate_rule((Head --> Body), Translated),
    expand_body(Module, Translated, Clause).
expand_body(Module, (Head :- Body), (Head :- New)) :- !,
    goal(Body, Module, [], New).
expand_body(Module, (Head => Body), (Head => New)) :- !,
    goal(Body, Module, [], New).
expand_body(Module, (:- Body), (:- New)) :- !,
    goal(Body, Module, [], New).
expand_body(_, Term, Term).

% Seen holds the goals that this one came from. Meeting one of them again ends the rewriting.
goal(Goal, _, _, Goal) :- \+ callable(Goal), !.
goal(Goal, Module, Seen, New) :-
    \+ ( member(Earlier, Seen), Earlier == Goal ),
    hook_modules(Module, Modules),
    member(Owner, Modules),
    '$defines'(Owner, goal_expansion, 2),
    Owner:goal_expansion(Goal, Next),
    !,
    goal(Next, Module, [Goal|Seen], New).
goal(Module:Goal, _, Seen, Module:New) :- atom(Module), !,
    goal(Goal, Module, Seen, New).
goal(Goal, Module, Seen, New) :-
    goal_positions(Goal, Module, Declaration),
    !,
    Goal =.. [Name|Arguments],
    Declaration =.. [_|Modes],
    maplist(argument(Module, Seen), Modes, Arguments, Expanded),
    New =.. [Name|Expanded].
goal(Goal, _, _, Goal).

argument(Module, Seen, Mode, Argument, New) :-
    (   Mode == (^), nonvar(Argument), Argument = Variables^Inner
    ->  New = Variables^Expanded,
        argument(Module, Seen, ^, Inner, Expanded)
    ;   ( Mode == 0 ; Mode == (^) )
    ->  goal(Argument, Module, Seen, New)
    ;   integer(Mode),
        subsumes_term([_|_]>>_, Argument),
        current_predicate(Module:(>>)/2)
    ->  own_parameters(Argument, New)
    ;   New = Argument
    ).

% Where library(yall) is imported by name, a lambda's parameters are its own, even if the clause
% uses the same names outside it.
own_parameters(Parameters>>Body, New) :-
    term_variables(Parameters, Own),
    term_variables(Own-Body, All),
    append(Own, Shared, All),
    copy_term(Shared-(Parameters>>Body), Shared-New).

goal_positions((_, _), _, (0, 0)).
goal_positions((_ ; _), _, (0 ; 0)).
goal_positions((_ -> _), _, (0 -> 0)).
goal_positions((_ *-> _), _, (0 *-> 0)).
goal_positions(call(_), _, call(0)).
goal_positions(catch(_, _, _), _, catch(0, ?, 0)).
goal_positions(Goal, Module, Declaration) :-
    predicate_property(Module:Goal, meta_predicate(Declaration)).

% A `=>` rule becomes a clause that tests its arguments without binding them, and then cuts. The
% mark around it tells the loader that a call which no rule matches is an error.
loadable(Term, Loadable) :-
    (   nonvar(Term),
        Term = (Left => Body)
    ->  ( nonvar(Left), Left = (Head, Guard) -> true ; Head = Left, Guard = true ),
        shaped(Guard, Head, Rest),
        single_sided(Head, General, Tests, (Rest, !, Body)),
        Loadable = '=>'((General :- Tests))
    ;   Loadable = Term
    ).

% Unifications that open the guard are part of the head's pattern, and so bind nothing either.
shaped(Guard, Head, Rest) :-
    (   nonvar(Guard),
        ( Guard = (First, More) -> true ; First = Guard, More = true ),
        subsumes_term(_ = _, First),
        First = (Variable = Pattern),
        var(Variable),
        nonvar(Pattern),
        contains_var(Variable, Head),
        unify_with_occurs_check(Variable, Pattern)
    ->  shaped(More, Head, Rest)
    ;   Rest = Guard
    ).

single_sided(Head, Module:General, Tests, Rest) :-
    nonvar(Head),
    Head = Module:Plain,
    !,
    single_sided(Plain, General, Tests, Rest).
single_sided(Head, General, Tests, Rest) :-
    must_be(callable, Head),
    Head =.. [Name|Patterns],
    match_all(Patterns, Variables, [], _, Tests, Rest),
    General =.. [Name|Variables].

match_all([], [], Seen, Seen, Tests, Tests).
match_all([Pattern|Patterns], [Variable|Variables], Seen0, Seen, Tests, Rest) :-
    match(Pattern, Variable, Seen0, Seen1, Tests, More),
    match_all(Patterns, Variables, Seen1, Seen, More, Rest).

match(Pattern, Variable, Seen0, Seen, Tests, Rest) :-
    (   compound(Pattern)
    ->  Pattern =.. [Name|Patterns],
        match_all(Patterns, Variables, Seen0, Seen, More, Rest),
        Shape =.. [Name|Variables],
        Tests = (nonvar(Variable), Variable = Shape, More)
    ;   var(Pattern),
        \+ ( member(Earlier, Seen0), Earlier == Pattern )
    ->  Variable = Pattern, Seen = [Pattern|Seen0], Tests = Rest
    ;   Seen = Seen0, Tests = (Variable == Pattern, Rest)
    ).

%! '$no_matching_rule'(+Goal) is erroneous.
%  What a predicate of `=>` rules does when none of them matches.
'$no_matching_rule'(Goal) :-
    functor(Goal, Name, Arity),
    throw(error(existence_error(matching_rule, Goal), context(Name/Arity, _))).
