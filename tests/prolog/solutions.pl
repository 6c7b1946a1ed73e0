% findall/3, bagof/3 and setof/3.

age(cal, 7).
age(ann, 11).
age(bea, 7).

%?- findall(_N-_A, age(_N, _A), L), findall(_, fail, Empty).
%@ L = [cal-7, ann-11, bea-7], Empty = [].
%?- findall(_N, age(_N, 7), L, Tail).
%@ L = [cal, bea|Tail].
%?- findall(f(X, X, _), member(_, [1, 2]), L).
%@ L = [f(_A, _A, _), f(_B, _B, _)].
%?- findall(_A-_Ns, ( member(_A, [7, 8]), findall(_N, age(_N, _A), _Ns) ), L).
%@ L = [7-[cal, bea], 8-[]].
%?- findall(_N, age(_N, _), [_]).
%@ false.
%?- catch(findall(_, _, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(findall(_, 1, _), error(E, _), true).
%@ E = type_error(callable, 1).

% Free variables group the answers.
%?- bagof(_N, age(_N, A), L).
%@ A = 7, L = [cal, bea].
%@ A = 11, L = [ann].
%?- setof(_N, age(_N, A), L).
%@ A = 7, L = [bea, cal].
%@ A = 11, L = [ann].
%?- bagof(_A, _N^age(_N, _A), Bag), setof(_A, _N^age(_N, _A), Set).
%@ Bag = [7, 11, 7], Set = [7, 11].
%?- setof(_A-_Ns, setof(_N, age(_N, _A), _Ns), L).
%@ L = [7-[bea, cal], 11-[ann]].
%?- bagof(_X, member(_X-Key, [1-f(A), 2-g, 3-f(A)]), L).
%@ Key = g, L = [2].
%@ Key = f(A), L = [1, 3].
%?- bagof(_, fail, _) ; setof(_, fail, _).
%@ false.
%?- catch(bagof(_, _^_, _), error(E, _), true).
%@ E = instantiation_error.
