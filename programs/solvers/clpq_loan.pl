% Long chains of equations: a loan, month by month, run forwards, backwards and with two unknowns.

:- use_module(library(clpq)).

top :-
    forall(between(1, 10, Percent), check_rate(Percent)).

check_rate(Percent) :-
    Rate is Percent rdiv 1200,
    loan(120, 100000, Rate, 900, Left),
    loan(120, Principal, Rate, 900, Left),
    Principal == 100000,
    loan(120, 100000, Rate, Payment, Left),
    Payment == 900,
    loan(120, Debt, Rate, Monthly, Rest),
    entailed(Rest = Debt * (1 + Rate) ^ 120 - Monthly * ((1 + Rate) ^ 120 - 1) / Rate).

loan(Months, Debt, _, _, Left) :-
    {Months = 0, Left = Debt}.
loan(Months, Debt, Rate, Payment, Left) :-
    {Months >= 1, Later = Months - 1, Next = Debt * (1 + Rate) - Payment},
    loan(Later, Next, Rate, Payment, Left).

%?- top.
%@ true.
