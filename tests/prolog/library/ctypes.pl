% Tests of library(ctypes).

%?- is_alpha(0'a), \+ is_alpha(0'_), \+ is_alpha(0'1), is_csym(0'_), is_digit(0'1), is_space(9).
%@ true.
%?- is_upper(0'A), is_lower(0'a), is_punct(0'!), is_period(0'?), is_endfile(-1), is_endline(10).
%@ true.
%?- is_digit(0'F, 16, Weight), is_digit(Code, 16, 11), \+ is_digit(0'8, 8, _).
%@ Weight = 15, Code = 98.
%?- to_lower(0'A, A), to_lower(0'a, B), to_upper(0'a, C), to_upper(0'1, D).
%@ A = B, B = 97, C = 65, D = 49.
%?- upper_lower(0'A, Lower), upper_lower(Upper, 0'a), \+ upper_lower(0'1, _).
%@ Lower = 97, Upper = 65.
%?- is_paren(0'[, Close).
%@ Close = 93.
