% The transportation problem. A plan uses few of the matrix's cells, so the solver sees only those
% that prove useful: Dantzig's delayed column generation, done as row generation on the dual.
%
% The dual has a potential for each source and each sink, and a cell says that the sum of its two
% is at most its cost. A cell here is cell(Source, Sink, Cost), where the first two are indexes.

%! assignment(+Costs, -Assignment) is semidet.
%  Assignment is a square matrix with one 1 in each row and column and 0 elsewhere, which picks the
%  entries of the matrix Costs with the least sum.
%      ?- assignment([[1, 2], [2, 5]], Assignment).
assignment(Costs, Assignment) :-
    must_be(list, Costs),
    same_length(Costs, Ones),
    maplist(=(1), Ones),
    transportation(Ones, Ones, Costs, Assignment).

%! transportation(+Supplies, +Demands, +Costs, -Transport) is semidet.
%  The matrix Transport ships all Supplies, one a row, to meet all Demands, one a column, at the
%  least cost. Fails if their sums differ.
%      ?- transportation([2, 3], [1, 4], [[1, 2], [2, 1]], Transport).
transportation(Supplies, Demands, Costs, Transport) :-
    must_be(list(number), Supplies),
    must_be(list(number), Demands),
    must_be(list(list(number)), Costs),
    (   same_length(Supplies, Costs),
        maplist(same_length(Demands), Costs)
    ->  true
    ;   domain_error(cost_matrix, Costs)
    ),
    maplist(maplist(exact), [Supplies, Demands|Costs], [Out, In|Matrix]),
    findall(Plan, cheapest_plan(Out, In, Matrix, Plan), [Transport]).

exact(Number, Rational) :-
    Rational is rationalize(Number).

% Every vertex of the polytope is integral if the amounts are, so no branching is needed.
cheapest_plan(Supplies, Demands, Costs, Plan) :-
    findall(Cells, useful_cells(Supplies, Demands, Costs, Cells), [Cells]),
    maplist(same_length, Costs, Shipments),
    foldl(open_cell(Shipments), Cells, 0, Cost),
    append(Shipments, Amounts),
    exclude(attvar, Amounts, Unused),
    maplist(=(0), Unused),
    maplist(total, Shipments, Supplies),
    foldl(column_total, Demands, Shipments, _),
    optimum(inf, Cost, _, Amounts, Vertex, clpq),
    maplist(same_length, Costs, Plan),
    append(Plan, Vertex).

open_cell(Shipments, cell(Source, Sink, Cost), Sum, Sum + Cost * Amount) :-
    nth1(Source, Shipments, Row),
    nth1(Sink, Row, Amount),
    non_negative(clpq, Amount).

column_total(Demand, Rows, Rests) :-
    maplist(first_and_rest, Rows, Column, Rests),
    total(Column, Demand).

first_and_rest([First|Rest], First, Rest).

total(Amounts, Total) :-
    exclude(==(0), Amounts, Used),
    foldl(add_term, Used, 0, Sum),
    post(Sum = Total, clpq).

% Fails if there is no plan, for then the dual has no optimum.
useful_cells(Supplies, Demands, Costs, Cells) :-
    same_length(Supplies, Sources),
    same_length(Demands, Sinks),
    foldl(add_product, Supplies, Sources, 0, Sum),
    foldl(add_product, Demands, Sinks, Sum, Gain),
    north_west(Supplies, Demands, Costs, 1, 1, Corner, []),
    findall(Cell, cheap_cell(Costs, Cell), Cheap),
    append(Cheap, Corner, Repeated),
    list_to_set(Repeated, First),
    generate(First, dual(Sources, Sinks, Gain, Costs), Cells).

add_product(Factor, Var, Sum, Sum + Factor * Var).

% The four cheapest cells of each source make a good start.
cheap_cell(Costs, cell(Source, Sink, Cost)) :-
    nth1(Source, Costs, Row),
    findall(Own-Place, nth1(Place, Row, Own), Pairs),
    keysort(Pairs, Sorted),
    limit(4, member(Cost-Sink, Sorted)).

% The cells of one plan, by the north-west corner rule.
north_west([Supply|Supplies], [Demand|Demands], [Row|Rows], Source, Sink) -->
    !,
    { nth1(Sink, Row, Cost), Left is abs(Supply - Demand) },
    [cell(Source, Sink, Cost)],
    (   { Supply =< Demand, Supplies \== [] }
    ->  { Next is Source + 1 },
        north_west(Supplies, [Left|Demands], Rows, Next, Sink)
    ;   { Next is Sink + 1 },
        north_west([Left|Supplies], Demands, [Row|Rows], Source, Next)
    ).
north_west(_, _, _, _, _) --> [].

% Each round adds, for each source, the cell that the best potentials so far exceed the most.
generate(New, Dual, Cells) :-
    Dual = dual(Sources, Sinks, Gain, Costs),
    maplist(limit_potentials(Sources, Sinks), New),
    append(Sinks, Sources, Potentials),
    optimum(sup, Gain, _, Potentials, Vertex, clpq),
    same_length(Sinks, Ins),
    append(Ins, Outs, Vertex),
    pairs_keys_values(Rows, Outs, Costs),
    findall(Cell, most_exceeded(Rows, Ins, Cell), Next),
    append(New, Later, Cells),
    ( Next == [] -> Later = [] ; generate(Next, Dual, Later) ).

limit_potentials(Sources, Sinks, cell(Source, Sink, Cost)) :-
    nth1(Source, Sources, Out),
    nth1(Sink, Sinks, In),
    post(Out + In =< Cost, clpq).

most_exceeded(Rows, Ins, cell(Source, Sink, Cost)) :-
    nth1(Source, Rows, Out-Row),
    maplist(difference, Row, Ins, Margins),
    min_list(Margins, Least),
    Least < Out,
    once(nth1(Sink, Margins, Least)),
    nth1(Sink, Row, Cost).

difference(A, B, Difference) :-
    Difference is A - B.
