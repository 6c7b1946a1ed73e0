% Directed graphs without weights.
%
% A graph is a list of Vertex-Neighbours pairs, ordered by vertex. Neighbours is the ordered set
% of the vertices that the edges from Vertex lead to. An edge is written From-To.

:- module(ugraphs,
    [ vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3,
      add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
      ugraph_union/3, transpose_ugraph/2, complement/2, compose/3, connect_ugraph/3,
      reachable/3, transitive_closure/2, top_sort/2, top_sort/3, ugraph_layers/2
    ]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%  Graph has Edges, their ends, and Vertices.
%      ?- vertices_edges_to_ugraph([c], [a-b], Graph).
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    group_pairs_by_key(Sorted, Sources),
    pairs_values(Sorted, Targets),
    append(Vertices, Targets, Others),
    add_vertices(Sources, Others, Graph).

%! vertices(+Graph, -Vertices) is det.
%  Vertices is the ordered set of the vertices of Graph.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges) is det.
%  Edges is the ordered set of the edges of Graph.
edges([], []).
edges([From-Neighbours|Graph], Edges) :-
    edges_from(Neighbours, From, Edges, Rest),
    edges(Graph, Rest).

edges_from([], _, Tail, Tail).
edges_from([To|Neighbours], From, [From-To|Edges], Tail) :-
    edges_from(Neighbours, From, Edges, Tail).

%! neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%! neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%  The edges from Vertex lead to Neighbours; fails if Vertex is not in Graph.
neighbours(Vertex, [From-Targets|Graph], Neighbours) :-
    (   Vertex == From
    ->  Neighbours = Targets
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%! add_vertices(+Graph0, +Vertices, -Graph) is det.
%  Graph is Graph0 with Vertices.
add_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Set),
    maplist(isolated, Set, Added),
    ugraph_union(Graph0, Added, Graph).

isolated(Vertex, Vertex-[]).

%! del_vertices(+Graph0, +Vertices, -Graph) is det.
%  Graph is Graph0 without Vertices and the edges from and to them.
del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Set),
    maplist(isolated, Set, Rows),
    ord_list_to_assoc(Rows, Unwanted),
    convlist(without_vertices(Unwanted), Graph0, Graph).

without_vertices(Unwanted, Vertex-Neighbours0, Vertex-Neighbours) :-
    \+ is_in(Unwanted, Vertex),
    exclude(is_in(Unwanted), Neighbours0, Neighbours).

is_in(Index, Vertex) :-
    get_assoc(Vertex, Index, _).

%! add_edges(+Graph0, +Edges, -Graph) is det.
%  Graph is Graph0 with Edges and their ends.
add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

%! del_edges(+Graph0, +Edges, -Graph) is det.
%  Graph is Graph0 without Edges. It keeps all its vertices.
del_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Unwanted),
    ord_list_to_assoc(Unwanted, Index),
    maplist(without_edges(Index), Graph0, Graph).

without_edges(Index, Vertex-Neighbours0, Vertex-Neighbours) :-
    successors(Index, Vertex, Unwanted),
    ord_subtract(Neighbours0, Unwanted, Neighbours).

% Index is a graph as an assoc. A vertex that it lacks has no neighbours.
successors(Index, Vertex, Neighbours) :-
    (   get_assoc(Vertex, Index, Found)
    ->  Neighbours = Found
    ;   Neighbours = []
    ).

%! ugraph_union(+Graph1, +Graph2, -Union) is det.
%  Union has the vertices and edges of both graphs.
ugraph_union([], Union, Union).
ugraph_union([Row|Rows], Graph, Union) :-
    united(Graph, Row, Rows, Union).

united([], Row, Rows, [Row|Rows]).
united([Row2|Rows2], Row1, Rows1, [Row|Union]) :-
    Row1 = Vertex1-Neighbours1,
    Row2 = Vertex2-Neighbours2,
    (   Vertex1 @< Vertex2
    ->  Row = Row1,
        united(Rows1, Row2, Rows2, Union)
    ;   Vertex1 == Vertex2
    ->  ord_union(Neighbours1, Neighbours2, Neighbours),
        Row = Vertex1-Neighbours,
        ugraph_union(Rows1, Rows2, Union)
    ;   Row = Row2,
        united(Rows2, Row1, Rows1, Union)
    ).

%! transpose_ugraph(+Graph, -Transposed) is det.
%  Transposed is Graph with every edge turned round.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

%! complement(+Graph, -Complement) is det.
%  Complement has an edge between two different vertices exactly where Graph has none.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(strangers(Vertices), Graph, Complement).

strangers(Vertices, Vertex-Neighbours, Vertex-Strangers) :-
    ord_add_element(Neighbours, Vertex, Known),
    ord_subtract(Vertices, Known, Strangers).

%! compose(+Graph1, +Graph2, -Composition) is det.
%  Composition has the vertices of both, and an edge for each step in Graph1 and then in Graph2.
compose(Graph1, Graph2, Composition) :-
    vertices(Graph2, Vertices),
    add_vertices(Graph1, Vertices, First),
    list_to_assoc(Graph2, Index),
    maplist(one_step_on(Index), First, Composition).

one_step_on(Index, Vertex-Neighbours, Vertex-Targets) :-
    maplist(successors(Index), Neighbours, Sets),
    ord_union(Sets, Targets).

%! connect_ugraph(+Graph0, -Start, -Graph) is det.
%  Graph is Graph0 with a new first vertex Start, a number, that has an edge to all the others.
connect_ugraph([], 0, []).
connect_ugraph([First-Neighbours|Rows], Start, [Start-Vertices, First-Neighbours|Rows]) :-
    vertices([First-Neighbours|Rows], Vertices),
    (   number(First)
    ->  Start is First - 1
    ;   Start = 0
    ).

%! reachable(+Vertex, +Graph, -Vertices) is semidet.
%  Vertices is the ordered set of Vertex and all that paths from it lead to.
%      ?- reachable(a, [a-[b], b-[c], c-[], d-[]], Vertices).
reachable(Vertex, Graph, Vertices) :-
    list_to_assoc(Graph, Index),
    get_assoc(Vertex, Index, _),
    reached([Vertex], Index, Vertices).

reached(Starts, Index, Vertices) :-
    empty_assoc(None),
    search(Starts, Index, None, Seen),
    assoc_to_keys(Seen, Vertices).

search([], _, Seen, Seen).
search([Vertex|Stack0], Index, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  search(Stack0, Index, Seen0, Seen)
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        successors(Index, Vertex, Neighbours),
        append(Neighbours, Stack0, Stack),
        search(Stack, Index, Seen1, Seen)
    ).

%! transitive_closure(+Graph, -Closure) is det.
%  Closure has an edge for each path of one or more edges in Graph.
transitive_closure(Graph, Closure) :-
    list_to_assoc(Graph, Index),
    maplist(descendants(Index), Graph, Closure).

descendants(Index, Vertex-Neighbours, Vertex-Descendants) :-
    reached(Neighbours, Index, Descendants).

%! top_sort(+Graph, -Sorted) is semidet.
%! top_sort(+Graph, ?Tail, -Sorted) is semidet.
%  Sorted lists the vertices so that all edges lead forwards, and ends in Tail. Fails if Graph
%  has a cycle.
%      ?- top_sort([a-[], b-[a]], Sorted).
top_sort(Graph, Sorted) :-
    top_sort(Graph, [], Sorted).

top_sort(Graph, Tail, Sorted) :-
    sources(Graph, Index, Degrees, Sources),
    emit(Sources, Index, Degrees, Order),
    assoc_to_keys(Degrees, Vertices),
    same_length(Order, Vertices),
    append(Order, Tail, Sorted).

sources(Graph, Index, Degrees, Sources) :-
    list_to_assoc(Graph, Index),
    transpose_ugraph(Graph, Transposed),
    maplist(in_degree, Transposed, Pairs),
    ord_list_to_assoc(Pairs, Degrees),
    convlist(source, Pairs, Sources).

in_degree(Vertex-Predecessors, Vertex-Degree) :-
    length(Predecessors, Degree).

source(Vertex-0, Vertex).

% Kahn's algorithm. Degrees counts, for each vertex, the edges to it from those not yet emitted,
% and the stack holds the vertices that have none.
emit([], _, _, []).
emit([Vertex|Stack0], Index, Degrees0, [Vertex|Order]) :-
    successors(Index, Vertex, Neighbours),
    foldl(release, Neighbours, Stack0-Degrees0, Stack-Degrees),
    emit(Stack, Index, Degrees, Order).

release(Vertex, Stack0-Degrees0, Stack-Degrees) :-
    get_assoc(Vertex, Degrees0, Degree0, Degrees, Degree),
    Degree is Degree0 - 1,
    (   Degree =:= 0
    ->  Stack = [Vertex|Stack0]
    ;   Stack = Stack0
    ).

%! ugraph_layers(+Graph, -Layers) is semidet.
%  The first of Layers lists the vertices that no edge leads to, and each later one those whose
%  edges all come from the layers before it. Fails if Graph has a cycle.
%      ?- ugraph_layers([a-[c], b-[c], c-[]], Layers).
ugraph_layers(Graph, Layers) :-
    sources(Graph, Index, Degrees, Sources),
    layers(Sources, Index, Degrees, Layers).

layers([], _, Degrees, []) :-
    forall(gen_assoc(_, Degrees, Degree), Degree =:= 0).
layers([Vertex|Vertices], Index, Degrees0, [[Vertex|Vertices]|Layers]) :-
    maplist(successors(Index), [Vertex|Vertices], Nested),
    append(Nested, Targets),
    foldl(release, Targets, []-Degrees0, LastFirst-Degrees),
    reverse(LastFirst, Next),
    layers(Next, Index, Degrees, Layers).
