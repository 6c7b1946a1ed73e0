:- module(greetings, []).

:- use_module(library(macros)).

#define(who, world).
#define(greeting, hello(#who)).
