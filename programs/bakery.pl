% Linear constraints: what a bakery should make, and what its oven loan costs.

:- use_module(library(clpq)).

% A day has 60 kg of flour, 12 kg of butter and 14 hours of work. Each unit is one tray.
plan(Loaves, Cakes, Profit) :-
    { Loaves >= 0, Cakes >= 0,
      5 * Loaves + 2 * Cakes =< 60,
      Loaves / 4 + 2 * Cakes =< 12,
      Loaves + Cakes =< 14,
      Profit = 20 * Loaves + 30 * Cakes
    }.

best_plan(Loaves, Cakes, Profit) :-
    plan(Loaves, Cakes, Profit),
    maximize(Profit).

% bb_inf/4 only minimises, so the profit is negated.
best_whole_plan(Loaves, Cakes, Profit) :-
    plan(Loaves, Cakes, Profit),
    bb_inf([Loaves, Cakes], -Profit, _, [Loaves, Cakes]).

% Debt is paid off in Years, at 10% a year. Any of the three may be unknown.
loan(Debt, Years, _) :-
    {Years = 0, Debt = 0}.
loan(Debt, Years, Payment) :-
    {Years >= 1, Debt > 0, Left = Debt * 11/10 - Payment, Later = Years - 1},
    loan(Left, Later, Payment).

%?- best_plan(Loaves, Cakes, Profit).
%@ Loaves = 64r7, Cakes = 34r7, Profit = 2300r7.
%?- best_whole_plan(Loaves, Cakes, Profit).
%@ Loaves = 10, Cakes = 4, Profit = 320.
%?- plan(_Loaves, _Cakes, _Profit), entailed(_Cakes =< 6), _Loaves = 0, _Cakes = 0.
%@ true.
%?- loan(3310, 3, Payment).
%@ Payment = 1331.
%?- loan(Debt, 3, 1331).
%@ Debt = 3310.
%?- once(loan(3310, Years, 1331)).
%@ Years = 3.
