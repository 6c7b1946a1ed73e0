% Tests of library(macros).

:- use_module(library(macros)).

#define(width, 40).
#define(twice(N), Value) :- Value is 2*N.
#define(ends, [0, #width]).
#define(line, Line) :- macro_position(_:Line:_).
#define(loop, f(#loop)).
#import('../support/macros').

sizes([#twice(#width)|#ends], #line, #greeting).

%?- sizes(Sizes, Line, Greeting).
%@ Sizes = [80, 0, 40], Line = 12, Greeting = hello(world).

expansion_error(Name, Error) :- Use =.. [#, Name], catch(expand_term(f(Use), _), error(Error, _), true).

%?- expansion_error(height, A), expansion_error(loop, B).
%@ A = existence_error(macro, height), B = domain_error(acyclic_macro, loop).
