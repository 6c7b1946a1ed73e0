% format/1, format/2 and format/3.

% Terms and text.
%?- format("plain~n~~"), format(" ~w", one), format(' ~w', [[a, b]]).
%@ plain
%@ ~ one [a,b]
%@ true.
%?- format("~w ~q ~p ~k", ['A b', 'A b', 'A b', 1 + 'A']).
%@ A b 'A b' 'A b' +(1,'A')
%@ true.
%?- format("~a ~s ~c~c ~3c ~i~w", [abc, [104, 105], 104, 955, 0'x, skipped, shown]).
%@ abc hi hλ xxx shown
%@ true.
%?- format("a~Nb~n~Nc~2nd").
%@ a
%@ b
%@ c
%@
%@ d
%@ true.
%?- format("~*c", [3, 0'-]).
%@ ---
%@ true.

% Integers.
%?- format("~d ~2d ~2d ~D ~2D", [42, 1234, -5, 1234567, 1234567]).
%@ 42 12.34 -0.05 1,234,567 12,345.67
%@ true.
%?- format("~d ~D", [100000000000000000000, -100000000000000000000]).
%@ 100000000000000000000 -100,000,000,000,000,000,000
%@ true.
%?- format("~2r ~16r ~16R ~36r", [5, 255, -255, 35]).
%@ 101 ff -FF z
%@ true.

% Floats.
%?- format("~f ~2f ~0f ~2f ~1f", [1.5, 3.14159, 2.7, 3, 100000000000000000000]).
%@ 1.500000 3.14 3 3.00 100000000000000000000.0
%@ true.
%?- format("~e ~2e ~g", [1234.5, 0.00012, 0.5]).
%@ 1.234500e+03 1.20e-04 0.5
%@ true.

% Columns.
%?- format("~w~10|~w~n~t~w~10|~w~n~t~w~t~10|~w", [left, x, right, x, mid, x]).
%@ left      x
%@      rightx
%@    mid    x
%@ true.
%?- format("~`-t~12|~n"), format("~w~`.t~6+~`0t~d~6+", [a, 42]).
%@ ------------
%@ a.....000042
%@ true.
%?- format("~w~3|~w", [overflow, x]).
%@ overflowx
%@ true.
%?- write(ab), format("~t~w~6|", [x]).
%@ ab   x
%@ true.

% Sinks.
%?- format(atom(A), "~w", [1]), format(string(S), "a", []), format(codes(C), "a", []),
%       format(chars(D), "b", []).
%@ A = '1', S = "a", C = [97], D = [b].

% Errors.
refused(Template, Arguments) :-
    catch(( format(atom(_), Template, Arguments), fail ), error(_, _), true).
%?- refused("~w", []), refused("", [extra]), refused("~z", [a]), refused("~d", [1.5]),
%       refused("~", []).
%@ true.
%?- catch(format(_, []), error(E, _), true).
%@ E = instantiation_error.
problem(Template, Arguments, Problem) :-
    catch(format(atom(_), Template, Arguments), error(Problem, _), true).
%?- problem("~d", [1.5], A), problem("~a", [f(x)], B), problem("~37r", [1], C).
%@ A = format_argument_type(d, 1.5), B = format_argument_type(a, f(x)), C = domain_error(radix, 37).
%?- forall(member(_T, ["~*c", "~*f", "~*e", "~*d", "~*n~i", "~*|~i", "~t~*+~i"]),
%       ( problem(_T, [1000000000000, 65], _P), _P == resource_error(memory) )).
%@ true.

% Numbers of any size, and those that are not finite.
%?- format("~e ~2E ~g ~3G ~20e", [10 ** 400, -9999 * 10 ** 30, 10 ** 400, 12345 * 10 ** 20, 10 ** 20 + 1]).
%@ 1.000000e+400 -1.00E+34 1e+400 1.23E+24 1.00000000000000000001e+20
%@ true.
%?- format("~0e ~0e ~g ~g ~g ~e", [25, 35, 100000, 1000000, 0.0001, 0]).
%@ 2e+01 4e+01 100000 1e+06 0.0001 0.000000e+00
%@ true.
%?- format("~2f ~e ~G", [inf, -inf, nan]).
%@ inf -inf NAN
%@ true.
%?- format("~r ~:D ~0I ~2s", [64, 1234567, 1234, "abc"]).
%@ 100 1_234_567 1234 ab
%@ true.
%?- setup_call_cleanup(set_prolog_flag(float_rounding, to_positive),
%       format("~2f ~2f ~2f ~1e", [0.121, -0.129, 0.0001, 9.91]),
%       set_prolog_flag(float_rounding, to_nearest)).
%@ 0.13 -0.12 0.01 1.0e+01
%@ true.

% The first ~+ counts from the start of the line, and a column that runs over pushes the rest along.
%?- format("Name: "), format("~w~t~10+~w", [bo, 7]).
%@ Name: bo  7
%@ true.
%?- format("~w~3|~w~6|x", [abcde, f]).
%@ abcdef  x
%@ true.
%?- format("abcdef~`.t~4:|x~2Ny").
%@ abcdef
%@ ....x
%@
%@ y
%@ true.

% A goal runs at its place in the text.
%?- format("ab~@c~t~@~12|d", [format("~t~w~6|", [x]), write(y)]).
%@ ab   xc    yd
%@ true.
%?- catch(format("ab~@d", [( write(c), throw(stop) )]), stop, true), \+ format("e~@f", [fail]).
%@ abce
%@ true.
%?- format(atom(A), "~k ~@~6+|", [f(_X, _X, _), write(a)]).
%@ A = 'f(A,A,_) a|'.
