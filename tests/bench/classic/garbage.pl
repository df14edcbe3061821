% Work for the collector: updates a live search tree without ever backtracking.
% Prints: 786315036

:- include('support/common.pl').

main :-
    churn(200000, 1, leaf, Tree),
    counts(Tree, Counts, []),
    checksum(Counts, 0, Sum),
    report(Sum).

churn(Steps, Seed0, Tree0, Tree) :-
    (   Steps =:= 0
    ->  Tree = Tree0
    ;   next_random(Seed0, Seed),
        Key is Seed mod 50000,
        tally(Tree0, Key, Tree1),
        Steps1 is Steps - 1,
        churn(Steps1, Seed, Tree1, Tree)
    ).

tally(leaf, Key, node(Key, 1, leaf, leaf)).
tally(node(K, Count, Left, Right), Key, Tree) :-
    (   Key < K
    ->  Tree = node(K, Count, Left1, Right),
        tally(Left, Key, Left1)
    ;   Key > K
    ->  Tree = node(K, Count, Left, Right1),
        tally(Right, Key, Right1)
    ;   Count1 is Count + 1,
        Tree = node(K, Count1, Left, Right)
    ).

counts(leaf, Counts, Counts).
counts(node(_, Count, Left, Right), Counts0, Counts) :-
    counts(Left, Counts0, [Count|Counts1]),
    counts(Right, Counts1, Counts).
