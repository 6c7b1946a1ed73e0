% Colour and emphasis on a terminal.

:- module(ansi_term, [ansi_format/3, ansi_hyperlink/2, ansi_hyperlink/3]).

:- meta_predicate ansi_format(+, +, :).

:- create_prolog_flag(color_term, true, [type(boolean), keep(true)]).
:- create_prolog_flag(hyperlink_term, false, [type(boolean), keep(true)]).

%! ansi_format(+Attributes, +Format, :Arguments) is det.
%  Like format/2, with an attribute or a list of them: bold, underline and the like, fg(Colour),
%  bg(Colour), their bright forms hfg and hbg, fg8(N), bg8(N), fg(R, G, B) or bg(R, G, B). The
%  attributes are left out unless the output is a terminal and NO_COLOR is unset.
%      ?- ansi_format([bold, fg(red)], "~w~n", [stop]).
ansi_format(Attributes, Format, Qualified) :-
    strip_module(Qualified, Module, Arguments),
    (   shows_colour
    ->  flatten(Attributes, List),
        convlist(parameters, List, Nested),
        append(Nested, Parameters),
        atomic_list_concat(Parameters, ;, Sequence),
        current_output(Stream),
        setup_call_cleanup(escape(Stream, "\e[~wm", [Sequence]),
                           Module:format(Format, Arguments),
                           escape(Stream, "\e[0m", []))
    ;   call(Module:format(Format, Arguments))
    ).

% An escape sequence takes no room on the screen, so it must not move the column stops of format/2.
escape(Stream, Format, Arguments) :-
    line_position(Stream, Column),
    format(Stream, Format, Arguments),
    set_stream(Stream, line_position(Column)).

%! ansi_hyperlink(+Stream, +Location) is det.
%! ansi_hyperlink(+Stream, +URL, +Label) is det.
%  Writes Label, or a Location that is a URL, File, File:Line or File:Line:Column. It is a link if
%  Stream is a terminal and the flag hyperlink_term is true.
ansi_hyperlink(Stream, Location) :-
    ansi_hyperlink(Stream, Location, Location).

ansi_hyperlink(Stream, Location, Label) :-
    (   current_prolog_flag(hyperlink_term, true),
        stream_property(Stream, tty(true))
    ->  address(Location, Address),
        url_iri(URL, Address),
        escape(Stream, "\e]8;;~w\e\\", [URL]),
        write(Stream, Label),
        escape(Stream, "\e]8;;\e\\", [])
    ;   write(Stream, Label)
    ).

address(Location, Address) :-
    (   Location = File:Place
    ->  address(File, Whole),
        format(atom(Address), "~w#L~w", [Whole, Place])
    ;   is_absolute_url(Location)
    ->  url_iri(Location, Address)
    ;   absolute_file_name(Location, Path),
        atom_concat('file://', Path, Address)
    ).

shows_colour :-
    current_output(Stream),
    stream_property(Stream, tty(true)),
    \+ getenv('NO_COLOR', _),
    \+ current_prolog_flag(color_term, false).

% The numbers that select an attribute in an escape sequence.
parameters(reset, [0]).
parameters(bold, [1]).
parameters(faint, [2]).
parameters(italic, [3]).
parameters(underline, [4]).
parameters(blink(slow), [5]).
parameters(blink(rapid), [6]).
parameters(negative, [7]).
parameters(conceal, [8]).
parameters(crossed_out, [9]).
parameters(underline(double), [21]).
parameters(framed, [51]).
parameters(encircled, [52]).
parameters(overlined, [53]).
parameters(fg(Colour), Parameters) :- colour(Colour, 30, Parameters).
parameters(bg(Colour), Parameters) :- colour(Colour, 40, Parameters).
parameters(hfg(Name), [N]) :- colour_number(Name, Number), N is 90 + Number.
parameters(hbg(Name), [N]) :- colour_number(Name, Number), N is 100 + Number.
parameters(fg8(Colour), [38, 5, N]) :- palette_index(Colour, N).
parameters(bg8(Colour), [48, 5, N]) :- palette_index(Colour, N).
parameters(fg(R, G, B), [38, 2, R, G, B]).
parameters(bg(R, G, B), [48, 2, R, G, B]).

% A colour is a name, an index in the palette, '#RRGGBB' or '#RGB'.
colour(Colour, Base, Parameters) :-
    Extended is Base + 8,
    (   integer(Colour)
    ->  Parameters = [Extended, 5, Colour]
    ;   colour_number(Colour, Number)
    ->  N is Base + Number,
        Parameters = [N]
    ;   atom_concat(#, Digits, Colour),
        atom_chars(Digits, Chars),
        ( Chars = [R1, G1, B1] -> Six = [R1, R1, G1, G1, B1, B1] ; Six = Chars ),
        atom_chars(Hexadecimal, ['0', x|Six]),
        atom_number(Hexadecimal, Bits),
        R is Bits >> 16,
        G is (Bits >> 8) /\ 255,
        B is Bits /\ 255,
        Parameters = [Extended, 2, R, G, B]
    ).

palette_index(Colour, Index) :-
    (   integer(Colour)
    ->  Index = Colour
    ;   Colour = h(Name)
    ->  colour_number(Name, Number),
        Index is Number + 8
    ;   colour_number(Colour, Index)
    ).

colour_number(black, 0).
colour_number(red, 1).
colour_number(green, 2).
colour_number(yellow, 3).
colour_number(blue, 4).
colour_number(magenta, 5).
colour_number(cyan, 6).
colour_number(white, 7).
colour_number(default, 9).
