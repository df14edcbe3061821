/*  circuit/1: one cycle through all the nodes of a graph.

    The successors are all distinct, so the edges chosen so far form separate paths. No path may
    close before it holds every node, and every node must stay within reach of the first.
*/

:- module(fd_circuit, [circuit/1]).

:- use_module(cell).
:- use_module(distinct).
:- use_module(domain).
:- use_module(store).

:- multifile clpfd:propagate//2.

%!  circuit(+Successors) is semidet.
%   Going from each position I to the I-th of Successors visits all positions in one cycle.

circuit(Successors) :-
    post_constraint(clpfd:circuit(Successors), tour(Successors)).

tour(Successors, Owner) -->
    { cells(Successors, Cells),
      length(Cells, Count),
      Graph =.. [graph|Cells]
    },
    foldl(some_node(Count), Cells),
    distinct(Successors, Owner),
    (   { Count > 1 }
    ->  propagator(no_short_cycle(Cells, Graph, Count), linear, value, Cells, Owner),
        propagator(connected(Cells, Graph, Count), costly, domain, Cells, Owner)
    ;   []
    ).

some_node(Count, Cell) -->
    within(Cell, 1, Count).

% All paths are traced before any pruning, which could make two of them meet.
clpfd:propagate(no_short_cycle(Cells, Graph, Count), Self) -->
    { entered(Cells, 0, Entered),
      Starts is ((2 << Count) - 2) /\ \ Entered,
      paths(Starts, Graph, Paths)
    },
    (   { Paths = [_, _|_] }
    ->  keep_open(Paths)
    ;   { retire(Self) }
    ).
clpfd:propagate(connected(Cells, Graph, Count), Self) -->
    { reach(0b10, Graph, 0, Reached),
      Reached =:= (2 << Count) - 2,
      (   all_fixed(Cells)
      ->  retire(Self)
      ;   true
      )
    }.

entered([], Nodes, Nodes).
entered([Cell|Cells], Nodes0, Nodes) :-
    bounds(Cell, Min, Max),
    (   Min == Max
    ->  Nodes1 is Nodes0 \/ (1 << Min)
    ;   Nodes1 = Nodes0
    ),
    entered(Cells, Nodes1, Nodes).

% A path is Start-End: its first node, and the cell of its last, which is not fixed.
paths(Starts, Graph, Paths) :-
    (   Starts =:= 0
    ->  Paths = []
    ;   Start is lsb(Starts),
        path_end(Start, Graph, End),
        Paths = [Start-End|Later],
        Others is Starts /\ (Starts - 1),
        paths(Others, Graph, Later)
    ).

path_end(Node, Graph, End) :-
    arg(Node, Graph, Cell),
    bounds(Cell, Min, Max),
    (   Min == Max
    ->  path_end(Min, Graph, End)
    ;   End = Cell
    ).

keep_open([]) -->
    [].
keep_open([Start-End|Paths]) -->
    remove(End, Start),
    keep_open(Paths).

reach(Front, Graph, Done0, Done) :-
    (   Front =:= 0
    ->  Done = Done0
    ;   Node is lsb(Front),
        arg(Node, Graph, Cell),
        domain(Cell, Domain),
        domain_bits(Domain, 0, Successors),
        Done1 is Done0 \/ (1 << Node),
        Front1 is (Front \/ Successors) /\ \ Done1,
        reach(Front1, Graph, Done1, Done)
    ).
