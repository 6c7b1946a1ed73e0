% Going on with what shift/1 has captured: see engine/delimited.rs.

:- module(delimited, [call_continuation/1, shift_for_copy/1]).

%! call_continuation(+Parts) is nondet.
%  Runs a continuation that reset/3 has given. It can be run again, copied and asserted.
call_continuation(Parts) :-
    ( nonvar(Parts), Parts = [First|Rest] -> resume(Rest, First) ; must_be(list, Parts) ).

% One part at a time, so that the next shift need not capture the others again.
resume(Rest, Part) :-
    (   Rest == []
    ->  '$resume'(Part)
    ;   '$resume'(Part),
        call_continuation(Rest)
    ).

%! shift_for_copy(+Ball) is nondet.
%  The same as shift/1.
shift_for_copy(Ball) :-
    shift(Ball).
