/*  Sorting in an order that the caller chooses. The other sorts are built in. */

:- module(lib_sort, [predsort/3]).

:- meta_predicate predsort(3, +, -).

%!  predsort(:Compare, +List, -Sorted) is semidet.
%   Sorts List by the Order (<, = or >) that call(Compare, Order, X, Y) gives. Of elements that
%   compare as =, only the first is kept. Fails if Compare does.

predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    sort_prefix(Length, Compare, List, _, Result),
    Sorted = Result.

% sort_prefix(+Length, :Compare, +List, -Rest, -Sorted): a merge sort that never splits the list.
sort_prefix(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  Half is Length // 2,
        Other is Length - Half,
        sort_prefix(Half, Compare, List, Middle, Left),
        sort_prefix(Other, Compare, Middle, Rest, Right),
        merge(Left, Right, Compare, Sorted)
    ;   Length =:= 1
    ->  List = [X|Rest],
        Sorted = [X]
    ;   Sorted = []
    ).

merge(Left, Right, Compare, Merged) :-
    (   Left == []
    ->  Merged = Right
    ;   Right == []
    ->  Merged = Left
    ;   Left = [X|Xs],
        Right = [Y|Ys],
        call(Compare, Order, X, Y)
    ->  (   Order == (<)
        ->  Merged = [X|Merged1],
            merge(Xs, Right, Compare, Merged1)
        ;   Order == (>)
        ->  Merged = [Y|Merged1],
            merge(Left, Ys, Compare, Merged1)
        ;   must_be(oneof([<, =, >]), Order),
            merge(Left, Ys, Compare, Merged)
        )
    ).
