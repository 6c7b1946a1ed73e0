:- module(contexts,
    [ who/1, who_indirectly/1, who_plainly/1, secrets/3, remember/1, changing/1, text/1,
      op(700, xfx, ===>)
    ]).

:- op(200, xfx, ~~).
:- set_prolog_flag(double_quotes, codes).
:- module_transparent who/1, who_indirectly/1, secrets/3, remember/1, changing/1.
:- dynamic changing/1.

who(Module) :- context_module(Module).
who_indirectly(Module) :- who(Module).
who_plainly(Module) :- who(Module).

secret(contexts).
secrets(Own, Called, Found) :- secret(Own), call(secret, Called), findall(X, secret(X), Found).

remember(X) :- assertz(noted(X)).

changing(first).

text("a").
