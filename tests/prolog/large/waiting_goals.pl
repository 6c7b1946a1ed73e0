% Delayed goals over long lists.

%?- numlist(1, 5000, _L), length(_M, 5000), dif(_L, _M), maplist(=, _L, _M).
%@ false.

% A lazy list is read in chunks, and backtracking over several of them loses nothing.
any([]) --> [].
any([C|Cs]) --> [C], any(Cs).

count(N0, N) --> [_], !, { N1 is N0 + 1 }, count(N1, N).
count(N, N) --> [].

%?- format(string(_T), "~*c", [20000, 0'x]), open_string(_T, _S),
%       phrase_from_stream((any(_), "y" ; count(0, N)), _S).
%@ N = 20000.
