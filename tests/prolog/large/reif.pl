% The expansion of a seeded random if_/3 has the answers, errors and choice points of the predicate.

:- use_module(library(reif)).
:- dynamic trial/2.

%?- disagreement(300, Goal).
%@ false.

disagreement(Rounds, Goal) :-
    between(1, Rounds, Seed),
    set_random(seed(Seed)),
    Vars = [First, _, _],
    random_if(3, Vars, Later, Goal),
    expand_goal(Goal, Expanded),
    % A cut that escaped would lose the second answer of member/2, or the second clause.
    retractall(trial(_, _)),
    assertz(( trial(Later-Vars, Way) :- member(Way, [1, 2]), Expanded )),
    assertz(trial(_, 3)),
    random_member(Later, [!, true, dif(a, b), memberd_t(a, [_])]),
    random_member(First, [_, a, f(_), [_, b]]),
    answers(trial(Later-Vars, Way), Way-Vars, Compiled),
    answers(( member(Way, [1, 2]), call(Goal) ; Way = 3 ), Way-Vars, Called),
    \+ ( Expanded \= if_(_, _, _), Compiled =@= Called, is_det(Goal, Det), is_det(Expanded, Det) ).

answers(Goal, Template, Answers) :-
    findall(Answer, catch(( Goal, described(Template, Answer) ), error(Answer, _), true), Answers).

% The wording of a dif/2 depends on which variable is older, so it is judged by what it allows.
described(Term, Copy-Instances) :-
    copy_term_nat(Term, Copy),
    term_variables(Term, Vars),
    findall(Vars, maplist(sample, Vars), Instances).

sample(Value) :- member(Value, [a, b, f(a)]).

% Whether the first answer leaves a choice point.
is_det(Goal, Det) :-
    Run = ( call_cleanup(Goal, Done = det), copy_term(Done, Exit) ),
    findall(Exit, catch(once(Run), _, fail), Exits),
    include(atom, Exits, Det).

% Later is unbound while the goal is expanded, and bound before it is called.
random_if(Depth, Vars, Later, if_(Condition, Then, Else)) :-
    Less is Depth - 1,
    random_condition(2, Vars, Later, Condition),
    random_branch(Less, Vars, Later, Then),
    random_branch(Less, Vars, Later, Else).

random_condition(Depth, Vars, Later, Condition) :-
    random_term(Vars, X),
    random_term(Vars, Y),
    (   Depth > 0, maybe(0.4)
    ->  Less is Depth - 1,
        random_condition(Less, Vars, Later, A),
        random_condition(Less, Vars, Later, B),
        random_member(Condition, [(A, B), (A ; B), (A, B), (A ; B), user:A])
    ;   maybe(0.9)
    ->  random_member(Condition, [X = Y, X = Y, dif(X, Y), memberd_t(X, [Y, b]), call(=, X, Y)])
    ;   random_member(Condition, [Later, =(X), =(true), ;(!), 1, missing, cond_t(X = Y, !)])
    ).

random_term(Vars, Term) :-
    random_member(X, Vars),
    random_member(Y, Vars),
    random_member(Term, [X, X, X, a, b, 1, "text", f(X), f(a), [X, Y]]).

random_branch(Depth, Vars, Later, Goal) :-
    random_term(Vars, X),
    random_member(Y, Vars),
    (   Depth > 0, maybe(0.4)
    ->  random_if(Depth, Vars, Later, Goal)
    ;   Choice = member(Y, [a, b]),
        random_member(Goal,
                      [ true, fail, X = Y, X = Y, Choice, !, (Choice, !), (Choice, Later), Later,
                        user:(Choice, !), (X == Y -> true), (Choice *-> !), (Choice ; !), \+ Choice,
                        (Y = a, 1)
                      ])
    ).

% Each level adds as much code as the one before.
%?- maplist(expanded_size, [100, 200, 300], [_A, _B, _C]), _B - _A =:= _C - _B.
%@ true.

expanded_size(Depth, Size) :-
    length(Vars, Depth),
    foldl([X, Inner, if_((X = a, dif(X, b) ; X = c), Inner, true)]>>true, Vars, true, Goal),
    expand_goal(Goal, Expanded),
    \+ ( sub_term(Part, Expanded), subsumes_term(if_(_, _, _), Part) ),
    aggregate_all(count, sub_term(_, Expanded), Size).
