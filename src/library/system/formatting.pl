% The directives of format/2 that call a goal, such as ~@.

:- module(formatting, ['$format_to_sink'/3, '$format_direct'/3, '$format_captured'/2]).

%! '$format_to_sink'(+Sink, +Template, +Arguments) is semidet.
%  format/3 to a sink such as atom(A), by way of a stream that a called goal can write to.
'$format_to_sink'(Sink, Template, Arguments) :-
    with_output_to(Sink, format(Template, Arguments)).

%! '$format_direct'(+Goal, +Stream, +Resume) is semidet.
%  Runs the Goal of a directive, which writes straight to Stream. Resume formats the rest.
'$format_direct'(Goal, Stream, Resume) :-
    current_output(Old),
    setup_call_cleanup(set_output(Stream), once(Goal), set_output(Old)),
    call(Resume, "").

%! '$format_captured'(+Goal, +Resume) is semidet.
%  The same within a column, where Resume has to place the text that Goal writes.
'$format_captured'(Goal, Resume) :-
    with_output_to(string(Text), Goal),
    call(Resume, Text).
