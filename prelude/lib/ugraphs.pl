/*  Directed graphs without weights.

        ?- vertices_edges_to_ugraph([], [a-b, b-c], G), top_sort(G, Order).
        G = [a-[b], b-[c], c-[]],
        Order = [a, b, c].

    A graph is a list of Vertex-Neighbours in the standard order of the vertices. Neighbours is an
    ordered set, and each of its elements is a vertex too. An edge is From-To.

    Graphs that are typed in are often not quite so. The predicates that follow paths also take the
    vertices in any order, and do not need those from which no edge leads to be listed.
*/

:- module(lib_ugraphs,
          [ vertices_edges_to_ugraph/3,
            vertices/2,
            edges/2,
            neighbours/3,
            neighbors/3,
            add_vertices/3,
            del_vertices/3,
            add_edges/3,
            del_edges/3,
            ugraph_union/3,
            transpose_ugraph/2,
            complement/2,
            compose/3,
            reachable/3,
            transitive_closure/2,
            top_sort/2,
            ugraph_layers/2
          ]).

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%   Graph has the Edges, their ends, and the Vertices. Neither list need be sorted.

vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    must_be(list(pair), Edges),
    pairs_keys_values(Edges, Froms, Tos),
    ord_union([Vertices, Froms, Tos], All),
    sort(Edges, Sorted),
    group_pairs_by_key(Sorted, Groups),
    rows(All, Groups, Graph).

rows([], _, []).
rows([Vertex|Vertices], Groups, [Vertex-Neighbours|Graph]) :-
    (   Groups = [From-Tos|Groups1],
        From == Vertex
    ->  Neighbours = Tos,
        rows(Vertices, Groups1, Graph)
    ;   Neighbours = [],
        rows(Vertices, Groups, Graph)
    ).

%!  vertices(+Graph, -Vertices) is det.
%   Vertices is the ordered set of the vertices of Graph.

vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%!  edges(+Graph, -Edges) is det.
%   Edges is the ordered set of the edges of Graph.

edges(Graph, Edges) :-
    foldl(row_edges, Graph, Edges, []).

row_edges(From-Tos, Edges0, Edges) :-
    foldl(edge(From), Tos, Edges0, Edges).

edge(From, To, [From-To|Edges], Edges).

%!  neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%!  neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%   Neighbours is where the edges from Vertex lead. Fails if Vertex is not in Graph.

neighbours(Vertex, [From-Tos|Graph], Neighbours) :-
    (   From == Vertex
    ->  Neighbours = Tos
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%!  add_vertices(+Graph0, +Vertices, -Graph) is det.
%   Graph is Graph0 with the Vertices.

add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph0, Added, Graph).

%!  del_vertices(+Graph0, +Vertices, -Graph) is det.
%   Graph is Graph0 without the Vertices and their edges.

del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Unwanted),
    convlist(row_without(Unwanted), Graph0, Graph).

row_without(Unwanted, From-Tos0, From-Tos) :-
    \+ ord_memberchk(From, Unwanted),
    ord_subtract(Tos0, Unwanted, Tos).

%!  add_edges(+Graph0, +Edges, -Graph) is det.
%   Graph is Graph0 with the Edges and their ends.

add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

%!  del_edges(+Graph0, +Edges, -Graph) is det.
%   Graph is Graph0 without the Edges. It keeps all its vertices.

del_edges(Graph0, Edges, Graph) :-
    sort(Edges, Unwanted),
    edges(Graph0, Old),
    ord_subtract(Old, Unwanted, Kept),
    with_edges(Graph0, Kept, Graph).

with_edges(Graph0, Edges, Graph) :-
    vertices(Graph0, Vertices),
    vertices_edges_to_ugraph(Vertices, Edges, Graph).

%!  ugraph_union(+Graph1, +Graph2, -Union) is det.
%   Union has the vertices and the edges of both graphs.

ugraph_union(Graph1, Graph2, Union) :-
    append(Graph1, Graph2, Rows),
    keysort(Rows, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(united_row, Groups, Union).

united_row(From-Sets, From-Tos) :-
    ord_union(Sets, Tos).

%!  transpose_ugraph(+Graph, -Transposed) is det.
%   Transposed is Graph with each edge turned round.

transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    with_edges(Graph, Turned, Transposed).

%!  complement(+Graph, -Complement) is det.
%   Complement has an edge between two different vertices just where Graph has none.

complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(complement_row(Vertices), Graph, Complement).

complement_row(Vertices, From-Tos, From-Others) :-
    ord_add_element(Tos, From, Excluded),
    ord_subtract(Vertices, Excluded, Others).

%!  compose(+First, +Second, -Composed) is det.
%   Composed has an edge for each edge of First that is followed by one of Second.

compose(First, Second, Composed) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Widened),
    list_to_assoc(Second, Table),
    maplist(composed_row(Table), Widened, Composed).

composed_row(Table, From-Middles, From-Tos) :-
    maplist(successors(Table), Middles, Sets),
    ord_union(Sets, Tos).

successors(Table, Vertex, Tos) :-
    (   get_assoc(Vertex, Table, Found)
    ->  Tos = Found
    ;   Tos = []
    ).

%!  reachable(+Vertex, +Graph, -Vertices) is semidet.
%   Vertices is the ordered set of Vertex and all it has a path to. Fails if it is not in Graph.

reachable(Vertex, Graph, Vertices) :-
    list_to_assoc(Graph, Table),
    get_assoc(Vertex, Table, _),
    reached(Table, [Vertex], Vertices).

reached(Table, Starts, Vertices) :-
    empty_assoc(None),
    foldl(visit(Table), Starts, None, Seen),
    assoc_to_keys(Seen, Vertices).

visit(Table, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        successors(Table, Vertex, Tos),
        foldl(visit(Table), Tos, Seen1, Seen)
    ).

%!  transitive_closure(+Graph, -Closure) is det.
%   Closure has an edge wherever Graph has a path of one edge or more.

transitive_closure(Graph, Closure) :-
    list_to_assoc(Graph, Table),
    pairs_keys_values(Graph, Vertices, Neighbours),
    maplist(reached(Table), Neighbours, Reached),
    pairs_keys_values(Closure, Vertices, Reached).

%!  top_sort(+Graph, -Vertices) is semidet.
%   Each edge of Graph leads to a later one of Vertices. Fails if Graph has a cycle.

top_sort(Graph, Vertices) :-
    ugraph_layers(Graph, Layers),
    append(Layers, Vertices).

%!  ugraph_layers(+Graph, -Layers) is semidet.
%   The first layer is the vertices to which no edge leads, the second is those with edges only
%   from the first, and so on. Fails if Graph has a cycle.

ugraph_layers(Graph, Layers) :-
    list_to_assoc(Graph, Table),
    transpose_ugraph(Graph, Incoming),
    convlist(source, Incoming, Sources),
    ord_list_to_assoc(Incoming, Froms),
    map_assoc(length, Froms, Waiting0),
    layers(Sources, Table, Waiting0, Waiting, Layers),
    map_assoc(==(0), Waiting).

source(Vertex-[], Vertex).

% Waiting maps a vertex to the number of edges that lead to it from vertices not yet in a layer.
layers([], _, Waiting, Waiting, []).
layers([Vertex|Vertices], Table, Waiting0, Waiting, [[Vertex|Vertices]|Layers]) :-
    maplist(successors(Table), [Vertex|Vertices], Sets),
    append(Sets, Tos),
    foldl(release, Tos, Waiting0-Freed, Waiting1-[]),
    sort(Freed, Next),
    layers(Next, Table, Waiting1, Waiting, Layers).

release(Vertex, Waiting0-Freed0, Waiting-Freed) :-
    get_assoc(Vertex, Waiting0, Count0, Waiting, Count),
    Count is Count0 - 1,
    (   Count =:= 0
    ->  Freed0 = [Vertex|Freed]
    ;   Freed0 = Freed
    ).
