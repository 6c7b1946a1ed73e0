% Tests of library(ugraphs).

% Building and taking apart.
%?- vertices_edges_to_ugraph([d], [a-c, a-b, a-b], Graph), vertices(Graph, Vs), edges(Graph, Es).
%@ Graph = [a-[b, c], b-[], c-[], d-[]], Vs = [a, b, c, d], Es = [a-b, a-c].
%?- neighbours(a, [a-[b], b-[]], Neighbours), \+ neighbors(z, [a-[]], _).
%@ Neighbours = [b].
%?- add_vertices([b-[]], [c, a, b], Graph).
%@ Graph = [a-[], b-[], c-[]].
%?- del_vertices([a-[b, c], b-[c], c-[]], [b], Graph).
%@ Graph = [a-[c], c-[]].
%?- add_edges([a-[b], b-[]], [c-a, a-a], Graph).
%@ Graph = [a-[a, b], b-[], c-[a]].
%?- del_edges([a-[b], b-[]], [a-b, c-d], Graph).
%@ Graph = [a-[], b-[]].

% Whole graphs.
%?- ugraph_union([a-[b], b-[]], [a-[c], c-[]], Graph).
%@ Graph = [a-[b, c], b-[], c-[]].
%?- transpose_ugraph([a-[b, c], b-[c], c-[]], Graph).
%@ Graph = [a-[], b-[a], c-[a, b]].
%?- complement([a-[a, b], b-[]], Graph).
%@ Graph = [a-[], b-[a]].
%?- compose([1-[2], 2-[3]], [2-[4], 3-[1, 2, 4]], Graph).
%@ Graph = [1-[4], 2-[1, 2, 4], 3-[]].
%?- connect_ugraph([1-[], 2-[]], Start, Graph).
%@ Start = 0, Graph = [0-[1, 2], 1-[], 2-[]].

% Paths.
%?- reachable(b, [a-[b], b-[c], c-[b], d-[]], Vertices).
%@ Vertices = [b, c].
%?- transitive_closure([1-[2], 2-[3], 3-[2], 4-[]], Graph).
%@ Graph = [1-[2, 3], 2-[2, 3], 3-[2, 3], 4-[]].
%?- top_sort([a-[d], b-[c], c-[], d-[], e-[c, f, g], f-[], g-[]], Sorted).
%@ Sorted = [a, d, b, e, g, f, c].
%?- top_sort([a-[b], b-[]], [end], Sorted).
%@ Sorted = [a, b, end].
%?- top_sort([a-[b], b-[c], c-[b]], _).
%@ false.

%?- ugraph_layers([a-[c, d], b-[c], c-[d], d-[]], Layers), \+ ugraph_layers([a-[a]], _).
%@ Layers = [[a, b], [c], [d]].
