% Tests of library(si).

:- use_module(library(si)).

% The outcome of Test for each of Terms: yes, no, or open for an instantiation error.
outcomes(Test, Terms, Outcomes) :- maplist(outcome(Test), Terms, Outcomes).

outcome(Test, Term, Outcome) :-
    catch(( call(Test, Term) -> Outcome = yes ; Outcome = no ), error(instantiation_error, _), Outcome = open).

%?- outcomes(atom_si, [a, 1, f(_), _], Outcomes).
%@ Outcomes = [yes, no, no, open].
%?- outcomes(integer_si, [1, 1.0, _], Outcomes).
%@ Outcomes = [yes, no, open].
%?- outcomes(atomic_si, [1.0, f(_), _], Outcomes).
%@ Outcomes = [yes, no, open].
%?- outcomes(character_si, [a, ab, 1, _], Outcomes).
%@ Outcomes = [yes, no, no, open].
%?- _Ring = [a|_Ring], outcomes(list_si, [[_], [a|b], _Ring, [a|_], _], Outcomes).
%@ Outcomes = [yes, no, no, open, open].
%?- _Ring = [a|_Ring], outcomes(chars_si, [[a], [_, 1], [ab|_], a, _Ring, [a|_], [_]], Outcomes).
%@ Outcomes = [yes, no, no, no, no, open, open].
%?- _Ring = f(_Ring), outcomes(term_si, [f(a), _Ring, f(_)], Outcomes).
%@ Outcomes = [yes, no, open].
%?- outcomes(dif_si(f(_X)), [g(_), f(_X), f(a)], Outcomes).
%@ Outcomes = [yes, no, open].
%?- outcomes(not_si, [a = b, a = a, _ = a], Outcomes).
%@ Outcomes = [yes, no, open].
%?- outcomes(when_si(nonvar(a)), [true, fail], Met), outcomes(when_si(ground(f(_))), [true], Unmet).
%@ Met = [yes, no], Unmet = [open].
