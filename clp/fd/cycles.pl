/*  Finding out that propagation is creeping towards a failure.

    With X and Y in 0..1000000, X #< Y and Y #< X move each other's bounds by one, half a million
    times over. But each says how far one variable is above the other, and round the cycle those
    distances add up to X >= X + 2.

    So this is a search for a cycle of positive length. A node is Sign*Cell. In an inequality
    A*X + B*Y + Rest =< 0 where A and B have one size, the least value of Rest gives an edge from X,
    with the sign of A, to Y, with the opposite sign of B. The longest known distance to a node is
    kept as an attribute of its variable, until the search is over.
*/

:- module(fd_cycles, [on_rising_cycle/2]).

:- use_module(cell).
:- use_module(linear).
:- use_module(store).

%!  on_rising_cycle(+Cell, +Steps) is semidet.
%   A search of at most Steps edges proves that Cell would have to be greater than itself.

on_rising_cycle(Cell, Steps) :-
    \+ \+ search([reached(1*Cell, 0)|Tail], Tail, Cell, Steps).

search(Queue, Tail0, Start, Steps) :-
    nonvar(Queue),
    Steps > 0,
    Queue = [reached(Node, Distance)|Later],
    Node = Sign*Cell,
    (   Sign =:= 1,
        Distance > 0,
        same_term(Cell, Start)
    ->  true
    ;   (   note_if_longer(Node, Distance)
        ->  live_goals(Cell, Goals),
            foldl(goal_edges(Node, Distance), Goals, Tail0, Tail)
        ;   Tail = Tail0
        ),
        Fewer is Steps - 1,
        search(Later, Tail, Start, Fewer)
    ).

note_if_longer(Sign*Cell, Distance) :-
    variable(Cell, X),
    var(X),
    (   Sign =:= 1
    ->  Slot = fd_distance
    ;   Slot = fd_distance_negated
    ),
    \+ ( get_attr(X, Slot, Known), Known >= Distance ),
    put_attr(X, Slot, Distance).

goal_edges(Node, Distance, Goal) -->
    (   { implied(Goal, Relation, Terms, C) }
    ->  edges(Terms, C, Node, Distance),
        (   { Relation == (=) }
        ->  { negated_terms(Terms, Negated),
              D is -C
            },
            edges(Negated, D, Node, Distance)
        ;   []
        )
    ;   { Goal = function(Name, X, Y, Z),
          memberchk(Name-A-B, [max-1-(-1), min-(-1)-1])
        }
    ->  edges([A*X, B*Z], 0, Node, Distance),
        edges([A*Y, B*Z], 0, Node, Distance)
    ;   []
    ).

% The propagators of linear.pl, as the sums that they stand for.
implied(precede(X, Y, C), =<, [1*X, -1*Y], C).
implied(offset(X, Y, C), =, [1*X, -1*Y], C).
implied(mirror(X, Y, Sum), =, [-1*X, -1*Y], Sum).
implied(add(X, Y, Z, C), =, [1*X, 1*Y, -1*Z], C).
implied(sum(Relation, Terms, C), Relation, Terms, C).

% The edges that leave a node, given that Terms + C =< 0.
edges(Terms, C, Sign*Cell, Distance) -->
    (   { select(A*X, Terms, Others),
          same_term(X, Cell),
          sign(A) =:= Sign,
          least_sum(Others, C, Least, [])
        }
    ->  { Size is abs(A) },
        foldl(edge(Size, Least, Distance), Others)
    ;   []
    ).

edge(Size, Least, Distance0, B*Y) -->
    (   { abs(B) =:= Size }
    ->  { least_sum([B*Y], 0, Own, []),
          Sign is -sign(B),
          Distance is Distance0 - (Own - Least) div Size
        },
        [reached(Sign*Y, Distance)]
    ;   []
    ).
