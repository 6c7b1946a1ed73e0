:- use_module(library(simplex)).

error_of(Goal, Error) :- catch(Goal, error(Error, _), true).

workshop -->
    constraint(wood, [2 * chairs, 5 * tables] =< 27),
    constraint(hours, [3 * chairs, 2 * tables] =< 20),
    constraint(order, [chairs] >= 1).

whole -->
    constraint(integral(chairs)),
    constraint(integral(tables)).

% Result is the optimum, followed by the values of the variables or the prices of the constraints.
solved(Start, Steps, Query, Names, [Optimum|Values]) :-
    call(Start, Empty),
    run(Steps, Empty, Solved),
    objective(Solved, Optimum),
    maplist(call(Query, Solved), Names, Values).

values(Steps, Names, Result) :- solved(gen_state, Steps, variable_value, Names, Result).
prices(Steps, Names, Result) :- solved(gen_state, Steps, shadow_price, Names, Result).

% The state is not a list, so the steps are not run by phrase/3.
run((A, B)) --> !, run(A), run(B).
run(Step) --> call(Step).

%?- values((workshop, maximize([3 * chairs, 4 * tables])), [chairs, tables, stools], Result).
%@ Result = [302r11, 46r11, 41r11, 0].
%?- values((workshop, whole, maximize([3 * chairs, 4 * tables])), [chairs, tables], Result).
%@ Result = [25, 3, 4].
%?- values((workshop, minimize([0.5 * chairs, tables, chairs])), [chairs, tables], Result).
%@ Result = [3r2, 1, 0].
%?- values((workshop, constraint_add(wood, [stools]), maximize([stools])), [stools], Result).
%@ Result = [25, 25].
%?- prices((workshop, maximize([3 * chairs, 4 * tables])), [wood, hours, order], Result).
%@ Result = [302r11, 6r11, 7r11, 0].
%?- prices((workshop, maximize([tables])), [wood, hours, order], Result).
%@ Result = [5, 1r5, 0, -2r5].
%?- prices((constraint(sum, [x, y] = 4), minimize([2 * x, 3 * y])), [sum], Result).
%@ Result = [8, 2].
%?- prices((workshop, whole, maximize([tables])), [wood], Result).
%@ Result = [5, 0].
%?- values((workshop, maximize([chairs]), minimize([chairs])), [chairs], Result).
%@ Result = [1, 1].
%?- solved(gen_state_clpr, (workshop, whole, maximize([chairs])), variable_value, [chairs], Result).
%@ Result = [6.0, 6.0].
%?- values((workshop, maximize([stools])), [], _).
%@ false.
%?- values((workshop, constraint([tables] = 6), maximize([])), [], _).
%@ false.
%?- error_of(values(constraint([x] < 1), [], _), A), error_of(values(constraint([_] = 1), [], _), B).
%@ A = domain_error(simplex_constraint, [x]<1), B = instantiation_error.

%?- assignment([[4, 1, 3], [2, 0, 5], [3, 2, 2]], Assignment).
%@ Assignment = [[0, 1, 0], [1, 0, 0], [0, 0, 1]].
%?- transportation([2, 3], [1, 4], [[1, 2], [2, 1]], Transport).
%@ Transport = [[1, 1], [0, 3]].
%?- transportation([2, 3], [1, 5], [[1, 2], [2, 1]], _).
%@ false.
%?- error_of(assignment([[1, 2]], _), Error).
%@ Error = domain_error(cost_matrix, [[1, 2]]).
