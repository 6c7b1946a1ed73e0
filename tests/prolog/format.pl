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
