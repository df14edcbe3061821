:- use_module('../harness').

add(X, Y, Sum) :-
    Sum is X + Y.

row(A, B, C, [A, B, C]).
row(A, B, C, D, [A, B, C, D]).
row(A, B, C, D, E, [A, B, C, D, E]).

push(A, B, Rows, [A-B|Rows]).
push(A, B, C, Rows, [A-B-C|Rows]).
push(A, B, C, D, Rows, [A-B-C-D|Rows]).

half(X, Half) :-
    X mod 2 =:= 0,
    Half is X // 2.

against(Pivot, X, Order) :-
    compare(Order, X, Pivot).

no_order(_, _, sideways).

test('maplist at each arity') :-
    deterministic(maplist(integer, [1, 2])),
    deterministic(maplist(succ, [1, 2], [2, 3])),
    deterministic(maplist(add, [1, 2], [3, 4], [4, 6])),
    maplist(row, [a], [b], [c], [[a, b, c]]),
    maplist(row, [a], [b], [c], [d], [[a, b, c, d]]),
    maplist(row, [a], [b], [c], [d], [e], [[a, b, c, d, e]]).
test('maplist backtracks, runs backwards, and needs equal lengths') :-
    solutions(L, maplist(member, L, [[a, b], [c]]), [[a, c], [b, c]]),
    solutions(L, maplist(succ, L, [2, 3]), [[1, 2]]),
    \+ maplist(=, [a], [a, a]).
test('foldl goes from the left at each arity') :-
    deterministic(foldl(add, [1, 2, 3], 0, 6)),
    foldl(push, [1, 2], [a, b], [], [2-b, 1-a]),
    foldl(push, [1], [2], [3], [], [1-2-3]),
    foldl(push, [1], [2], [3], [4], [], [1-2-3-4]),
    scanl(add, [1, 2, 3], 0, [0, 1, 3, 6]).
test('filters') :-
    solutions(L, include(atom, [a, 1, b], L), [[a, b]]),
    solutions(L, exclude(atom, [a, 1, b], L), [[1]]),
    solutions(I-E, partition(atom, [a, 1], I, E), [[a]-[1]]),
    solutions(L, convlist(half, [2, 3, 4], L), [[1, 2]]),
    \+ include(atom, [a], []).
test('partition/5') :-
    solutions(L-E-G, partition(against(2), [3, 1, 2, 0], L, E, G), [[1, 0]-[2]-[3]]),
    throws(partition(no_order(_), [1], _, _, _), domain_error(_, sideways)).
test('a lambda has fresh variables at each call') :-
    maplist([X, Y]>>(Z is X + 1, Y is Z * Z), [1, 2], Squares),
    Squares == [4, 9],
    var(Z).
test('a lambda shares the variables named in front') :-
    maplist(Key/[Pair]>>(Pair = Key-_), [a-1, a-2]),
    Key == a,
    \+ maplist(Other/[Pair]>>(Pair = Other-_), [a-1, b-2]),
    call(Sum/add(1), 2, Sum),
    Sum == 3.
test('a shared variable is not copied, nor its constraints') :-
    freeze(Shared, write(woken)),
    prints(call(Shared/[X]>>(Shared = X), 1), woken).
test('a lambda passes on its other arguments') :-
    call([X]>>add(X), 1, 2, 3),
    call([]>>true),
    call([_]>>row, skipped, a, b, c, d, e, [a, b, c, d, e]).
test('a lambda shares a constrained variable') :-
    attach_attribute(Variable, mark),
    call([X]>>(X = f(Variable)), f(Same)),
    Same == Variable.
test('a lambda needs a list of no more parameters than arguments') :-
    throws(call([_, _]>>true, 1), domain_error(lambda, _)),
    throws(call(foo>>true, 1), type_error(list, foo)).
test('predsort/3 sorts and drops equal elements') :-
    deterministic(predsort(compare, [c, a, b, a], Sorted)),
    Sorted == [a, b, c],
    predsort([O, A-_, B-_]>>compare(O, A, B), [2-x, 1-y, 2-z], [1-y, 2-x]),
    predsort(compare, [], []),
    \+ predsort([_, _, _]>>fail, [a, b], _).
test('predsort/3 agrees with sort/2') :-
    for_seeds(50, ( random_between(0, 40, Length),
                    length(List, Length),
                    maplist(random_between(1, 20), List),
                    sort(List, Sorted),
                    predsort(compare, List, Sorted) )).
