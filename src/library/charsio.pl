% Reading from and writing to lists of character codes, which Quintus Prolog called chars.
%
% Where there is an argument Tail, the list of codes ends in it.

:- module(charsio,
    [ format_to_chars/3, format_to_chars/4, write_to_chars/2, write_to_chars/3,
      atom_to_chars/2, atom_to_chars/3, number_to_chars/2, number_to_chars/3,
      with_output_to_chars/2, with_output_to_chars/3, with_output_to_chars/4,
      read_from_chars/2, read_term_from_chars/3, open_chars_stream/2
    ]).

:- meta_predicate
    with_output_to_chars(0, -),
    with_output_to_chars(0, -, ?),
    with_output_to_chars(0, -, -, ?).

%! format_to_chars(+Format, +Arguments, -Codes) is det.
%! format_to_chars(+Format, +Arguments, -Codes, ?Tail) is det.
%  Codes is what format/2 would write.
format_to_chars(Format, Arguments, Codes) :-
    format(codes(Codes), Format, Arguments).

format_to_chars(Format, Arguments, Codes, Tail) :-
    format_to_chars(Format, Arguments, Written),
    append(Written, Tail, Codes).

%! write_to_chars(+Term, -Codes) is det.
%! write_to_chars(+Term, -Codes, ?Tail) is det.
%  Codes is what write/1 would write.
write_to_chars(Term, Codes) :-
    format_to_chars("~w", [Term], Codes).

write_to_chars(Term, Codes, Tail) :-
    format_to_chars("~w", [Term], Codes, Tail).

%! atom_to_chars(+Atom, -Codes) is det.
%! atom_to_chars(+Atom, -Codes, ?Tail) is det.
%  Codes spells Atom.
atom_to_chars(Atom, Codes) :-
    atom_codes(Atom, Codes).

atom_to_chars(Atom, Codes, Tail) :-
    write_to_chars(Atom, Codes, Tail).

%! number_to_chars(+Number, -Codes) is det.
%! number_to_chars(+Number, -Codes, ?Tail) is det.
%  Codes spells Number.
number_to_chars(Number, Codes) :-
    number_codes(Number, Codes).

number_to_chars(Number, Codes, Tail) :-
    must_be(number, Number),
    write_to_chars(Number, Codes, Tail).

%! with_output_to_chars(:Goal, -Codes) is semidet.
%! with_output_to_chars(:Goal, -Codes, ?Tail) is semidet.
%! with_output_to_chars(:Goal, -Stream, -Codes, ?Tail) is semidet.
%  Calls Goal once. Codes is what it writes to the current output, which is Stream meanwhile.
with_output_to_chars(Goal, Codes) :-
    with_output_to(codes(Codes), Goal).

with_output_to_chars(Goal, Codes, Tail) :-
    with_output_to_chars(Goal, _, Codes, Tail).

with_output_to_chars(Goal, Stream, Codes, Tail) :-
    with_output_to(codes(Written), ( current_output(Stream), Goal )),
    append(Written, Tail, Codes).

%! read_from_chars(+Codes, -Term) is det.
%! read_term_from_chars(+Codes, -Term, +Options) is det.
%  Term is read from Codes, which need not end in a full stop. Options are for read_term/2.
read_from_chars(Codes, Term) :-
    read_term_from_chars(Codes, Term, []).

read_term_from_chars(Codes, Term, Options) :-
    string_codes(String, Codes),
    (   split_string(String, "", " \t\r\n", [""])
    ->  Term = end_of_file
    ;   term_string(Read, String, Options),
        Term = Read
    ).

%! open_chars_stream(+Codes, -Stream) is det.
%  Stream is an input stream that holds Codes.
open_chars_stream(Codes, Stream) :-
    string_codes(String, Codes),
    open_string(String, Stream).
