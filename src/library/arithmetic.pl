% Predicates as arithmetic functions.
%
% The evaluator knows nothing of them. Goals are rewritten as they are loaded, so that such a
% function is called first and its value takes its place.

:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

:- meta_predicate
    arithmetic_function(:), arithmetic_expression_value(:, -).

:- dynamic function/3, system:goal_expansion/2.
:- multifile system:goal_expansion/2.

%! arithmetic_function(:Indicator) is det.
%  In the clauses that follow, the function Name/Arity calls the predicate that has one more
%  argument, for the value. An argument that is written as an expression is evaluated first.
arithmetic_function(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    must_be(nonvar, Indicator),
    ( Indicator = Name/Arity -> true ; type_error(predicate_indicator, Indicator) ),
    must_be(atom, Name),
    must_be(nonneg, Arity),
    ( function(Name, Arity, Module) -> true ; assertz(function(Name, Arity, Module)) ).

%! arithmetic_expression_value(:Expression, -Value) is semidet.
%  As is/2, but also for the functions of arithmetic_function/1.
arithmetic_expression_value(Qualified, Value) :-
    strip_module(Qualified, Module, Expression),
    phrase(calls(Module, Expression, Plain), Calls),
    maplist(call, Calls),
    Value is Plain.

system:goal_expansion(Goal, Expanded) :-
    evaluates(Goal, Expressions, Plain, PlainExpressions),
    prolog_load_context(module, Module),
    foldl(calls(Module), Expressions, PlainExpressions, Calls, [Plain]),
    Calls = [_, _|_],
    comma_list(Expanded, Calls).

evaluates(Value is Expression, [Expression], Value is Plain, [Plain]).
evaluates(Goal, [Left, Right], Plain, [PlainLeft, PlainRight]) :-
    Goal =.. [Comparison, Left, Right],
    memberchk(Comparison, [=:=, =\=, <, >, =<, >=]),
    Plain =.. [Comparison, PlainLeft, PlainRight].

% Plain is Expression with variables for the values that the calls give.
calls(Module, Expression, Plain) -->
    (   { \+ callable(Expression) }
    ->  { Plain = Expression }
    ;   { functor(Expression, Name, Arity),
          member(Owner, [Module, user]),
          function(Name, Arity, Owner)
        }
    ->  { Expression =.. [_|Arguments] },
        foldl(argument_value(Module), Arguments, Values),
        { append(Values, [Plain], All), Call =.. [Name|All] },
        [Owner:Call]
    ;   { Expression =.. [Name|Arguments] },
        foldl(calls(Module), Arguments, PlainArguments),
        { Plain =.. [Name|PlainArguments] }
    ).

argument_value(Module, Argument, Value) -->
    calls(Module, Argument, Plain),
    ( { callable(Plain), Plain \= [_|_] } -> [Value is Plain] ; { Value = Plain } ).

% Term is a number, or its principal symbol is a function. Packs such as func ask this of the module.
evaluable(Term) :-
    ( number(Term) -> true ; callable(Term), current_arithmetic_function(Term) ).
