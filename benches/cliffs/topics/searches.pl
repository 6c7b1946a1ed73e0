% Graph searches, planners and puzzles. The graph is a square grid of about N cells.

:- use_module(library(assoc)).
:- use_module(library(heaps)).
:- use_module(library(nb_set)).
:- use_module(library(ordsets)).
:- use_module(library(rbtrees)).

:- dynamic seen/1, seen/2, memo/2, parent/2.

workload(breadth_first_with_assoc, N) :-
    side(N, S), timed(( list_to_assoc([(1-1)-0], Seen), breadth_first([1-1|T]-T, S, Seen, Steps) )), Steps =:= 2 * S - 2.
workload(breadth_first_by_layers, N) :- side(N, S), timed(layers([1-1], [], S, 0, Steps)), Steps =:= 2 * S - 1.
workload(flood_with_nb_set, N) :- side(N, S), empty_nb_set(Set), timed(flood(in_set(Set), S, 1-1)), size_nb_set(Set, C), C =:= S * S.
workload(flood_with_pair_facts, N) :- side(N, S), retractall(seen(_)), timed(flood(as_pair, S, 1-1)), seen(S-S).
workload(flood_with_hashed_facts, N) :- side(N, S), retractall(seen(_, _)), timed(flood(as_hash, S, 1-1)), seen(_, S-S).
workload(flood_with_array, N) :-
    side(N, S), Size is S * S, functor(Array, cells, Size), timed(flood(in_array(Array, S), S, 1-1)), ground(Array).
workload(cheapest_path, N) :-
    side(N, S), timed(( singleton_heap(Heap, 0, 1-1), rb_new(Done), cheapest(Heap, Done, S, Cost) )), Cost >= 2 * S - 2.
workload(paths_with_visited_list, N) :- timed(call_nth(path(6, 1-1, [1-1], _), N)).
workload(iterative_deepening, N) :- timed(( length(Moves, _), foldl(double_or_more, Moves, 1, N) )).
workload(planner, N) :-
    Rounds is N // 10,
    repeated(Rounds, ( length(Plan, _), foldl(act, Plan, [clear(a), clear(c), on(a, b), on(b, table), on(c, table)], State),
                       ord_subset([on(b, c)], State) )), length(Plan, 2).
workload(game_tree, N) :- number_tree(N, T), timed(negamax(T, Value)), abs(Value) =< N.
workload(memo_by_assert, N) :- retractall(memo(_, _)), timed(ways(N, Ways)), Ways >= 0.
workload(union_find_by_facts, N) :-
    retractall(parent(_, _)), each(I, N, ( J is I // 2, root(J, Root), assertz(parent(I, Root)) )), Root == 0.
workload(union_find_by_variables, N) :-
    functor(Classes, classes, N), numlist(2, N, L), reverse(L, M), timed(( maplist(join_previous(Classes), M), term_variables(Classes, [_]) )).
workload(sieve_in_array, N) :- functor(Sieve, sieve, N), timed(strike_from(2, N, Sieve)), arg(7, Sieve, X), var(X).
workload(life_on_sets, N) :-
    side(N, S), findall(X-Y, ( between(1, S, X), between(1, S, Y), (X * Y) mod 3 =:= 1 ), Live), timed(generation(Live, Next)), is_ordset(Next).
workload(grid_of_lists, N) :-
    numlist(1, 30, Row), copies(30, Row, Grid), each(I, N, ( X is I mod 30, replace_cell(Grid, X, X, Old, _) )), Old =:= X + 1.
workload(table_by_rows, N) :- side(N, S), numlist(1, S, L), copies(S, 1, First), timed(foldl(next_row, L, First, Last)), length(Last, S).
workload(generate_and_test, N) :-
    numlist(1, 10, L), timed(aggregate_all(count, ( limit(N, permutation(L, [A, B, C|_])), A + B =:= C ), Count)), Count > 0.
workload(best_by_failure_loop, N) :-
    shuffled(N, L), nb_setval(best, 0-none),
    timed(forall(( member(X, L), nb_getval(best, Best-_), X > Best ), nb_setval(best, X-[X]))), nb_getval(best, N-_).
workload(garbage_beside_live_data, N) :- number_tree(N, T), numlist(1, N, L), timed(maplist(litter, L)), ground(T).

next_to(Side, X-Y, U-V) :-
    member(DX-DY, [0-1, 1-0, 0-(-1), -1-0]), U is X + DX, V is Y + DY, between(1, Side, U), between(1, Side, V).

breadth_first([Cell|Front]-Back, Side, Seen0, Steps) :-
    get_assoc(Cell, Seen0, Distance),
    (   Cell == Side-Side
    ->  Steps = Distance
    ;   findall(Next, ( next_to(Side, Cell, Next), \+ get_assoc(Next, Seen0, _) ), New),
        Further is Distance + 1, foldl(record(Further), New, Seen0, Seen), append(New, Back1, Back),
        breadth_first(Front-Back1, Side, Seen, Steps)
    ).

record(Distance, Cell, Seen0, Seen) :- put_assoc(Cell, Seen0, Distance, Seen).

layers([], _, _, Steps, Steps) :- !.
layers(Layer, Before, Side, Steps0, Steps) :-
    setof(Next, Cell^( member(Cell, Layer), next_to(Side, Cell, Next) ), Around),
    ord_subtract(Around, Before, New), Steps1 is Steps0 + 1, layers(New, Layer, Side, Steps1, Steps).

flood(Enter, Side, Cell) :- ( call(Enter, Cell) -> forall(next_to(Side, Cell, Next), flood(Enter, Side, Next)) ; true ).

in_set(Set, Cell) :- add_nb_set(Cell, Set, true).

as_pair(Cell) :- \+ seen(Cell), assertz(seen(Cell)).

as_hash(Cell) :- term_hash(Cell, Hash), \+ seen(Hash, Cell), assertz(seen(Hash, Cell)).

in_array(Array, Side, X-Y) :- I is (X - 1) * Side + Y, arg(I, Array, Mark), var(Mark), nb_setarg(I, Array, seen).

cheapest(Heap0, Done0, Side, Cost) :-
    get_from_heap(Heap0, Spent, Cell, Heap1),
    (   Cell == Side-Side
    ->  Cost = Spent
    ;   rb_insert_new(Done0, Cell, Spent, Done)
    ->  findall(Next, next_to(Side, Cell, Next), Cells), foldl(offer(Spent), Cells, Heap1, Heap), cheapest(Heap, Done, Side, Cost)
    ;   cheapest(Heap1, Done0, Side, Cost)
    ).

offer(Spent, X-Y, Heap0, Heap) :- Cost is Spent + 1 + (X * Y) mod 7, add_to_heap(Heap0, Cost, X-Y, Heap).

path(_, _, Path, Path).
path(Side, Cell, Visited, Path) :- next_to(Side, Cell, Next), \+ member(Next, Visited), path(Side, Next, [Next|Visited], Path).

double_or_more(double, X, Y) :- Y is 2 * X.
double_or_more(more, X, Y) :- Y is 2 * X + 1.

act(move(Block, To), State0, State) :-
    member(clear(Block), State0), Block \== (table), memberchk(on(Block, From), State0),
    ( To = (table) ; member(clear(To), State0) ), To \== Block, To \== From,
    subtract(State0, [on(Block, From), clear(To)], Kept), sort([on(Block, To), clear(From)|Kept], State).

negamax(Tree, Value) :-
    (   Tree =.. [node|Moves]
    ->  aggregate_all(max(V), ( member(Move, Moves), negamax(Move, Reply), V is -Reply ), Value)
    ;   Value = Tree
    ).

ways(N, 1) :- N < 2, !.
ways(N, Ways) :- memo(N, Ways), !.
ways(N, Ways) :- A is N - 1, B is N - 2, ways(A, X), ways(B, Y), Ways is (X + Y) mod 1000003, asserta(memo(N, Ways)).

root(X, Root) :- ( parent(X, Parent) -> root(Parent, Root) ; Root = X ).

join_previous(Classes, I) :- J is I - 1, arg(I, Classes, Class), arg(J, Classes, Class).

strike_from(P, N, Sieve) :-
    (   P * P > N
    ->  true
    ;   arg(P, Sieve, Mark), Last is N // P,
        ( var(Mark) -> forall(between(P, Last, K), ( I is K * P, nb_setarg(I, Sieve, struck) )) ; true ),
        Q is P + 1, strike_from(Q, N, Sieve)
    ).

generation(Live, Next) :-
    findall(U-V, ( member(X-Y, Live), between(-1, 1, DX), between(-1, 1, DY), DX-DY \== 0-0, U is X + DX, V is Y + DY ), Around),
    msort(Around, Sorted), clumped(Sorted, Counts),
    findall(Cell, member(Cell-3, Counts), Born), findall(Cell, member(Cell-2, Counts), Calm),
    ord_intersection(Calm, Live, Stay), ord_union(Born, Stay, Next).

replace_cell(Grid0, X, Y, Old, Grid) :-
    nth0(Y, Grid0, Row0, Rows), nth0(X, Row0, Old, Cells), nth0(X, Row, new, Cells), nth0(Y, Grid, Row, Rows).

next_row(_, Above, Row) :- scanl(add_modulo, Above, 0, [_|Row]).

add_modulo(X, Y, Z) :- Z is (X + Y) mod 1000003.

litter(X) :- length(List, 20), maplist(=(X), List).
