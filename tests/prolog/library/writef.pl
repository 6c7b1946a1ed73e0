% Tests of library(writef).

%?- writef('%w %q %d %s%n\\l', ['A b', 'A b', 1+2, [104, 105], 33]).
%@ A b 'A b' +(1,2) hi!
%@ true.
%?- swritef(S, '%4l|%4r|%4c|%r', [a, b, c, ab, 2]).
%@ S = "a   |   b|  c |abab".
%?- swritef(S, '%2l|%2r|%2c|', [abc, def, ghi]).
%@ S = "abc | def| ghi |".
%?- swritef(S, '\\65\\%\\t%w %z').
%@ S = "A%\t%w %z".
%?- swritef(S, 'a%tb', [f(x)]).
%@ S = "af(x)b".
