% What a program gets that was written for SICStus Prolog.

:- expects_dialect(sicstus).
:- use_module(library(timeout)).
:- use_module(library(system)).
:- use_module(library(dialect/sicstus/lists)).

%?- if(member(X, [1, 2]), Y = some, Y = none).
%@ X = 1, Y = some.
%@ X = 2, Y = some.
%?- ( bb_put(k, 1), fail ; bb_update(k, Old, 2) ), \+ bb_get(other:k, _), bb_delete(k, New), \+ bb_get(k, _).
%@ Old = 1, New = 2.
%?- create_mutable(Unbound, _M), update_mutable(1, _M), ( update_mutable(2, _M), fail ; get_mutable(Value, _M) ),
%   var(Unbound).
%@ Value = 1.
%?- catch(get_mutable(_, plain), error(E, _), true).
%@ E = type_error(mutable, plain).
%?- time_out(( repeat, fail ), 20, Slow), time_out(X = 1, 60_000, Quick).
%@ Slow = time_out, X = 1, Quick = success.
%?- time_out(time_out(( repeat, fail ), 60_000, Inner), 20, Outer), var(Inner).
%@ Outer = time_out.
%?- open_string("ab\ncd", _In), read_line(_In, Line).
%@ Line = [97, 98].
%?- nth(2, [a, b], X), substitute(a, [a, Y, b], c, List), findall(_S, suffix(_S, [a]), Suffixes).
%@ X = b, List = [c, Y, b], Suffixes = [[a], []].
%?- datime(datime(_Year, _, _, _, _, _Second)), _Year > 2000, integer(_Second), file_exists('.').
%@ true.

:- block sum(-, ?, ?), sum(?, -, ?).
sum(A, B, C) :- C is A + B.
%?- sum(A, B, C), A = 1, var(C), B = 2.
%@ A = 1, B = 2, C = 3.
:- block either(-, -).
either(_, _) :- writeln(woken).
%?- either(_, B), writeln(waiting), B = 1.
%@ waiting
%@ woken
%@ B = 1.
