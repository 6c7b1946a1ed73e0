% Capturing what goes to the standard streams. Programs know this as library(streams).

:- module(streams_capture, [with_output_to/3]).

:- meta_predicate with_output_to(?, 0, +).

%! with_output_to(?Sink, :Goal, +Options) is semidet.
%  As with_output_to/2. The option capture(Aliases) also takes what goes to user_output or
%  user_error, and color(true) makes the output count as a terminal.
%      ?- with_output_to(string(Text), format(user_error, "oops", []), [capture([user_error])]).
with_output_to(Sink, Goal, Options) :-
    option(capture(Aliases), Options, []),
    must_be(list(oneof([user_output, user_error])), Aliases),
    option(color(IsTerminal), Options, false),
    with_output_to(Sink, ( current_output(Out),
                           set_stream(Out, tty(IsTerminal)),
                           redirected(Aliases, Out, Goal)
                         )).

redirected([], _, Goal) :-
    once(Goal).
redirected([Alias|Aliases], Out, Goal) :-
    once(stream_property(Old, alias(Alias))),
    setup_call_cleanup(set_stream(Out, alias(Alias)),
                       redirected(Aliases, Out, Goal),
                       set_stream(Old, alias(Alias))).
