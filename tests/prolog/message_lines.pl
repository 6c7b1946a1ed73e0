% The words of messages, and their layout.

show(Prefix, Lines) :-
    current_output(Stream),
    print_message_lines(Stream, Prefix, Lines).

%?- message_to_string(hello(1), A), message_to_string(format("no arguments"), B).
%@ A = "Unknown message: hello(1)", B = "no arguments".
%?- show(kind(warning), [begin(warning, _), a, nl, url(address, label), end(_)]).
%@ Warning: a
%@ Warning: label
%@ true.
%?- show('~w: '-[step], [working, flush]), show('unseen', [at_same_line, ' done']).
%@ step: working done
%@ true.
%?- message_to_codes(_, format("~w and ~w", [one]), _Codes), sub_string(_Codes, _, _, _, "could not be printed").
%@ true.
