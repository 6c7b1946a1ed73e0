% Showing a list of character codes as text, wherever print/1 is used.

:- module(portray_text, [portray_text/1, set_portray_text/2, set_portray_text/3]).

:- multifile user:portray/1, portray_text:is_text_code/1.
:- dynamic user:portray/1, setting/2.

setting(enabled, true).
setting(min_length, 3).
setting(ellipsis, 30).

%! portray_text(+Enabled) is det.
%  Switches the showing of codes as text on or off. It is on once the library is loaded. The codes are
%  those of printable ASCII, and any for which portray_text:is_text_code/1 holds.
%      ?- portray_text(true), print(`hello`).
portray_text(Enabled) :-
    set_portray_text(enabled, Enabled).

%! set_portray_text(+Key, +Value) is det.
%! set_portray_text(+Key, ?Old, +New) is semidet.
%  Changes enabled, min_length for the shortest list that is shown as text, or ellipsis for the
%  longest that is shown whole.
set_portray_text(Key, Value) :-
    set_portray_text(Key, _, Value).

set_portray_text(Key, Old, New) :-
    must_be(oneof([enabled, min_length, ellipsis]), Key),
    once(setting(Key, Old)),
    ( Key == enabled -> must_be(boolean, New) ; must_be(nonneg, New) ),
    retractall(setting(Key, _)),
    assertz(setting(Key, New)).

user:portray(List) :-
    setting(enabled, true),
    '$skip_list'(Length, List, Tail),
    ( Tail == [] ; var(Tail) ),
    setting(min_length, Shortest),
    Length >= max(1, Shortest),
    length(Codes, Length),
    append(Codes, _, List),
    maplist(text_code, Codes),
    !,
    ( current_prolog_flag(back_quotes, codes) -> Quote = 0'` ; Quote = 0'" ),
    shortened(Codes, Length, Shown),
    put_code(Quote),
    maplist(put_escaped(Quote), Shown),
    ( var(Tail) -> format("|~p", [Tail]) ; true ),
    put_code(Quote).

text_code(Code) :-
    integer(Code),
    once(( between(32, 126, Code) ; escape(Code, _) ; portray_text:is_text_code(Code) )).

shortened(Codes, Length, Shown) :-
    setting(ellipsis, Longest),
    (   Length > Longest, Longest > 5
    ->  Kept is Longest - 5,
        length(Front, Kept),
        append(Front, _, Codes),
        length(Back, 5),
        once(append(_, Back, Codes)),
        append([Front, `...`, Back], Shown)
    ;   Shown = Codes
    ).

put_escaped(Quote, Code) :-
    (   ( Code == Quote -> Letter = Code ; escape(Code, Letter) )
    ->  format("\\~c", [Letter])
    ;   put_code(Code)
    ).

escape(0'\\, 0'\\).
escape(0'\t, 0't).
escape(0'\n, 0'n).
escape(0'\r, 0'r).
