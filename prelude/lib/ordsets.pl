/*  Sets as lists in the standard order, without duplicates, as sort/2 makes them.

    The operations walk both lists once, in step. They do not check that their arguments are sets.
*/

:- module(lib_ordsets,
          [ is_ordset/1,
            list_to_ord_set/2,
            ord_empty/1,
            ord_memberchk/2,
            ord_add_element/3,
            ord_del_element/3,
            ord_selectchk/3,
            ord_seteq/2,
            ord_subset/2,
            ord_disjoint/2,
            ord_intersect/2,
            ord_intersect/3,
            ord_intersection/2,
            ord_intersection/3,
            ord_intersection/4,
            ord_subtract/3,
            ord_symdiff/3,
            ord_union/2,
            ord_union/3,
            ord_union/4
          ]).

%!  is_ordset(@Term) is semidet.
%   Term is a list in strictly ascending standard order.

is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Term == Sorted.

%!  list_to_ord_set(+List, -Set) is det.
%   Set has the elements of List.

list_to_ord_set(List, Set) :-
    sort(List, Set).

%!  ord_empty(?Set) is semidet.
%   Set has no elements.

ord_empty([]).

%!  ord_memberchk(@Element, +Set) is semidet.
%   An element of Set is identical to Element.

ord_memberchk(X, [Y|Ys]) :-
    (   X == Y
    ->  true
    ;   X @> Y,
        ord_memberchk(X, Ys)
    ).

%!  ord_add_element(+Set0, +Element, -Set) is det.
%   Set is Set0 with Element.

ord_add_element(Set0, X, Set) :-
    ord_union(Set0, [X], Set).

%!  ord_del_element(+Set0, +Element, -Set) is det.
%   Set is Set0 without Element.

ord_del_element(Set0, X, Set) :-
    ord_subtract(Set0, [X], Set).

%!  ord_selectchk(+Element, ?Set, ?Rest) is semidet.
%   Element is in Set, and Rest is the other elements. Set or Rest must be given.

ord_selectchk(X, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(X, Set),
        ord_del_element(Set, X, Rest)
    ;   must_be(list, Rest),
        \+ ord_memberchk(X, Rest),
        ord_add_element(Rest, X, Set)
    ).

%!  ord_seteq(+Set1, +Set2) is semidet.
%   The two sets have the same elements.

ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%!  ord_subset(+Part, +Whole) is semidet.
%   Each element of Part is in Whole.

ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :-
    (   X == Y
    ->  ord_subset(Xs, Ys)
    ;   X @> Y,
        ord_subset([X|Xs], Ys)
    ).

%!  ord_intersect(+Set1, +Set2) is semidet.
%   The two sets have an element in common.

ord_intersect([X|Xs], [Y|Ys]) :-
    (   X == Y
    ->  true
    ;   X @< Y
    ->  ord_intersect(Xs, [Y|Ys])
    ;   ord_intersect([X|Xs], Ys)
    ).

%!  ord_disjoint(+Set1, +Set2) is semidet.
%   The two sets have no element in common.

ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%!  ord_intersection(+Set1, +Set2, -Common) is det.
%!  ord_intersect(+Set1, +Set2, -Common) is det.
%   Common has the elements that are in both sets.

ord_intersection(Set1, Set2, Common) :-
    divide(Set1, Set2, Common, _).

ord_intersect(Set1, Set2, Common) :-
    divide(Set1, Set2, Common, _).

%!  ord_intersection(+Set1, +Set2, -Common, -OnlySecond) is det.
%   Common has the elements of Set2 that are in Set1, and OnlySecond has the others.

ord_intersection(Set1, Set2, Common, OnlySecond) :-
    divide(Set2, Set1, Common, OnlySecond).

%!  ord_intersection(+Sets, -Common) is det.
%   Common has the elements that are in all the Sets. It is empty if there are no Sets.

ord_intersection([], []).
ord_intersection([Set|Sets], Common) :-
    foldl(ord_intersection, Sets, Set, Common).

%!  ord_subtract(+Set, +Unwanted, -Rest) is det.
%   Rest has the elements of Set that are not in Unwanted.

ord_subtract(Set, Unwanted, Rest) :-
    divide(Set, Unwanted, _, Rest).

% divide(+Set, +Other, -Inside, -Outside): divides the elements of Set by whether Other has them.
divide([], _, [], []).
divide([X|Xs], Other, Inside, Outside) :-
    divide_from(Other, X, Xs, Inside, Outside).

divide_from([], X, Xs, [], [X|Xs]).
divide_from([Y|Ys], X, Xs, Inside, Outside) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Outside = [X|Outside1],
        divide(Xs, [Y|Ys], Inside, Outside1)
    ;   Order == (>)
    ->  divide_from(Ys, X, Xs, Inside, Outside)
    ;   Inside = [X|Inside1],
        divide(Xs, Ys, Inside1, Outside)
    ).

%!  ord_symdiff(+Set1, +Set2, -Difference) is det.
%   Difference has the elements that are in just one of the two sets.

ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, OnlyFirst),
    ord_subtract(Set2, Set1, OnlySecond),
    ord_union(OnlyFirst, OnlySecond, Difference).

%!  ord_union(+Set1, +Set2, -Union) is det.
%   Union has the elements that are in either set.

ord_union([], Set, Set).
ord_union([X|Xs], Set, Union) :-
    union_from(Set, X, Xs, Union).

union_from([], X, Xs, [X|Xs]).
union_from([Y|Ys], X, Xs, [Least|Union]) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Least = X,
        union_from(Xs, Y, Ys, Union)
    ;   Order == (>)
    ->  Least = Y,
        union_from(Ys, X, Xs, Union)
    ;   Least = X,
        ord_union(Xs, Ys, Union)
    ).

%!  ord_union(+Set1, +Set2, -Union, -New) is det.
%   As ord_union/3, and New has the elements of Set2 that are not in Set1.

ord_union(Set1, Set2, Union, New) :-
    ord_subtract(Set2, Set1, New),
    ord_union(Set1, New, Union).

%!  ord_union(+Sets, -Union) is det.
%   Union has the elements that are in any of the Sets.

ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).
