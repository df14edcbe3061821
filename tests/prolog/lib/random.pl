:- use_module('../harness').

% In many tries, Goal gives each of the Expected values and no other.
draws(Template, Goal, Expected) :-
    set_random(seed(1)),
    findall(Template, ( between(1, 300, _), Goal ), Drawn),
    length(Drawn, 300),
    solutions(Set, sort(Drawn, Set), [Expected]).

test('a seed makes the numbers repeat') :-
    set_random(seed(7)),
    random(First),
    random(Second),
    set_random(seed(7)),
    random(First),
    First \== Second.
test('ranges of integers') :-
    draws(X, random_between(-1, 1, X), [-1, 0, 1]),
    draws(X, random(1, 3, X), [1, 2]),
    \+ random_between(2, 1, _),
    throws(random_between(a, 1, _), type_error(integer, a)).
test('ranges of floats') :-
    draws(Floor, ( random(2.0, 4, X), float(X), Floor is floor(X) ), [2, 3]).
test('chances') :-
    draws(Side, ( maybe -> Side = heads ; Side = tails ), [heads, tails]),
    draws(x, ( maybe(1), \+ maybe(0.0), maybe(3, 3), \+ maybe(0, 3) ), [x]),
    throws(maybe(2), domain_error(_, 2)).
test('elements') :-
    draws(X, random_member(X, [a, b, c]), [a, b, c]),
    draws(X-R, random_select(X, [a, b], R), [a-[b], b-[a]]),
    draws(L, random_select(x, L, [a]), [[a, x], [x, a]]),
    \+ random_member(_, []).
test('permutations') :-
    findall(P, permutation([1, 2, 3], P), All),
    draws(P, random_permutation([1, 2, 3], P), All),
    draws(P, random_permutation(P, [1, 2, 3]), All),
    throws(random_permutation(_, _), instantiation_error).
test('samples') :-
    draws(S, randset(2, 3, S), [[1, 2], [1, 3], [2, 3]]),
    draws(S, randseq(2, 2, S), [[1, 2], [2, 1]]),
    \+ randset(3, 2, _).
