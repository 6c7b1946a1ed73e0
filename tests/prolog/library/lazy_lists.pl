% Tests of library(lazy_lists).

count_to(Last, N, Next, N) :- N =< Last, Next is N + 1.

%?- lazy_list(count_to(inf), 0, _List), _List = [A, B, C|_].
%@ A = 0, B = 1, C = 2.
%?- lazy_list(count_to(3), 1, List), lazy_list_length(List, Length).
%@ List = [1, 2, 3], Length = 3.
%?- lazy_list(count_to(5000), 1, _List), aggregate_all(sum(N), member(N, _List), Sum).
%@ Sum = 12502500.

% Only what is needed is read, and backtracking loses none of it.
%?- open_string("abcde", _In), lazy_list(lazy_get_codes(_In, 2), _List),
%       \+ _List = [0'x|_], _List = [First|_], get_char(_In, Unread).
%@ First = 97, Unread = c.
%?- open_string("a\nb\n", _In), lazy_list(lazy_read_lines(_In, [as(atom), chunk(1)]), List),
%       lazy_list_materialize(List).
%@ List = [a, b].
%?- open_string("f(1). g.", _In), lazy_list(lazy_read_terms(_In, []), List), lazy_list_materialize(List).
%@ List = [f(1), g].
%?- thread_send_message(main, hi), lazy_list(lazy_message_queue(main, [timeout(0)]), List),
%       lazy_list_materialize(List).
%@ List = [hi].

:- lazy_list_iterator(lazy_chars(In), Char, get_char(In, Char), Char == end_of_file).

%?- open_string("abc", _In), lazy_list(lazy_chars(_In, 2), List), lazy_list_materialize(List).
%@ List = [a, b, c].

%?- lazy_findall(N, between(1, inf, N), _List), nth1(100, _List, Hundredth).
%@ Hundredth = 100.
%?- lazy_findall(2, X, member(X, [a, b, c, d]), List), lazy_list_materialize(List).
%@ List = [a, b, c, d].
%?- lazy_findall(N, ( repeat, flag(tick, N, N + 1) ), _List),
%       catch(_List = [_, _|_], error(permission_error(Action, _, _), _), true), nonvar(Action),
%       del_attrs(_List).
%@ Action = repeat.
%?- catch(lazy_list_materialize([a|_]), error(Error, _), true).
%@ Error = instantiation_error.
