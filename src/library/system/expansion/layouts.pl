% What a hook can learn about the text: the layout of its term, and the properties of variables.
%
% A layout is what read_term/2 gives for subterm_positions/1. Any part of one may be unbound, which
% means that it is not known.

% Reading the clause again for its layout takes time, so that is done only if some hook asks.
source_layout(Term, Module, Layout) :-
    '$hook_modules'(Module, Owners),
    (   Term \== begin_of_file,
        Term \== end_of_file,
        member(Owner, Owners),
        member(Name, [term_expansion, goal_expansion]),
        '$defines'(Owner, Name, 4),
        '$source_layout'(Found)
    ->  Layout = Found
    ;   true
    ).

% Parts is a list with an unbound element for each argument of the term that has Layout.
argument_layouts(Layout, Parts) :-
    unbracketed(Layout, Inner),
    ( nonvar(Inner), Inner = term_position(_, _, _, _, Parts) -> true ; true ).

unbracketed(Layout, Inner) :-
    (   nonvar(Layout), Layout = parentheses_term_position(_, _, Contents)
    ->  unbracketed(Contents, Inner)
    ;   Inner = Layout
    ).

%! dcg_translate_rule(+Rule, ?Layout, -Clause, -ClauseLayout) is semidet.
%  As dcg_translate_rule/2. ClauseLayout places the head and the goals where Layout has their parts
%  of Rule.
dcg_translate_rule(Rule, Layout, Clause, ClauseLayout) :-
    dcg_translate_rule(Rule, Translated),
    Rule = (Head --> Body),
    unbracketed(Layout, Whole),
    (   nonvar(Whole),
        Whole = term_position(From, To, NeckFrom, NeckTo, [HeadLayout, BodyLayout]),
        Head \= (_, _)
    ->  extended_layout(HeadLayout, Extended),
        (   Translated = (_ :- _)
        ->  Found = term_position(From, To, NeckFrom, NeckTo, [Extended, GoalsLayout]),
            after_terminals(Body, BodyLayout, Rest, RestLayout),
            grammar_layout(Rest, RestLayout, GoalsLayout)
        ;   Found = Extended
        )
    ;   true
    ),
    Clause-ClauseLayout = Translated-Found.

% The terminals that a body starts with have gone into the head.
after_terminals(Body, Layout, Rest, RestLayout) :-
    (   nonvar(Body), Body = (First, Rest), ( is_list(First) ; string(First) )
    ->  argument_layouts(Layout, [_, RestLayout])
    ;   Rest = Body,
        RestLayout = Layout
    ).

grammar_layout(Body, Given, Layout) :-
    unbracketed(Given, Own),
    (   ( var(Own) ; \+ callable(Body) ; Body = [] ; Body = [_|_] ; Body = {} ; Body = _:_ )
    ->  true
    ;   '$construct'(Body, _), Body =.. [_, Left, Right],
        Own = term_position(From, To, NameFrom, NameTo, [LeftLayout, RightLayout])
    ->  Layout = term_position(From, To, NameFrom, NameTo, [NewLeft, NewRight]),
        grammar_layout(Left, LeftLayout, NewLeft),
        grammar_layout(Right, RightLayout, NewRight)
    ;   inputless_layout(Body, Own, GoalLayout)
    ->  arg(1, Own, From),
        arg(2, Own, To),
        Layout = term_position(From, To, To, To, [GoalLayout, _])
    ;   extended_layout(Own, Layout)
    ).

% These become a goal, and then a unification of the input before it with the input after it.
inputless_layout(!, Layout, Layout).
inputless_layout({_}, brace_term_position(_, _, Layout), Layout).
inputless_layout(\+ Body, term_position(From, To, NameFrom, NameTo, [Own]),
                 term_position(From, To, NameFrom, NameTo, [Layout])) :-
    grammar_layout(Body, Own, Layout).

% The two arguments that a non-terminal gains take up no text, at its end.
extended_layout(Given, Layout) :-
    unbracketed(Given, Own),
    (   var(Own)
    ->  true
    ;   Own = From-To
    ->  Layout = term_position(From, To, From, To, [To-To, To-To])
    ;   Own = term_position(From, To, NameFrom, NameTo, Arguments), is_list(Arguments)
    ->  append(Arguments, [To-To, To-To], All),
        Layout = term_position(From, To, NameFrom, NameTo, All)
    ;   true
    ).

%! var_property(+Variable, ?Property) is nondet.
%  For a hook: Variable has name(Name) in the clause that is loading, and is a singleton(Bool) there.
%  It is fresh(true) if it first occurs in the goal that is being expanded.
var_property(Variable, Property) :-
    var(Variable),
    ( prolog_load_context(term, Term) -> true ; Term = [] ),
    variable_property(Property, Variable, Term).

variable_property(name(Name), Variable, _) :-
    prolog_load_context(variable_names, Names),
    once(( member(Name = Named, Names), Named == Variable )).
variable_property(singleton(Bool), Variable, Term) :-
    ( occurrences_of_var(Variable, Term, 1) -> Bool = true ; Bool = false ).
variable_property(fresh(Bool), Variable, Term) :-
    (   nb_current('$expanded_goal', Goal),
        once(( sub_term(First, Term), ( First == Variable ; same_term(First, Goal) ) )),
        nonvar(First),
        contains_var(Variable, Goal)
    ->  Bool = true
    ;   Bool = false
    ).
