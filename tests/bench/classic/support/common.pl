% What the workloads share. Its names avoid those that the peers have built in.

% Succeeds with each integer from Low to High.
from_to(Low, High, Low) :-
    Low =< High.
from_to(Low, High, Value) :-
    Low < High,
    Next is Low + 1,
    from_to(Next, High, Value).

% Runs Goal Count times, and keeps the bindings of the last run.
times(Count, Goal) :-
    (   from_to(2, Count, _),
        once(Goal),
        fail
    ;   once(Goal)
    ).

integers(Low, High, List) :-
    (   Low > High
    ->  List = []
    ;   List = [Low|Rest],
        Next is Low + 1,
        integers(Next, High, Rest)
    ).

joined([], Ys, Ys).
joined([X|Xs], Ys, [X|Zs]) :-
    joined(Xs, Ys, Zs).

picked(X, [X|Xs], Xs).
picked(X, [Y|Ys], [Y|Zs]) :-
    picked(X, Ys, Zs).

size([], Size, Size).
size([_|Xs], Size0, Size) :-
    Size1 is Size0 + 1,
    size(Xs, Size1, Size).

next_random(Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647.

% A number that depends on each of a list of integers, and on their order.
checksum([], Sum, Sum).
checksum([X|Xs], Sum0, Sum) :-
    Sum1 is (Sum0 * 31 + X) mod 1000000007,
    checksum(Xs, Sum1, Sum).

report(Result) :-
    write(Result),
    nl.
