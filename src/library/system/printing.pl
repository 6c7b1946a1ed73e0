% Output that calls the program: portray/1, and the directives ~p and ~@ of format/2.

:- module(printing, [print/1, print/2, '$format_with_calls'/4, '$write_portrayed'/3]).

%! print(@Term) is det.
%! print(+Stream, @Term) is det.
%  As writeq/1, but user:portray/1, if it is defined, is first offered each subterm.
print(Term) :-
    current_output(Stream),
    print(Stream, Term).

print(Stream, Term) :-
    (   '$defines'(user, portray, 1),
        acyclic_term(Term)
    ->  portrayed(Term, Shown)
    ;   Shown = Term
    ),
    writeq(Stream, Shown).

%! '$write_portrayed'(+Stream, @Term, +Options) is det.
%  write_term/3 with portray(true).
'$write_portrayed'(Stream, Term, Options) :-
    ( acyclic_term(Term) -> portrayed(Term, Shown) ; Shown = Term ),
    append(Options, [numbervars(true), portray(false)], Plain),
    write_term(Stream, Shown, Plain).

% The writer puts the text of '$VAR'('$text'(String)) on the page as it is.
portrayed(Term, Shown) :-
    (   var(Term)
    ->  Shown = Term
    ;   with_output_to(string(Text), \+ \+ user:portray(Term))
    ->  Shown = '$VAR'('$text'(Text))
    ;   Term = [Head|Tail]
    ->  Shown = [First|Rest],
        portrayed(Head, First),
        portrayed_tail(Tail, Rest)
    ;   Term =.. [Name|Arguments],
        maplist(portrayed, Arguments, Parts),
        Shown =.. [Name|Parts]
    ).

portrayed_tail(Tail, Shown) :-
    (   nonvar(Tail), Tail = [Head|More]
    ->  Shown = [First|Rest],
        portrayed(Head, First),
        portrayed_tail(More, Rest)
    ;   Tail == []
    ->  Shown = []
    ;   portrayed(Tail, Shown)
    ).

%! '$format_with_calls'(+Sink, +Template, +Module, +Arguments) is det.
%  Arguments are Letter-Argument pairs. Those for ~p and ~@ become the text that they write.
'$format_with_calls'(Sink, Template, Module, Pairs) :-
    maplist(argument(Module), Pairs, Arguments),
    '$format'(Sink, Template, Arguments).

argument(_, p-Term, '$VAR'('$text'(Text))) :- !,
    with_output_to(string(Text), print(Term)).
argument(Module, (@)-Goal, Text) :- !,
    with_output_to(string(Text), \+ \+ Module:Goal).
argument(_, _-Argument, Argument).
