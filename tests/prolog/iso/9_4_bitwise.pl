% 9.4 The bitwise functors.

:- include('support.inc').

% 9.4.1 (>>)/2.
%?- A is 45 >> 2, B is -45 >> 2, C is 45 >> 64.
%@ A = 11, B = -12, C = 0.
%?- X is 2^70 >> 68.
%@ X = 4.
%?- error(_ is 4.0 >> 1, E).
%@ E = type_error(integer, 4.0).
%?- error(_ is 4 >> _, E).
%@ E = instantiation_error.

% 9.4.2 (<<)/2.
%?- A is 5 << 3, B is -5 << 3, C is 1 << 64.
%@ A = 40, B = -40, C = 18446744073709551616.
%?- error(_ is 4 << 1.0, E).
%@ E = type_error(integer, 1.0).

% 9.4.3 (/\)/2.
%?- A is 13 /\ 6, B is -3 /\ 15, C is (2^70 + 5) /\ 7.
%@ A = 4, B = 13, C = 5.
%?- error(_ is 13 /\ 6.0, E).
%@ E = type_error(integer, 6.0).

% 9.4.4 (\/)/2.
%?- A is 13 \/ 6, B is -16 \/ 3.
%@ A = 15, B = -13.
%?- error(_ is 13.0 \/ 6, E).
%@ E = type_error(integer, 13.0).

% 9.4.5 (\)/1.
%?- A is \ 6, B is \ (2^64).
%@ A = -7, B = -18446744073709551617.
%?- error(_ is \ 6.0, E).
%@ E = type_error(integer, 6.0).

% 9.4.6 xor/2.
%?- A is xor(13, 6), B is xor(-1, 6), C is xor(2^70, 2^70).
%@ A = 11, B = -7, C = 0.
%?- error(_ is xor(13, 6.0), E).
%@ E = type_error(integer, 6.0).
%?- error(_ is xor(_, 6), E).
%@ E = instantiation_error.
