% Reading from and writing to lists of character codes. These are the names that SICStus Prolog has
% for the predicates of library(charsio).
%
% Where there is an argument Tail, the list of codes ends in it.

:- module(codesio,
    [ format_to_codes/3, format_to_codes/4, write_to_codes/2, write_to_codes/3,
      write_term_to_codes/3, write_term_to_codes/4,
      with_output_to_codes/2, with_output_to_codes/3, with_output_to_codes/4,
      read_from_codes/2, read_term_from_codes/3, open_codes_stream/2
    ]).

:- meta_predicate
    with_output_to_codes(0, -),
    with_output_to_codes(0, -, ?),
    with_output_to_codes(0, -, -, ?).

%! format_to_codes(+Format, +Arguments, -Codes) is det.
%! format_to_codes(+Format, +Arguments, -Codes, ?Tail) is det.
%  Codes is what format/2 would write.
format_to_codes(Format, Arguments, Codes) :- format_to_chars(Format, Arguments, Codes).
format_to_codes(Format, Arguments, Codes, Tail) :- format_to_chars(Format, Arguments, Codes, Tail).

%! write_to_codes(+Term, -Codes) is det.
%! write_to_codes(+Term, -Codes, ?Tail) is det.
%  Codes is what write/1 would write.
write_to_codes(Term, Codes) :- write_to_chars(Term, Codes).
write_to_codes(Term, Codes, Tail) :- write_to_chars(Term, Codes, Tail).

%! write_term_to_codes(+Term, -Codes, +Options) is det.
%! write_term_to_codes(+Term, -Codes, ?Tail, +Options) is det.
%  Codes is what write_term/2 would write.
write_term_to_codes(Term, Codes, Options) :-
    write_term_to_codes(Term, Codes, [], Options).

write_term_to_codes(Term, Codes, Tail, Options) :-
    format_to_chars("~W", [Term, Options], Codes, Tail).

%! with_output_to_codes(:Goal, -Codes) is semidet.
%! with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
%! with_output_to_codes(:Goal, -Stream, -Codes, ?Tail) is semidet.
%  Calls Goal once. Codes is what it writes to the current output, which is Stream meanwhile.
with_output_to_codes(Goal, Codes) :- with_output_to_chars(Goal, Codes).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to_chars(Goal, Codes, Tail).
with_output_to_codes(Goal, Stream, Codes, Tail) :- with_output_to_chars(Goal, Stream, Codes, Tail).

%! read_from_codes(+Codes, -Term) is det.
%! read_term_from_codes(+Codes, -Term, +Options) is det.
%  Term is read from Codes, which need not end in a full stop. Options are for read_term/2.
read_from_codes(Codes, Term) :- read_from_chars(Codes, Term).
read_term_from_codes(Codes, Term, Options) :- read_term_from_chars(Codes, Term, Options).

%! open_codes_stream(+Codes, -Stream) is det.
%  Stream is an input stream that holds Codes.
open_codes_stream(Codes, Stream) :- open_chars_stream(Codes, Stream).
