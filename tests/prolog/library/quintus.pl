% Tests of library(quintus).

%?- simple(a), simple(_), \+ simple(f(a)).
%@ true.
%?- genarg(N, f(a, b), Argument).
%@ N = 1, Argument = a.
%@ N = 2, Argument = b.
%?- abs(-2, A), pow(2, 3, P), sqrt(4, S), round(1.5, R), log10(100, L).
%@ A = R, R = 2, P = 8, S = L, L = 2.0.
%?- midstring(abcd, B, AC, 1, 2).
%@ B = bc, AC = ad.
%?- once(midstring(ABC, b, ac, 1)).
%@ ABC = abc.
%?- on_exception(Ball, raise_exception(ball), true).
%@ Ball = ball.
%?- open_string("a\nb", _S), skip_line(_S), get_char(_S, Char).
%@ Char = b.
%?- date(_Date), _Date = date(_Year, _, _), _Year > 2000.
%@ true.

%?- unix(access('.', 0)), \+ unix(system('exit 1')), catch(unix(fork), error(Error, _), true).
%@ Error = domain_error(unix_request, fork).
