% Messages that programs print, and the hooks that let them choose the words.

:- module(messages,
    [ print_message/2, print_message_lines/3, message_to_codes/3, translate_message//1,
      '$is_message_taken'/3, '$own_words'/2
    ]).

:- multifile prolog:message//1, prolog:error_message//1, prolog:message_context//1.

%! print_message(+Kind, +Message) is det.
%  Reports Message on standard error, unless Kind is silent or user:message_hook/3 takes it.
%  prolog:message//1 and prolog:error_message//1 can give the words.
print_message(Kind, Message) :-
    must_be(nonvar, Kind),
    lines(Message, Lines),
    (   is_taken(Message, Kind, Lines)
    ->  true
    ;   is_muted(Kind)
    ->  true
    ;   ( Kind == error ; Kind == warning )
    ->  text(Lines, Text),
        '$report'(Kind, Text)
    ;   print_message_lines(user_error, kind(Kind), Lines)
    ).

% A hook may print the message that it was given, and is then not asked again.
is_taken(Message, Kind, Lines) :-
    \+ ( nb_current('$in_message_hook', Running), memberchk_variant(Message, Running) ),
    ( nb_current('$in_message_hook', Outer) -> true ; Outer = [] ),
    \+ \+ ( b_setval('$in_message_hook', [Message|Outer]),
            (   '$defines'(user, thread_message_hook, 3),
                user:thread_message_hook(Message, Kind, Lines)
            ;   user:message_hook(Message, Kind, Lines)
            )
          ).

memberchk_variant(Message, Running) :-
    '$member'(Other, Running),
    Other =@= Message.

%! '$is_message_taken'(+Kind, +Message, +Text) is semidet.
%  Offers the hook one of the system's own messages, whose words are Text.
'$is_message_taken'(Kind, Message, Text) :-
    is_taken(Message, Kind, ['~w'-[Text]]).

%! '$own_words'(+Ball, -Text) is semidet.
%  The program's words for an uncaught exception.
'$own_words'(Ball, Text) :-
    phrase(own_words(Ball), Lines),
    text(Lines, Text).

%! translate_message(+Message)// is det.
%  The lines that print_message/2 has for Message.
translate_message(Message, Lines, Rest) :-
    lines(Message, Own),
    append(Own, Rest, Lines).

is_muted(silent).
is_muted(informational) :- current_prolog_flag(verbose, silent).
is_muted(banner) :- current_prolog_flag(verbose, silent).
is_muted(debug(Topic)) :- \+ debugging(Topic).

lines(Message, Lines) :-
    (   nonvar(Message),
        phrase(words(Message), Lines)
    ->  true
    ;   '$describe'(Message, Text),
        % Nothing has thrown a term that is only printed.
        (   string_concat("uncaught exception: ", Shown, Text)
        ->  Lines = ['Unknown message: ~w'-[Shown]]
        ;   Lines = ['~w'-[Text]]
        )
    ).

own_words(Message) --> prolog:message(Message).
own_words(error(Formal, Context)) -->
    { nonvar(Formal) },
    prolog:error_message(Formal),
    ( { nonvar(Context) }, prolog:message_context(Context) -> [] ; [] ).

words(Message) --> own_words(Message).
words(format(Template, Arguments)) --> [Template-Arguments].
words(format(Template)) --> [Template-[]].
words(debug(Template, Arguments)) --> [Template-Arguments].

%! print_message_lines(+Stream, +Prefix, +Lines) is det.
%  Writes Lines, a list of Template-Arguments, templates and nl, with Prefix before each line.
%  Prefix is a template or kind(Kind). If Lines ends in flush its last line stays open, and a list
%  that starts with at_same_line goes on there.
print_message_lines(Stream, Prefix, Lines) :-
    must_be(list, Lines),
    text(Lines, Text),
    ( string_concat(Body, "\n", Text) -> true ; Body = Text ),
    split_string(Body, "\n", "", [First|Others]),
    ( Prefix = kind(Kind) -> kind_prefix(Kind, Start) ; text([Prefix], Start) ),
    ( Lines = [at_same_line|_] -> true ; format(Stream, "~N~w", [Start]) ),
    write(Stream, First),
    forall(member(Other, Others), format(Stream, "~n~w~w", [Start, Other])),
    ( last(Lines, flush) -> flush_output(Stream) ; nl(Stream) ).

kind_prefix(error, 'ERROR: ') :- !.
kind_prefix(warning, 'Warning: ') :- !.
kind_prefix(help, '') :- !.
kind_prefix(_, '% ').

%! message_to_codes(?Kind, +Message, -Codes) is det.
%  Codes are the words that print_message/2 has for Message.
message_to_codes(_, Message, Codes) :-
    lines(Message, Lines),
    text(Lines, Text),
    string_codes(Text, Codes).

text(Lines, Text) :-
    with_output_to(string(Text), forall(member(Element, Lines), guarded(Element))).

% A fault in the words of a message must not take the place of the message.
guarded(Element) :-
    catch(element(Element), error(Formal, Context), unprintable(Element, error(Formal, Context))).

unprintable(Element, Error) :-
    '$describe'(Error, Why),
    format("~q could not be printed: ~w", [Element, Why]).

element(nl) :- !, nl.
element(Template-Arguments) :- !, format(Template, Arguments).
element(ansi(_, Template, Arguments)) :- !, format(Template, Arguments).
element(url(Place)) :- !, write(Place).
element(url(_, Label)) :- !, write(Label).
element(Layout) :- memberchk(Layout, [flush, at_same_line, eol, begin(_, _), end(_)]), !.
element(Template) :- format(Template, []).
