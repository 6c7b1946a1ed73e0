% The occurs_check flag holds in every kind of unification.

% Each of these would make a cycle.
cycle(body) :- X = f(X).
cycle(body_reversed) :- [_|X] = X.
cycle(called) :- Goal = (X = f(X)), call(Goal).
cycle(two_variables) :- same(f(X, Y), f(g(Y), g(X))).
cycle(repeated_in_head) :- same(X, f(X)).
cycle(head_builds) :- wrap(X, X).
cycle(head_builds_deeply) :- wrap_deeply(X, X).
cycle(head_builds_first) :- unwrap(X, X).
cycle(head_matches) :- wrap(f(X), g(X)).
cycle(difference_list) :- empty([a|T]-T).
cycle(through_earlier_binding) :- wrap(X, Y), wrap(Y, X).
cycle(condition) :- ( X = f(X) -> true ).
cycle(not_unifiable) :- \+ X \= f(X).
cycle(ground_until_backtracking) :- T = f(X), ( X = a, wrap(T, _), fail ; wrap(T, X) ).
cycle(after_a_collection) :- wrap(X, Y), garbage_collect, wrap(Y, X).
cycle(attributed) :- put_attr(X, user, any), wrap(X, X).
cycle(dynamic) :- stored(X, X).
cycle(clause) :- clause(stored(X, X), true).
cycle(retract) :- retractall(brief(_, _)), assertz(brief(X, g(X))), retract(brief(Y, Y)).
cycle(arg) :- arg(1, f(g(X)), X).
cycle(univ) :- X =.. [f, X].
cycle(copy_term) :- copy_term(A-A, B-f(B)).
cycle(term_variables) :- term_variables(X, X).
cycle(msort) :- msort([g(X)], [X]).
cycle(findall) :- findall(A-A, true, [B-f(B)]).
cycle(bagof) :- bagof(A-A, true, [B-f(B)]).
cycle(read) :- term_to_atom(B-f(B), 'A-A').
cycle(library) :- append([a], X, X).
cycle(grammar) :- phrase([a], X, X).

same(X, X).
wrap(X, g(X)).
wrap_deeply(X, g(h(1, [X]))).
unwrap(g(X), X).
empty(L-L).
attr_unify_hook(_, _).
:- dynamic stored/2, brief/2.
stored(X, g(X)).

outcome(Mode, Goal, Outcome) :-
    set_prolog_flag(occurs_check, Mode),
    catch(( \+ Goal -> Outcome = fails ; Outcome = succeeds ),
          error(occurs_check(_, _), _),
          Outcome = raises),
    set_prolog_flag(occurs_check, false).

% The cases that have some other outcome.
exceptions(Mode, Expected, Names) :-
    findall(Name, ( clause(cycle(Name), _), \+ outcome(Mode, cycle(Name), Expected) ), Names).
%?- exceptions(false, succeeds, L).
%@ L = [].
%?- exceptions(true, fails, L).
%@ L = [].
%?- exceptions(error, raises, L).
%@ L = [].

% A catcher that would make a cycle does not take the ball.
%?- outcome(true, catch(catch(throw(_A-_A), _B-f(_B), fail), _, true), O).
%@ O = succeeds.

% retractall/1 leaves a clause that only a cycle would match.
%?- outcome(true, ( retractall(stored(_X, _X)), stored(a, _) ), O).
%@ O = succeeds.

% Sharing is not a cycle.
%?- member(Mode, [true, error]), outcome(Mode, ( same(_X, _X), wrap(_X, _Y), same(f(_Y, _Y), _) ),
%       O).
%@ Mode = true, O = succeeds.
%@ Mode = error, O = succeeds.

% unify_with_occurs_check/2 fails in every mode.
%?- member(Mode, [false, true, error]), outcome(Mode, unify_with_occurs_check(_X, f(_X)), O).
%@ Mode = false, O = fails.
%@ Mode = true, O = fails.
%@ Mode = error, O = fails.
%?- unify_with_occurs_check(f(X, Y), f(Y, g(Z))).
%@ X = Y, Y = g(Z).

% A term that was found ground is forgotten when backtracking or an assignment changes it.
long_list_ending(End, List) :- numlist(1, 200, Numbers), append(Numbers, [End], List).

%?- long_list_ending(_E, _L), ( _E = 1, call(same, _, _L), unify_with_occurs_check(_, f(_L)), fail ; \+ unify_with_occurs_check(_E, f(_L)) ).
%@ true.
%?- _Box = box(1), long_list_ending(_Box, _L), unify_with_occurs_check(_, _L), setarg(1, _Box, f(_V)), \+ unify_with_occurs_check(_V, _L).
%@ true.

% A built-in's result needs no check if it goes to a new variable, and has one otherwise.
sorted_into(List, Sorted) :- msort(List, Sorted).
sorted_twice(X) :- msort([f(X)], Sorted), msort([Sorted], X).
sorted_into_itself :- msort([f(X)], X).

%?- set_prolog_flag(occurs_check, true), sorted_into([b, _], [_, Last]), \+ sorted_into([f(_X)], _X), \+ sorted_twice(_), \+ sorted_into_itself.
%@ Last = b.

% Codes that are read end in a tail, which may hold their own variable.
read_before(Codes, Tail) :- open_string("a\n", In), read_line_to_codes(In, Codes, Tail).

%?- set_prolog_flag(occurs_check, true), read_before(Codes, Tail), \+ read_before(_X, _X), \+ read_before(_Y, [_Y]).
%@ Codes = [97, 10|Tail].
