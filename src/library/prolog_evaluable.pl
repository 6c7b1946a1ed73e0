% What can be known of an arithmetic function without evaluating it.

:- module(prolog_evaluable, [evaluable_property/2]).

%! evaluable_property(+Function, ?Property) is nondet.
%  Function is evaluable, and Property is built_in, iso, or template(Arguments, Result), which gives
%  the types that it takes and the type of its value. A variable there is any number.
%      ?- evaluable_property(gcd(4, 6), template(Arguments, Result)).
evaluable_property(Function, Property) :-
    must_be(callable, Function),
    current_arithmetic_function(Function),
    functor(Function, Name, Arity),
    property(Property, Name, Arity).

property(built_in, _, _).
property(template(Head, Result), Name, Arity) :-
    once(( family(Family, Arity, Names), memberchk(Name, Names) ; Family = real )),
    functor(Head, Name, Arity),
    Head =.. [_|Arguments],
    signature(Family, Arguments, Result).
property(iso, Name, Arity) :-
    '$standard_function'(Name, Arity).

% Each function that is in no family gives a float.
family(whole, 0, [max_integer, min_integer, max_tagged_integer, min_tagged_integer, realtime]).
family(whole, 1, [\, msb, lsb, popcount, random, succ]).
family(whole, 2, [//, div, mod, rem, gcd, lcm, <<, >>, /\, \/, xor, getbit]).
family(whole, 3, [powm]).
family(rounding, 1, [round, integer, truncate, trunc, floor, ceiling, ceil]).
family(rounding, 2, [cmpr]).
family(part, 1, [numerator, denominator]).
family(exact, 1, [rational, rationalize]).
family(ratio, 2, [rdiv]).
family(first, 1, [+, -, eval, abs, sign, float_integer_part, float_fractional_part]).
family(first, 2, [copysign]).
family(either, 2, [min, max, minr, maxr]).
family(mixed, 2, [+, -, *, plus]).
family(inexact, 2, [/, **, ^]).
family(any, 2, [roundtoward]).

signature(real, _, float).
signature(whole, Arguments, integer) :- maplist(=(integer), Arguments).
signature(rounding, _, integer).
signature(part, [rational], integer).
signature(exact, _, rational).
signature(ratio, [rational, rational], rational).
signature(first, [Type|_], Type).
signature(either, Types, Type) :- member(Type, Types).
signature(mixed, [Left, Right], Result) :-
    member(Left-Right-Result, [float-_-float, _-float-float, rational-rational-rational]).
signature(inexact, Types, Result) :-
    ( signature(mixed, Types, Result) ; Types = [rational, rational], Result = float ).
signature(any, _, number).
