% The clauses of the program that have led to the running goal.
%
% A clause that has made its last call has left no frame, so it is not listed. Nor are the libraries'.

:- module(prolog_stack,
    [ backtrace/1, get_prolog_backtrace/2, get_prolog_backtrace/3, print_prolog_backtrace/2,
      print_prolog_backtrace/3, prolog_stack_frame_property/2, prolog_current_frame/1,
      prolog_frame_attribute/3
    ]).

%! backtrace(+Most) is det.
%  Prints the callers of this goal on standard error, innermost first and at most Most of them.
backtrace(Most) :-
    get_prolog_backtrace(Most, Frames),
    print_prolog_backtrace(user_error, Frames).

%! get_prolog_backtrace(+Most, -Frames) is det.
%! get_prolog_backtrace(+Most, -Frames, +Options) is det.
%  Frames lists those callers, up to 10,000. Their arguments are not kept, and no option is honoured.
get_prolog_backtrace(Most, Frames) :-
    '$callers'(Most, Callers),
    length(Callers, Level),
    frames(Callers, Level, Frames).

get_prolog_backtrace(Most, Frames, Options) :-
    ignore_options(Options, get_prolog_backtrace/3),
    get_prolog_backtrace(Most, Frames).

ignore_options(Options, Predicate) :-
    must_be(list, Options),
    forall(member(Option, Options), '$ignore_option'(Option, Predicate)).

frames([], _, []).
frames([Qualified-Place|Callers], Level, [frame(Level, Place, Predicate)|Frames]) :-
    ( Qualified = user:Predicate -> true ; Predicate = Qualified ),
    Below is Level - 1,
    frames(Callers, Below, Frames).

%! print_prolog_backtrace(+Stream, +Frames) is det.
%! print_prolog_backtrace(+Stream, +Frames, +Options) is det.
%  Writes a line for each frame.
print_prolog_backtrace(Stream, Frames) :-
    must_be(list, Frames),
    forall(member(Frame, Frames), print_frame(Stream, Frame)).

print_prolog_backtrace(Stream, Frames, Options) :-
    ignore_options(Options, print_prolog_backtrace/3),
    print_prolog_backtrace(Stream, Frames).

print_frame(Stream, frame(Level, File:Line, Predicate)) :- !,
    format(Stream, "  [~d] ~q at ~w:~d~n", [Level, Predicate, File, Line]).
print_frame(Stream, frame(Level, asserted, Predicate)) :- !,
    format(Stream, "  [~d] ~q, in an asserted clause~n", [Level, Predicate]).
print_frame(_, Other) :-
    type_error(frame, Other).

%! prolog_stack_frame_property(+Frame, ?Property) is nondet.
%  Property is level(N), predicate(Indicator) or location(File:Line).
prolog_stack_frame_property(frame(Level, _, _), level(Level)).
prolog_stack_frame_property(frame(_, _, Predicate), predicate(Predicate)).
prolog_stack_frame_property(frame(_, File:Line, _), location(File:Line)).

%! prolog_current_frame(-Frame) is det.
%! prolog_frame_attribute(+Frame, +Key, ?Value) is det.
%  These raise an error: a frame does not keep its goal, and many calls have no frame.
prolog_current_frame(_) :-
    no_frames(prolog_current_frame/1).

prolog_frame_attribute(_, _, _) :-
    no_frames(prolog_frame_attribute/3).

no_frames(Predicate) :-
    Hint = 'frames cannot be inspected, but get_prolog_backtrace/2 lists the callers',
    throw(error(not_implemented(procedure, Predicate), context(_, Hint))).
