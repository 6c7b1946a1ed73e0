% Rewriting terms as they are loaded: the program's hooks, and grammar rules.
%
% The loader comes here only if there is a hook or an import of library(yall), or for the dot of a dict
% or a quasi quotation.
%
% Any part of a clause may be a variable, so a part is tested before it is taken apart. Expanding
% the goals of a clause binds none of its variables.

:- module(expansion,
    [ expand_term/2, expand_term/4, expand_goal/2, expand_goal/4, dcg_translate_rule/4,
      var_property/2, '$expand'/3, '$expand_query'/5
    ]).

% The libraries whose term_expansion/2 applies in an inspection, which expands for `system`.
:- dynamic is_harmless/1.
:- multifile is_harmless/1.

%! expand_term(+Term, -Expanded) is det.
%! expand_term(+Term, ?Layout, -Expanded, -NewLayout) is det.
%  Applies term_expansion/2,4, the translation of grammar rules, goal_expansion/2,4, and that of the
%  dots of dicts. Layout is as for subterm_positions/1. NewLayout is unbound if a goal has changed.
expand_term(Term, Expanded) :-
    expand_term(Term, _, Expanded, _).

expand_term(Term, Layout, Expanded, NewLayout) :-
    must_be(acyclic, Term),
    '$source_module'(Module),
    rewritten(Term-Layout, Module, Rewritten),
    maplist(expanded_term(Module), Rewritten, Terms, Layouts),
    (   Terms-Layouts = [Only]-[Own]
    ->  Expanded-NewLayout = Only-Own
    ;   Expanded-NewLayout = Terms-Layouts
    ).

expanded_term(Module, Given, New, NewLayout) :-
    Log = notes([]),
    translated(Given, Term-Layout),
    expand_body(Term, Layout, Module, Log, WithGoals),
    dotless(WithGoals, Log, New),
    ( New == Term -> NewLayout = Layout ; true ).

%! expand_goal(+Goal, -Expanded) is det.
%! expand_goal(+Goal, ?Layout, -Expanded, -NewLayout) is det.
%  Applies goal_expansion/2,4 throughout Goal, until nothing changes, and expands the dots of dicts.
expand_goal(Goal, Expanded) :-
    expand_goal(Goal, _, Expanded, _).

expand_goal(Goal, Layout, Expanded, NewLayout) :-
    must_be(acyclic, Goal),
    '$source_module'(Module),
    Log = notes([]),
    goal(Goal, Layout, Module, seen([], Log), WithGoals),
    ( has_dot(WithGoals) -> dotless_goal(WithGoals, Module, Log, New) ; New = WithGoals ),
    Expanded = New,
    ( New == Goal -> NewLayout = Layout ; true ).

%! '$expand'(+Term, +Module, -Results) is det.
%  The clauses and directives to load for Term, each as expanded(Given, WithGoals, Loadable, Notes):
%  the term after the term hooks, after the goal hooks, and as it is to be loaded. The loader follows
%  the places of goals through these stages. For that, Notes has rewritten(Goal) for what a goal hook
%  gave, and from(Old, New) where New stands for Old.
'$expand'(Read, Module, Results) :-
    (   has_quotation(Read)
    ->  ( prolog_load_context(variable_names, Names) -> true ; Names = [] ),
        unquoted(Read, Names, Module, Term)
    ;   Term = Read
    ),
    source_layout(Term, Module, Layout),
    rewritten(Term-Layout, Module, Rewritten),
    maplist(expanded(Module), Rewritten, Results).

expanded(Module, Given-Layout, expanded(Given, WithGoals, Loadable, Notes)) :-
    Log = notes([]),
    translated(Given-Layout, Term-TermLayout),
    (   ( '$has_goal_hook' ; '$mentions'(Term, >>) )
    ->  expand_body(Term, TermLayout, Module, Log, WithGoals)
    ;   WithGoals = Term
    ),
    dotless(WithGoals, Log, Loadable),
    arg(1, Log, Notes).

has_quotation(Term) :-
    '$mentions'(Term, '$quasi_quotation').

% An inspection expands for `system`, and runs none of the program's parsers.
unquoted(Read, Names, Module, Term) :-
    (   Module == system
    ->  '$list_quotations'(Read, Names, _, Term)
    ;   '$parse_quotations'(Read, Names, Module, Term)
    ).

note(Log, Note) :-
    arg(1, Log, Notes),
    setarg(1, Log, [Note|Notes]).

% Each term is paired with its layout.
rewritten(Term, Module, Terms) :-
    ( Module == system -> findall(Owner, is_harmless(Owner), Modules) ; '$hook_modules'(Module, Modules) ),
    foldl(apply_term_hook, Modules, [Term], Terms).

hook(Module, Name, Old-Layout, New-NewLayout) :-
    (   '$defines'(Module, Name, 4),
        call(Module:Name, Old, Layout, New, NewLayout)
    ;   '$defines'(Module, Name, 2),
        call(Module:Name, Old, New)
    ).

apply_term_hook(Module, Terms, Rewritten) :-
    foldl(rewrite_term(Module), Terms, Rewritten, []).

rewrite_term(Module, Term-Layout, Terms, Rest) :-
    (   nonvar(Term),
        hook(Module, term_expansion, Term-Layout, New-NewLayout)
    ->  must_be(acyclic, New),
        given_terms(New, NewLayout, Terms, Rest)
    ;   Terms = [Term-Layout|Rest]
    ).

% A hook gives a term or a list, which may hold further lists. A place before a term is dropped.
given_terms(Given, Layout, Terms, Rest) :-
    (   is_list(Given)
    ->  same_length(Given, Layouts),
        ignore(( nonvar(Layout), memberchk(Layout, [Layouts, list_position(_, _, Layouts, _)]) )),
        foldl(given_terms, Given, Layouts, Terms, Rest)
    ;   subsumes_term('$source_location'(_, _):_, Given)
    ->  Given = _:Term,
        Terms = [Term-_|Rest]
    ;   Terms = [Given-Layout|Rest]
    ).

translated(Term-Layout, Clause-ClauseLayout) :-
    (   nonvar(Term), Term = (_ --> _)
    ->  dcg_translate_rule(Term, Layout, Clause, ClauseLayout)
    ;   Clause-ClauseLayout = Term-Layout
    ).

expand_body(Term, _, _, _, Term) :- var(Term), !.
expand_body((Head :- Body), Layout, Module, Log, (Head :- New)) :- !,
    argument_layouts(Layout, [_, BodyLayout]),
    goal(Body, BodyLayout, Module, seen([], Log), New).
expand_body((Left => Body), Layout, Module, Log, (NewLeft => New)) :- !,
    argument_layouts(Layout, [LeftLayout, BodyLayout]),
    (   nonvar(Left), Left = (Head, Guard)
    ->  argument_layouts(LeftLayout, [_, GuardLayout]),
        goal(Guard, GuardLayout, Module, seen([], Log), NewGuard),
        NewLeft = (Head, NewGuard)
    ;   NewLeft = Left
    ),
    goal(Body, BodyLayout, Module, seen([], Log), New).
expand_body((:- Body), Layout, Module, Log, (:- New)) :- !,
    argument_layouts(Layout, [BodyLayout]),
    goal(Body, BodyLayout, Module, seen([], Log), New).
expand_body(Term, _, _, _, Term).

% Seen is seen(Goals, Log), with the goals that this one came from. Meeting one of them again ends the rewriting.
goal(Goal, Layout, Module, Seen, New) :-
    term_variables(Goal, Variables),
    goal(Goal, Layout, Variables, Module, Seen, New).

% Variables include those of Goal. The rest of a long body is not searched for them again and again.
goal(Goal, _, _, _, _, Goal) :- \+ is_known_goal(Goal), !.
goal(Goal, Layout, Variables, Module, seen(Goals, Log), New) :-
    \+ ( member(Earlier, Goals), Earlier == Goal ),
    rewrite_goal(Goal-Layout, Variables, Module, Next-NextLayout),
    !,
    goal(Next, NextLayout, Module, seen([Goal|Goals], Log), New),
    note(Log, rewritten(New)).
goal(Module:Goal, Layout, _, _, Seen, Module:New) :- !,
    argument_layouts(Layout, [_, Inner]),
    setup_call_cleanup('$set_source_module'(Outer, Module),
                       once(goal(Goal, Inner, Module, Seen, New)),
                       '$set_source_module'(_, Outer)).
goal(Goal, Layout, Variables, Module, Seen, New) :-
    '$construct'(Goal, _),
    Goal =.. [Name, Left, Right],
    !,
    argument_layouts(Layout, [LeftLayout, RightLayout]),
    goal(Left, LeftLayout, Module, Seen, NewLeft),
    (   nonvar(Right), '$construct'(Right, _)
    ->  goal(Right, RightLayout, Variables, Module, Seen, NewRight)
    ;   goal(Right, RightLayout, Module, Seen, NewRight)
    ),
    (   Name == (;), is_if_then(NewLeft), \+ is_if_then(Left)
    ->  New = (( NewLeft, true ) ; NewRight)
    ;   New =.. [Name, NewLeft, NewRight]
    ).
goal(Goal, Layout, _, Module, Seen, New) :-
    meta_declaration(Module, Goal, Declaration),
    !,
    Goal =.. [Name|Arguments],
    Declaration =.. [_|Modes],
    same_length(Modes, Layouts),
    argument_layouts(Layout, Layouts),
    maplist(argument(Module, Seen), Modes, Arguments, Layouts, Expanded),
    New =.. [Name|Expanded].
goal(Goal, _, _, _, _, Goal).

is_if_then(Goal) :-
    nonvar(Goal),
    ( Goal = (_ -> _) -> true ; Goal = (_ *-> _) ).

meta_declaration(Module, Goal, Declaration) :-
    (   '$declared_meta'(Module, Goal, Declared)
    ->  Declaration = Declared
    ;   predicate_property(Module:Goal, meta_predicate(Declaration))
    ).

% The text of the goal says which predicate it calls.
is_known_goal(Goal) :-
    callable(Goal),
    ( Goal = Module:Plain -> atom(Module), is_known_goal(Plain) ; true ).

% A hook may bind the variables of the goal, but the rest of the clause shares them. So the result of
% one that does is copied, its bindings are undone, and they become unifications where the goal stood.
rewrite_goal(Goal-Layout, Variables, Module, New-NewLayout) :-
    '$hook_modules'(Module, Owners),
    Kept = kept(none),
    (   b_setval('$expanded_goal', Goal),
        once(( member(Owner, Owners),
               hook(Owner, goal_expansion, Goal-Layout, Next-NextLayout),
               Next \== Goal
             )),
        must_be(acyclic, Next),
        ( term_variables(Variables, Still), Still == Variables
        ->  true
        ;   nb_setarg(1, Kept, Variables-Next),
            fail
        )
    ->  New-NewLayout = Next-NextLayout
    ;   Kept = kept(Values-Replacement),
        foldl(restore(Variables), Variables, Values, New, Replacement)
    ).

restore(Originals, Variable, Value, Goals, Rest) :-
    (   var(Value), \+ contains_var(Value, Originals)
    ->  Value = Variable,
        Goals = Rest
    ;   Goals = (Variable = Value, Rest)
    ).

argument(Module, Seen, Mode, Argument, Layout, New) :-
    (   Mode == 0
    ->  goal(Argument, Layout, Module, Seen, New)
    ;   Mode == (^)
    ->  quantified(goal_within(Module, Seen), Argument, Layout, New)
    ;   integer(Mode),
        current_predicate(Module:(>>)/2),
        lambda(Argument, Module, Seen, Mode, Lambda)
    ->  New = Lambda
    ;   New = Argument
    ).

goal_within(Module, Seen, Goal, Layout, New) :-
    goal(Goal, Layout, Module, Seen, New).

% The variables that Expand brings in must not split the solutions of bagof/3 into groups.
quantified(Expand, Goal, Layout, New) :-
    (   nonvar(Goal), Goal = Variables^Inner
    ->  New = Variables^Expanded,
        argument_layouts(Layout, [_, InnerLayout]),
        quantified(Expand, Inner, InnerLayout, Expanded)
    ;   call(Expand, Goal, Layout, Expanded),
        variables_outside(Expanded, Goal, Added),
        ( Added == [] -> New = Expanded ; New = Added^Expanded )
    ).

% Variables are those of Term that are not in Other.
variables_outside(Term, Other, Variables) :-
    term_variables(Other, Known),
    term_variables(Known-Term, All),
    append(Known, Variables, All).

% Where library(yall) is imported by name, a lambda's parameters are its own, even if the clause
% uses the same names outside it. A lambda that is partly unbound is left alone, since the part
% that comes later may refer to them.
lambda(Lambda, Module, Seen, ArgumentCount, New) :-
    subsumes_term(_>>_, Lambda),
    Lambda = (Front>>Body),
    ( subsumes_term({_}/_, Front) -> Front = Free/Parameters ; Free = {}, Parameters = Front ),
    is_list(Parameters),
    is_known_goal(Body),
    ( length(Parameters, ArgumentCount) -> goal(Body, _, Module, Seen, Expanded) ; Expanded = Body ),
    variables_outside(Parameters, Free, Own),
    copy_term(Own, Front>>Expanded, _, New).
