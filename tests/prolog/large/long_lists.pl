% The list libraries on long lists.

%?- numlist(1, 100000, _Ns), reverse(_Ns, _Rs), nth1(100000, _Rs, First), sum_list(_Rs, Sum).
%@ First = 1, Sum = 5000050000.
%?- numlist(1, 10000, _Ns), append(_Ns, _Ns, _Twice), list_to_set(_Twice, _Ns).
%@ true.
%?- numlist(1, 100000, _Ns), maplist(succ, _Ns, _Ms), foldl(plus, _Ms, 0, Sum).
%@ Sum = 5000150000.
