% Tests of library(portray_text).

shown(Term, Text) :-
    setup_call_cleanup(portray_text(true), format(string(Text), "~p", [Term]), portray_text(false)).

%?- shown(f(`one\n`, `ab`, [1, 2, 3]), Text).
%@ Text = "f(`one\\n`,[97,98],[1,2,3])".
%?- set_portray_text(ellipsis, Old, 8), shown(`abcdefghijk`, Text).
%@ Old = 30, Text = "`abc...ghijk`".
