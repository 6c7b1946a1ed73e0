% Tests of library(readln).

from(Text, Goal) :-
    current_input(Old),
    setup_call_cleanup(( open_string(Text, In), set_input(In) ), Goal, ( set_input(Old), close(In) )).

%?- from("Go north_2, 3.5 km!\nnext", readln(Tokens)).
%@ Tokens = ['Go', north_2, ',', 3.5, km, !].
%?- from("last", readln(Tokens)).
%@ Tokens = [last, end_of_file].
%?- from("A-b\nc. dropped\nd\n", ( readln(Tokens, Last, `.`, `-`, lowercase), readln(Next) )).
%@ Tokens = ['a-b', c, '.'], Last = 46, Next = [d].
