% Formatted output in the style of Edinburgh Prolog. New programs use format/2.

:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

%! writef(+Template) is det.
%! writef(+Template, +Arguments) is det.
%  Writes Template, in which these sequences have a meaning:
%      %w %q %p %d    the next argument, by write/1, writeq/1, print/1 or display/1
%      %t             the same as %p
%      %s %n          the next argument, as a list of codes or as one code
%      %r             the next argument, as many times as the one after it says
%      %Nl %Nr %Nc    the next argument at the left, right or centre of N columns
%      %f             nothing, but the output is flushed
%      \n \l \r \t    a newline (twice), a carriage return and a tab
%      \\ \% \NNN     a backslash, a percent sign, and the character with a decimal code
%      ?- writef('%w is %5r\n', [x, 42]).
writef(Template) :-
    writef(Template, []).

writef(Template, Arguments) :-
    text_to_string(Template, String),
    string_codes(String, Codes),
    write_template(Codes, Arguments).

%! swritef(-String, +Template) is det.
%! swritef(-String, +Template, +Arguments) is det.
%  String is what writef/2 would write.
swritef(String, Template) :-
    swritef(String, Template, []).

swritef(String, Template, Arguments) :-
    with_output_to(string(String), writef(Template, Arguments)).

% A sequence that means nothing, or lacks its argument, is written as it stands.
write_template([], _).
write_template([Code|Codes], Arguments) :-
    (   Code == 0'%, directive(Action, Arguments, Remaining, Codes, Rest)
    ->  call(Action),
        write_template(Rest, Remaining)
    ;   Code == 0'\\, escape(Escaped, Codes, Rest)
    ->  put_code(Escaped),
        write_template(Rest, Arguments)
    ;   put_code(Code),
        write_template(Codes, Arguments)
    ).

directive(write(X), [X|Xs], Xs) --> "w".
directive(writeq(X), [X|Xs], Xs) --> "q".
directive(print(X), [X|Xs], Xs) --> "p" ; "t".
directive(display(X), [X|Xs], Xs) --> "d".
directive(format("~s", [X]), [X|Xs], Xs) --> "s".
directive(put(X), [X|Xs], Xs) --> "n".
directive(forall(between(1, Times, _), write(X)), [X, Times|Xs], Xs) --> "r".
directive(flush_output, Xs, Xs) --> "f".
directive(write_aligned(X, Width, Side), [X|Xs], Xs) --> decimal(Width), side(Side).

side(left) --> "l" ; "L".
side(right) --> "r" ; "R".
side(centre) --> "c" ; "C".

escape(0'\n) --> "n" ; "l".
escape(0'\r) --> "r".
escape(0'\t) --> "t".
escape(0'\\) --> "\\".
escape(0'%) --> "%".
escape(Code) --> decimal(Code).

% One to three digits.
decimal(Number) -->
    digit(A),
    (   digit(B)
    ->  ( digit(C) -> { Number is 100*A + 10*B + C } ; { Number is 10*A + B } )
    ;   { Number = A }
    ).

digit(Weight) --> [Code], { between(0'0, 0'9, Code), Weight is Code - 0'0 }.

write_aligned(Term, Width, Side) :-
    format(string(Text), "~w", [Term]),
    string_length(Text, Length),
    Space is Width - Length,
    padding(Side, Space, Before, After),
    tab(Before),
    write(Text),
    tab(After).

% A term that overflows its columns is set off by a space.
padding(left, Space, 0, After) :-
    ( Space < 0 -> After = 1 ; After = Space ).
padding(right, Space, Before, 0) :-
    ( Space < 0 -> Before = 1 ; Before = Space ).
padding(centre, Space, Before, After) :-
    ( Space < 0 -> Before = 1, After = 1 ; After is Space // 2, Before is Space - After ).
