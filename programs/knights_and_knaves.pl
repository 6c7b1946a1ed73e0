% Boolean constraints. On an island, knights always tell the truth and knaves always lie.
%
% A person is a variable: 1 for a knight, and 0 for a knave.

:- use_module(library(clpb)).

% What someone says is true just if they are a knight.
says(Person, Statement) :-
    sat(Person =:= Statement).

% Ada says "Ben is a knave". Ben says "Ada and Cy are both knights".
% Cy says "Just two of us are knights".
at_the_well(Ada, Ben, Cy) :-
    says(Ada, ~Ben),
    says(Ben, Ada * Cy),
    says(Cy, card([2], [Ada, Ben, Cy])).

% Each of a ring of people says "Both my neighbours are knaves".
ring(People) :-
    People = [First|Others],
    append(Others, [First], Rights),
    once(append(Front, [Last], People)),
    maplist(accuses, People, [Last|Front], Rights).

accuses(Person, Left, Right) :-
    says(Person, ~Left * ~Right).

% The constraints alone settle this.
%?- at_the_well(Ada, Ben, Cy).
%@ Ada = 1, Ben = Cy, Cy = 0.

% No one can say "I am a knave".
%?- says(Ada, ~Ada).
%@ false.

%?- length(People, 4), ring(People), labeling(People).
%@ People = [0, 1, 0, 1].
%@ People = [1, 0, 1, 0].

% Counting does not go through the solutions.
%?- length(_People, 30), ring(_People), sat_count(+[1|_People], Count).
%@ Count = 4610.
