% 8.3 Type testing.

:- include('support.inc').

% passing(+Test, -Names): the names of the samples that pass Test.
passing(Test, Names) :- findall(Name, ( sample(Name, Term), call(Test, Term) ), Names).

sample(var, _).
sample(atom, k).
sample(nil, []).
sample(int, -3).
sample(big, 100000000000000000000).
sample(float, 3.0).
sample(open, f(_)).
sample(list, "k").

% 8.3.1 var/1.
%?- passing(var, L).
%@ L = [var].
%?- _X = _Y, _Y = k, var(_X).
%@ false.

% 8.3.2 atom/1.
%?- passing(atom, L).
%@ L = [atom, nil].

% 8.3.3 integer/1.
%?- passing(integer, L).
%@ L = [int, big].

% 8.3.4 float/1.
%?- passing(float, L).
%@ L = [float].

% 8.3.5 atomic/1.
%?- passing(atomic, L).
%@ L = [atom, nil, int, big, float].

% 8.3.6 compound/1.
%?- passing(compound, L).
%@ L = [open, list].

% 8.3.7 nonvar/1.
%?- passing(nonvar, L).
%@ L = [atom, nil, int, big, float, open, list].

% 8.3.8 number/1.
%?- passing(number, L).
%@ L = [int, big, float].

% 8.3.9 callable/1 looks only at the principal functor.
%?- passing(callable, L).
%@ L = [atom, nil, open, list].
%?- callable((4, 5)).
%@ true.

% 8.3.10 ground/1.
%?- passing(ground, L).
%@ L = [atom, nil, int, big, float, list].

% 8.3.11 acyclic_term/1.
%?- passing(acyclic_term, L).
%@ L = [var, atom, nil, int, big, float, open, list].
%?- _X = s(_X), acyclic_term(_X).
%@ false.
