% Transportation plans from generated cells against the whole linear program, and prices against
% the theorem of duality.

:- use_module(library(simplex)).

agrees(Seed) :-
    set_random(seed(Seed)),
    random_between(1, 5, Height),
    random_between(1, 9, Width),
    matrix(Height, Width, 3, Amounts),
    matrix(Height, Width, 20, Costs),
    margins(Amounts, Supplies, Demands),
    transportation(Supplies, Demands, Costs, Plan),
    margins(Plan, Supplies, Demands),
    forall(entry(Plan, _, _, Amount), ( integer(Amount), Amount >= 0 )),
    aggregate_all(sum(Amount * Cost), ( entry(Plan, I, J, Amount), entry(Costs, I, J, Cost) ), Least),
    findall(Name-Row, row(Supplies, Demands, Costs, Name, Row), Rows),
    gen_state(Empty),
    foldl(add_row, Rows, Empty, State),
    findall(Cost * x(I, J), entry(Costs, I, J, Cost), Objective),
    minimize(Objective, State, Solved),
    objective(Solved, Least),
    foldl(add_worth(Solved), Rows, 0, Least).

matrix(Height, Width, Most, Rows) :-
    findall(Row, ( between(1, Height, _),
                   findall(N, ( between(1, Width, _), random_between(0, Most, N) ), Row)
                 ), Rows).

entry(Matrix, I, J, Entry) :-
    nth1(I, Matrix, Row),
    nth1(J, Row, Entry).

margins(Matrix, RowSums, ColumnSums) :-
    maplist(sum_list, Matrix, RowSums),
    Matrix = [First|Rest],
    foldl(maplist(plus), Rest, First, ColumnSums).

row(Supplies, _, Costs, source(I), Sum =< Supply) :-
    nth1(I, Supplies, Supply),
    findall(x(I, J), entry(Costs, I, J, _), Sum).
row(_, Demands, Costs, sink(J), Sum >= Demand) :-
    nth1(J, Demands, Demand),
    findall(x(I, J), entry(Costs, I, J, _), Sum).

add_row(Name-Row) --> constraint(Name, Row).

add_worth(Solved, Name-Row, Sum0, Sum) :-
    shadow_price(Solved, Name, Price),
    arg(2, Row, Right),
    Sum is Sum0 + Price * Right.

disagreements(Count, Seeds) :-
    findall(Seed, ( between(1, Count, Seed), \+ agrees(Seed) ), Seeds).

%?- disagreements(25, Seeds).
%@ Seeds = [].
