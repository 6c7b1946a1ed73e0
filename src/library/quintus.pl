% Predicates of Quintus Prolog, for programs that were written for it.

:- module(quintus,
    [ simple/1, genarg/3, atom_char/2, midstring/3, midstring/4, midstring/5, midstring/6,
      on_exception/3, raise_exception/1, prolog_flag/2, no_style_check/1, compile/1,
      skip_line/0, skip_line/1, stream_position/3, current_stream/3, date/1, unix/1,
      abs/2, sign/2, floor/2, ceiling/2, round/2, sqrt/2, log/2, log10/2,
      sin/2, cos/2, tan/2, asin/2, acos/2, atan/2, atan2/3, pow/3
    ]).

:- meta_predicate
    on_exception(?, 0, 0),
    compile(:).

%! simple(@Term) is semidet.
%  Term is a variable or atomic.
simple(Term) :- \+ compound(Term).

%! unix(+Request) is semidet.
%  Request is system(Command) or shell(Command) to run one, access(File, 0) to test that File exists,
%  cd or cd(Directory), or args(List) or argv(List) for the command line, the latter with its numbers read.
unix(Request) :-
    must_be(callable, Request),
    (   ( Request = system(Command) ; Request = shell(Command) ) -> shell(Command)
    ;   Request = access(File, 0) -> access_file(File, exist)
    ;   Request = cd -> cd
    ;   Request = cd(Directory) -> working_directory(_, Directory)
    ;   Request = args(Words) -> current_prolog_flag(argv, Words)
    ;   Request = argv(Values) -> current_prolog_flag(argv, Words), maplist(word_value, Words, Values)
    ;   domain_error(unix_request, Request)
    ).

word_value(Word, Value) :- ( atom_number(Word, Number) -> Value = Number ; Value = Word ).

%! genarg(?N, +Term, ?Argument) is nondet.
%  The same as arg/3, which also enumerates.
genarg(N, Term, Argument) :- arg(N, Term, Argument).

%! date(-Date) is det.
%  Date is today, as date(Year, Month, Day).
date(date(Year, Month, Day)) :-
    get_time(Now),
    stamp_date_time(Now, date(Year, Month, Day, _, _, _, _, _, _), local).

%! atom_char(?Char, ?Code) is det.
%  The same as char_code/2.
atom_char(Char, Code) :- char_code(Char, Code).

%! midstring(?ABC, ?B, ?AC) is nondet.
%! midstring(?ABC, ?B, ?AC, ?LengthA) is nondet.
%! midstring(?ABC, ?B, ?AC, ?LengthA, ?LengthB) is nondet.
%! midstring(?ABC, ?B, ?AC, ?LengthA, ?LengthB, ?LengthC) is nondet.
%  The atom ABC is made of the parts A, B and C, and AC is made of A and C.
%      ?- midstring(abcd, B, AC, 1, 2).
midstring(ABC, B, AC) :- midstring(ABC, B, AC, _, _, _).

midstring(ABC, B, AC, LengthA) :- midstring(ABC, B, AC, LengthA, _, _).

midstring(ABC, B, AC, LengthA, LengthB) :- midstring(ABC, B, AC, LengthA, LengthB, _).

midstring(ABC, B, AC, LengthA, LengthB, LengthC) :-
    (   nonvar(ABC)
    ->  sub_atom(ABC, LengthA, LengthB, LengthC, B),
        sub_atom(ABC, 0, LengthA, _, A),
        sub_atom(ABC, _, LengthC, 0, C),
        atom_concat(A, C, AC)
    ;   atom_length(B, LengthB),
        sub_atom(AC, 0, LengthA, LengthC, A),
        atom_concat(A, C, AC),
        atomic_list_concat([A, B, C], ABC)
    ).

%! on_exception(?Catcher, :Goal, :Recovery) is nondet.
%  catch/3 with the catcher first.
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).

%! raise_exception(+Ball)
%  The same as throw/1.
raise_exception(Ball) :- throw(Ball).

%! prolog_flag(?Flag, ?Value) is nondet.
%  The same as current_prolog_flag/2.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%! no_style_check(+Check) is semidet.
%  Turns off the warnings about single_var or discontiguous, or all of them.
no_style_check(single_var) :- style_check(-singleton).
no_style_check(discontiguous) :- style_check(-(discontiguous)).
no_style_check(all) :- no_style_check(single_var), no_style_check(discontiguous).

%! compile(:Files) is det.
%  The same as consult/1, which always compiles.
compile(Files) :- consult(Files).

%! skip_line is det.
%! skip_line(+Stream) is det.
%  Reads up to and including the next newline.
skip_line :- skip(0'\n).

skip_line(Stream) :- skip(Stream, 0'\n).

%! stream_position(+Stream, -Old, +New) is det.
%  Stream was at the position Old, and is now at New.
stream_position(Stream, Old, New) :-
    once(stream_property(Stream, position(Old))),
    set_stream_position(Stream, New).

%! current_stream(?File, ?Mode, ?Stream) is nondet.
%  Stream is open on File, and Mode is read or write.
current_stream(File, Mode, Stream) :-
    stream_property(Stream, file_name(File)),
    ( stream_property(Stream, input) -> Mode = read ; Mode = write ).

%! abs(+X, -Y) is det.
%! sign(+X, -Y) is det.
%! floor(+X, -Y) is det.
%! ceiling(+X, -Y) is det.
%! round(+X, -Y) is det.
%! sqrt(+X, -Y) is det.
%! log(+X, -Y) is det.
%! log10(+X, -Y) is det.
%! sin(+X, -Y) is det.
%! cos(+X, -Y) is det.
%! tan(+X, -Y) is det.
%! asin(+X, -Y) is det.
%! acos(+X, -Y) is det.
%! atan(+X, -Y) is det.
%  Y is the value at X of the function with the same name.
abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).
sqrt(X, Y) :- Y is sqrt(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).

%! atan2(+Y, +X, -Angle) is det.
%  Angle is the direction of the point (X, Y).
atan2(Y, X, Angle) :- Angle is atan2(Y, X).

%! pow(+Base, +Exponent, -Power) is det.
%  Power is Base to the power of Exponent.
pow(Base, Exponent, Power) :- Power is Base ** Exponent.
