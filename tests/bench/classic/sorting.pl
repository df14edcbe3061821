% Quicksort and merge sort, written in Prolog, on the same random integers.
% Prints: 331262036

:- include('support/common.pl').

main :-
    random_integers(20000, 1, List),
    times(6, ( quicksort(List, Sorted, []), merge_sort(List, Sorted) )),
    checksum(Sorted, 0, Sum),
    report(Sum).

random_integers(0, _, []) :-
    !.
random_integers(Count, Seed0, [Seed|Seeds]) :-
    next_random(Seed0, Seed),
    Count1 is Count - 1,
    random_integers(Count1, Seed, Seeds).

quicksort([], Sorted, Sorted).
quicksort([Pivot|Xs], Sorted0, Sorted) :-
    split(Xs, Pivot, Small, Large),
    quicksort(Small, Sorted0, [Pivot|Sorted1]),
    quicksort(Large, Sorted1, Sorted).

split([], _, [], []).
split([X|Xs], Pivot, [X|Small], Large) :-
    X =< Pivot,
    !,
    split(Xs, Pivot, Small, Large).
split([X|Xs], Pivot, Small, [X|Large]) :-
    split(Xs, Pivot, Small, Large).

merge_sort([], []).
merge_sort([X], [X]) :-
    !.
merge_sort([X, Y|Zs], Sorted) :-
    deal(Zs, Xs, Ys),
    merge_sort([X|Xs], Left),
    merge_sort([Y|Ys], Right),
    merged(Left, Right, Sorted).

deal([], [], []).
deal([X|Xs], [X|Ys], Zs) :-
    deal(Xs, Zs, Ys).

merged([], Ys, Ys) :-
    !.
merged(Xs, [], Xs) :-
    !.
merged([X|Xs], [Y|Ys], [Z|Zs]) :-
    (   X @=< Y
    ->  Z = X,
        merged(Xs, [Y|Ys], Zs)
    ;   Z = Y,
        merged([X|Xs], Ys, Zs)
    ).
