% A till, in Constraint Handling Rules. The store holds the coins in it, and each rule says how some
% of them may be exchanged.

:- use_module(library(chr)).
:- chr_constraint coin(+int), pay(+int), hand_over(+int).

% Two heads: the rule fires for any two coins that match, and replaces them.
tidy   @ coin(5), coin(5) <=> coin(10).

% The guard, before the bar, decides whether the rule applies.
paid   @ pay(0) <=> true.
give   @ pay(Sum), coin(Value) <=> Value =< Sum | hand_over(Value), Rest is Sum - Value, pay(Rest).

% Rules are tried from the top, so this one sees only a debt that no coin fits.
short  @ pay(_) <=> fail.

% A propagation rule removes nothing, and fires once for each match.
notice @ hand_over(Value) ==> format("here is ~d~n", [Value]).

%?- coin(5), coin(2), coin(5).
%@ coin(10), coin(2).

%?- coin(1), coin(2), coin(10), coin(20), pay(12).
%@ here is 10
%@ here is 2
%@ coin(20), coin(1), hand_over(2), hand_over(10).

%?- coin(10), pay(3).
%@ false.
