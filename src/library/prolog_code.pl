% Taking goals apart and putting them together, for programs that work on programs.

:- module(prolog_code,
    [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
      most_general_goal/2, extend_goal/3, is_control_goal/1, is_predicate_indicator/1,
      predicate_label/2, predicate_sort_key/2, body_term_calls/2, '$declared_items'/4
    ]).

:- meta_predicate body_term_calls(:, -).

%! comma_list(?Conjunction, ?Goals) is semidet.
%! semicolon_list(?Disjunction, ?Goals) is semidet.
%  Goals lists the members of a conjunction or a disjunction, however it is nested.
%      ?- comma_list(((a, b), c), Goals).
comma_list(Conjunction, Goals) :-
    joined(',', Conjunction, Goals).

semicolon_list(Disjunction, Goals) :-
    joined(;, Disjunction, Goals).

joined(Connective, Term, Goals) :-
    (   var(Term), is_list(Goals)
    ->  Goals = [First|Rest],
        join(Rest, First, Connective, Term)
    ;   phrase(members(Connective, Term), Members),
        Goals = Members
    ).

join([], Last, _, Last).
join([Next|Goals], Goal, Connective, Term) :-
    Term =.. [Connective, Goal, Rest],
    join(Goals, Next, Connective, Rest).

members(Connective, Term) -->
    (   { compound(Term), Term =.. [Connective, Left, Right] }
    ->  members(Connective, Left),
        members(Connective, Right)
    ;   [Term]
    ).

%! mkconj(?First, ?Second, -Conjunction) is det.
%! mkdisj(?First, ?Second, -Disjunction) is det.
%  Joins two goals, nesting to the right. A conjunction leaves out true, and a disjunction leaves
%  out false and fail.
mkconj(First, Second, Conjunction) :-
    combine(',', First, Second, Conjunction).

mkdisj(First, Second, Disjunction) :-
    combine(;, First, Second, Disjunction).

combine(Connective, First, Second, Goal) :-
    (   atom(First), unit(Connective, First)
    ->  Goal = Second
    ;   atom(Second), unit(Connective, Second)
    ->  Goal = First
    ;   compound(First), First =.. [Connective, Left, Right]
    ->  combine(Connective, Right, Second, Rest),
        combine(Connective, Left, Rest, Goal)
    ;   Goal =.. [Connective, First, Second]
    ).

unit(',', true).
unit(;, false).
unit(;, fail).

%! pi_head(?Indicator, ?Head) is det.
%  Head is a goal for the predicate that Indicator names. Both may have a module.
%      ?- pi_head(Indicator, lists:append(_, _, _)).
pi_head(Indicator, Head) :-
    (   ( subsumes_term(_:_, Indicator) ; subsumes_term(_:_, Head) )
    ->  Indicator = Module:PlainIndicator,
        Head = Module:PlainHead,
        pi_head(PlainIndicator, PlainHead)
    ;   Indicator = Name/Arity
    ->  functor(Head, Name, Arity)
    ;   Indicator = Name//Visible
    ->  plus(Visible, 2, Arity),
        functor(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

%! head_name_arity(?Head, ?Name, ?Arity) is det.
%  The same as functor/3, for the head of a clause.
head_name_arity(Head, Name, Arity) :-
    functor(Head, Name, Arity).

%! most_general_goal(+Goal, -General) is det.
%  General calls the same predicate as Goal, with new variables as its arguments.
most_general_goal(Goal, General) :-
    pi_head(Indicator, Goal),
    pi_head(Indicator, General).

%! extend_goal(?Goal, +Arguments, -Extended) is det.
%  Extended is the goal that call/N would make of Goal and the further Arguments.
extend_goal(Goal, Arguments, Extended) :-
    (   var(Goal)
    ->  Extended =.. [call, Goal|Arguments]
    ;   Goal = Module:Plain
    ->  Extended = Module:Longer,
        extend_goal(Plain, Arguments, Longer)
    ;   Goal =.. Parts,
        append(Parts, Arguments, All),
        Extended =.. All
    ).

%! is_control_goal(@Goal) is semidet.
%  Goal is a conjunction, a disjunction, a conditional or a negation.
is_control_goal(Goal) :-
    nonvar(Goal),
    ( '$construct'(Goal, Declaration) -> Declaration =.. [_, 0, 0] ; Goal = (\+ _) ).

%! is_predicate_indicator(@Term) is semidet.
%  Term is Name/Arity or Name//Arity, perhaps with a module.
is_predicate_indicator(Term) :-
    ground(Term),
    (   Term = Module:Plain
    ->  atom(Module),
        is_predicate_indicator(Plain)
    ;   ( Term = Name/Arity ; Term = Name//Arity )
    ->  atom(Name),
        integer(Arity),
        Arity >= 0
    ).

%! predicate_label(+Indicator, -Label) is det.
%! predicate_sort_key(+Indicator, -Key) is det.
%  For lists of predicates: Label is an atom for Indicator, without the module user or system, and
%  Key is its name.
predicate_label(Indicator, Label) :-
    must_be(ground, Indicator),
    ( ( Indicator = user:Shown ; Indicator = system:Shown ) -> true ; Shown = Indicator ),
    format(atom(Label), "~q", [Shown]).

predicate_sort_key(Indicator, Key) :-
    must_be(ground, Indicator),
    strip_module(Indicator, _, Plain),
    pi_head(Plain, Head),
    functor(Head, Key, _).

%! body_term_calls(:Body, -Goal) is nondet.
%  Goal is Body, or a goal that a control construct or a meta-predicate in it calls.
%      ?- body_term_calls((a, \+ b), Goal).
body_term_calls(Module:Body, Goal) :-
    must_be(acyclic, Body),
    called(Body, Module, Goal).

called(Body, _, Body).
called(Body, Module, Goal) :-
    compound(Body),
    (   Body = Owner:Inner
    ->  atom(Owner),
        called(Inner, Owner, Plain),
        Plain \== Inner,
        Goal = Owner:Plain
    ;   predicate_property(Module:Body, meta_predicate(Modes)),
        arg(Position, Modes, Mode),
        arg(Position, Body, Argument),
        meta_goal(Mode, Argument, Inner),
        called(Inner, Module, Goal)
    ).

meta_goal(Mode, Argument, Goal) :-
    callable(Argument),
    (   integer(Mode)
    ->  length(Added, Mode),
        extend_goal(Argument, Added, Goal)
    ;   Mode == (^)
    ->  ( Argument = _^Inner -> meta_goal(^, Inner, Goal) ; Goal = Argument )
    ).

%! '$declared_items'(+Directive, +Declarer, -Module, -Items) is semidet.
%  Directive is Name(Items), with the items in a comma list, where Declarer is Library:Name. Module,
%  which is loading, has that predicate from that library, and so none of its own of that name.
'$declared_items'(Directive, Library:Name, Module, Items) :-
    compound(Directive),
    Directive =.. [Name, Sequence],
    prolog_load_context(module, Module),
    predicate_property(Module:Directive, imported_from(Library)),
    comma_list(Sequence, Items).
