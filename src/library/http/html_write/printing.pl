% Delivering what was posted, and printing tokens.

%! html_post(+Channel, :Content)// is det.
%  Content is to appear where Channel is received. The channel head is at the end of that element.
html_post(Channel, Content) -->
    [mailbox(Channel, post(Content))].

%! html_receive(+Channel)// is det.
%! html_receive(+Channel, :Handler)// is det.
%  The place for all that the page posts to Channel: sorted and without repeats, or as the grammar
%  rule Handler makes it from a list of Module:Content.
html_receive(Channel) -->
    html_receive(Channel, sorted).

html_receive(Channel, Handler) -->
    [mailbox(Channel, receive(Handler))].

sorted(Posted) -->
    { sort(Posted, Sorted) },
    html(Sorted).

% The hook lets library(http/html_head) see all that is posted to the head at once.
in_order(Posted) -->
    { list_to_set(Posted, Distinct),
      ( html_write:html_head_expansion(Distinct, Expanded) -> true ; Expanded = Distinct )
    },
    html(Expanded).

%! print_html(+Tokens) is det.
%! print_html(+Stream, +Tokens) is det.
%  Prints the Tokens of html//1. A character that Stream cannot encode becomes an entity.
print_html(Tokens) :-
    current_output(Stream),
    print_html(Stream, Tokens).

print_html(Stream, Tokens) :-
    must_be(list, Tokens),
    ( stream_property(Stream, representation_errors(Old)) -> true ; Old = error ),
    setup_call_cleanup(set_stream(Stream, representation_errors(xml)),
                       print_part(Tokens, [], Stream),
                       set_stream(Stream, representation_errors(Old))).

% What a handler makes may post too, to the channels that are received within it.
print_part(Tokens, Outer, Stream) :-
    convlist(posted, Tokens, Own),
    append(Outer, Own, Posts),
    print_tokens(Tokens, 0, Posts, Stream).

posted(mailbox(Channel, post(Content)), Channel-Content).

% Newlines is the number that have been printed since the last token of another kind.
print_tokens([], _, _, _).
print_tokens([Token|Tokens], Newlines, Posts, Stream) :-
    (   Token = nl(Wanted)
    ->  Printed is max(Wanted, Newlines),
        Missing is Printed - Newlines,
        format(Stream, "~*c", [Missing, 0'\n])
    ;   print_token(Token, Posts, Stream),
        Printed = 0
    ),
    print_tokens(Tokens, Printed, Posts, Stream).

print_token(mailbox(Channel, What), Posts, Stream) :- !,
    (   What = receive(Handler),
        partition(on_channel(Channel), Posts, Delivered, Others),
        pairs_values(Delivered, Contents),
        Contents \== []
    ->  once(phrase(call(Handler, Contents), Tokens)),
        print_part(Tokens, Others, Stream)
    ;   true
    ).
print_token(Text, _, Stream) :-
    write(Stream, Text).

on_channel(Channel, Other-_) :-
    Channel == Other.

%! html_print_length(+Tokens, -Length) is det.
%  print_html/1 prints Length characters for Tokens.
html_print_length(Tokens, Length) :-
    with_output_to(string(Text), print_html(Tokens)),
    string_length(Text, Length).
