% Choosing clauses: no choice point where a look at the arguments decides, and no answer lost.

:- use_module('../harness').

smaller(X, Y, X) :- X =< Y.
smaller(X, Y, Y) :- X > Y.

split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- X > Pivot, split(Xs, Pivot, Low, High).
split([], _, [], []).

size(_, N, small) :- N < 100000.
size(_, N, large) :- N >= 100000.

count(_, 0, done).
count(_, N, more) :- N > 0.

kind(_, X, integer) :- integer(X).
kind(_, X, float) :- float(X).
kind(_, X, atom) :- atom(X).
kind(_, X, variable) :- var(X).

shape(_, [a|_], first).
shape(_, [b|_], second).
shape(_, f(1.5), third).
shape(_, f(2.5), fourth).

both(a, b, first) :- !.
both(_, _, second).

twice(X, f(X, X), first) :- !.
twice(_, _, second).

still_free(X, 1, first) :- var(X), !.
still_free(_, _, second).

same(X, X) :- !.
same(_, other).

unifies(X, Y, Answer) :- ( X = Y -> Answer = yes ; Answer = no ).

test('comparisons decide, on arguments and on their fields') :-
    deterministic(smaller(1, 2, 1)), deterministic(split([3, 1, 2], 2, [1, 2], [3])),
    deterministic(split([3, 1, 2], 2, _, _)), deterministic(size(_, 99999, _)),
    deterministic(count(_, 0, _)), solutions(S, size(_, 100000, S), [large]).
test('a comparison of anything but small integers is left to the clauses') :-
    solutions(S, smaller(2.5, 1 + 1, S), [1 + 1]), solutions(S, count(_, 0.0, S), []),
    throws(smaller(_, 1, _), instantiation_error).
test('types and keys decide, in any argument') :-
    Big is 1 << 70,
    forall(member(X-Kind, [1-integer, Big-integer, 1.0-float, a-atom]),
           ( deterministic(kind(_, X, Found)), Found == Kind )),
    forall(member(X-Shape, [[a]-first, [b]-second, f(1.5)-third]),
           ( deterministic(shape(_, X, Found)), Found == Shape )),
    solutions(S, shape(_, [_], S), [first, second]).
test('results that are one variable can keep a clause from its cut') :-
    solutions(W, both(X, X, W), [second]), solutions(Y, both(a, Y, Y), [second]),
    solutions(W, twice(_, f(1, 2), W), [second]), solutions(W, still_free(Z, Z, W), [second]).
test('so can a constraint on a result') :-
    dif(W, first), both(a, b, W), W == second,
    dif(X, 1), same(1, X), X == other.
test('a condition that unifies two variables fails early only where they clash') :-
    Big is 1 << 70, Same is 1 << 70,
    forall(member(X-Y, [a-a, _-a, f(_)-f(1), [_]-[a], 1.5-1.5, Big-Same, f(Big)-f(Same)]),
           unifies(X, Y, yes)),
    forall(member(X-Y, [a-b, 1-1.0, f(a)-g(a), f(a)-f(b), [a]-[b], f(a, a)-f(a, b), f(1.5)-f(2.5)]),
           unifies(X, Y, no)),
    dif(Z, 1), unifies(f(Z), f(1), no), unifies(f(Z), f(2), yes).
