% Unification: infers the types of sums of Church numerals. The result is the same with the
% occurs check on, so this also measures what the check costs.

top :-
    sum_of_numerals(300, Term),
    type(Term, [], Type),
    Type =@= ((A -> A) -> A -> A).

sum_of_numerals(0, Zero) :- !, numeral(0, Zero).
sum_of_numerals(N, apply(apply(Plus, Numeral), Rest)) :-
    addition(Plus),
    numeral(N, Numeral),
    M is N - 1,
    sum_of_numerals(M, Rest).

addition(lambda(m, lambda(n, lambda(f, lambda(x, apply(apply(name(m), name(f)), Inner)))))) :-
    Inner = apply(apply(name(n), name(f)), name(x)).

numeral(N, lambda(f, lambda(x, Body))) :-
    applications(N, Body).

applications(0, name(x)) :- !.
applications(N, apply(name(f), Body)) :-
    M is N - 1,
    applications(M, Body).

type(name(Name), Context, Type) :-
    lookup(Context, Name, Type).
type(lambda(Name, Body), Context, (From -> To)) :-
    type(Body, [Name-From|Context], To).
type(apply(Function, Argument), Context, To) :-
    type(Function, Context, (From -> To)),
    type(Argument, Context, From).

lookup([Bound-Declared|Context], Name, Type) :-
    (   Bound == Name
    ->  Type = Declared
    ;   lookup(Context, Name, Type)
    ).

%?- top.
%@ true.
