% Tests of library(dialect/hprolog).

:- use_module(library(dialect/hprolog)).

%?- split_at(1, [a, b, c], Front, Back), \+ take(2, [a], _).
%@ Front = [a], Back = [b, c].
%?- findall(Part, sublist(Part, [a, b]), All), findall(Part, bounded_sublist(Part, [a, b], 1), Short).
%@ All = [[a, b], [b], [], [a]], Short = [[], [a], [b]].
%?- substitute_eq(_X, [_X, a], b, Changed), intersect_eq([a, _], [a, b], Both), \+ memberchk_eq(a, [_]).
%@ Changed = [b, a], Both = [a].
