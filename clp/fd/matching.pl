/*  Bipartite matching on bit sets, for all_distinct/1 and global_cardinality/2.

        ?- matching_values([0b011, 0b011, 0b111], Kept, UsedUp).
        Kept = [3, 3, 4], UsedUp = 7.

    This is Régin's filtering. Find one matching, in which each node holds a different bit of its
    mask. A node can move to another of its bits exactly when the holder of that bit can move on in
    turn, until the chain ends on a bit that nobody holds, or on the one that the first node left.

    A node is node(Held, Mask, Kept). Sets of nodes are the unions of the bits that they hold.
*/

:- module(fd_matching, [matching_values/3]).

%!  matching_values(+Masks, -Kept, -UsedUp) is semidet.
%   Each of Masks can choose a different one of its bits. Kept has, for each, the bits that it has
%   in some such choice. UsedUp are the bits that every such choice takes.

matching_values(Masks, Kept, UsedUp) :-
    match(Masks, Kept, [], Nodes, 0, Held),
    Unheld is \ Held,
    reaching(Nodes, Unheld, Loose, [], Movable, Stuck),
    keep(Movable, Loose),
    components(Stuck),
    UsedUp is \ Loose.

match([], [], Nodes, Nodes, Held, Held).
match([Mask|Masks], [Kept|Later], Nodes0, Nodes, Held0, Held) :-
    find_bit(Mask, Nodes0, Held0, 0, _, Bit, Taken),
    Taken =\= 0,
    Held1 is Held0 \/ Taken,
    match(Masks, Later, [node(Bit, Mask, Kept)|Nodes0], Nodes, Held1, Held).

% Frees a Bit of Mask, by moving other nodes if need be. Taken is the unheld bit at the end of that
% path, or 0 if there is none. Seen holds the bits that have been tried.
find_bit(Mask, Nodes, Held, Seen0, Seen, Bit, Taken) :-
    Unheld is Mask /\ \ Held,
    (   Unheld =\= 0
    ->  Bit is Unheld /\ -Unheld,
        Taken = Bit,
        Seen = Seen0
    ;   Untried is Mask /\ \ Seen0,
        Seen1 is Seen0 \/ Mask,
        move_holder(Nodes, Untried, Nodes, Held, Seen1, Seen, Bit, Taken)
    ).

move_holder([], _, _, _, Seen, Seen, 0, 0).
move_holder([Node|Others], Untried, Nodes, Held, Seen0, Seen, Bit, Taken) :-
    Node = node(Own, Mask, _),
    (   Own /\ Untried =:= 0
    ->  move_holder(Others, Untried, Nodes, Held, Seen0, Seen, Bit, Taken)
    ;   find_bit(Mask, Nodes, Held, Seen0, Seen1, New, Found),
        (   Found =:= 0
        ->  move_holder(Others, Untried, Nodes, Held, Seen1, Seen, Bit, Taken)
        ;   setarg(1, Node, New),
            Bit = Own,
            Taken = Found,
            Seen = Seen1
        )
    ).

% Nodes that can reach each other trade bits among themselves, and with no one else.
components([]).
components([Node|Nodes]) :-
    Node = node(Own, Mask, Kept),
    reaching(Nodes, Own, _, [], Before, Unrelated),
    reached(Before, Mask, Own, Cycle, [], Members, Upstream),
    Kept is Mask /\ Cycle,
    keep(Members, Cycle),
    components(Upstream),
    components(Unrelated).

keep([], _).
keep([node(_, Mask, Kept)|Nodes], Bits) :-
    Kept is Mask /\ Bits,
    keep(Nodes, Bits).

% Inside gains the nodes that have a path into Bits0, and Bits the bits that they hold.
reaching(Nodes, Bits0, Bits, Inside0, Inside, Outside) :-
    sweep_back(Nodes, Bits0, Bits1, Inside0, Inside1, [], Rest),
    (   Bits1 =:= Bits0
    ->  Bits = Bits0,
        Inside = Inside1,
        Outside = Rest
    ;   reaching(Rest, Bits1, Bits, Inside1, Inside, Outside)
    ).

sweep_back([], Bits, Bits, Inside, Inside, Rest, Rest).
sweep_back([Node|Nodes], Bits0, Bits, Inside0, Inside, Rest0, Rest) :-
    Node = node(Own, Mask, _),
    (   Mask /\ Bits0 =:= 0
    ->  sweep_back(Nodes, Bits0, Bits, Inside0, Inside, [Node|Rest0], Rest)
    ;   Bits1 is Bits0 \/ Own,
        sweep_back(Nodes, Bits1, Bits, [Node|Inside0], Inside, Rest0, Rest)
    ).

% Inside gains the nodes that a path from the bits Front leads to, and Bits the bits that they hold.
reached(Nodes, Front0, Bits0, Bits, Inside0, Inside, Outside) :-
    sweep_forward(Nodes, Front0, Front, Bits0, Bits1, Inside0, Inside1, Rest),
    (   Bits1 =:= Bits0
    ->  Bits = Bits0,
        Inside = Inside1,
        Outside = Rest
    ;   reached(Rest, Front, Bits1, Bits, Inside1, Inside, Outside)
    ).

sweep_forward([], Front, Front, Bits, Bits, Inside, Inside, []).
sweep_forward([Node|Nodes], Front0, Front, Bits0, Bits, Inside0, Inside, Rest) :-
    Node = node(Own, Mask, _),
    (   Own /\ Front0 =:= 0
    ->  Rest = [Node|Rest1],
        sweep_forward(Nodes, Front0, Front, Bits0, Bits, Inside0, Inside, Rest1)
    ;   Front1 is Front0 \/ Mask,
        Bits1 is Bits0 \/ Own,
        sweep_forward(Nodes, Front1, Front, Bits1, Bits, [Node|Inside0], Inside, Rest)
    ).
