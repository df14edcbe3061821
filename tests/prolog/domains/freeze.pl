% freeze/2 and frozen/2.
:- use_module('../harness').
:- use_module(fixtures/inspect).

elsewhere:report(X) :-
    write(elsewhere(X)).

test('a goal waits for a binding, and runs at once after one') :-
    prints(( freeze(X, write(a)), write(b), X = f(_), freeze(X, write(c)) ), bac).
test('goals run in the order in which they were frozen') :-
    prints(( freeze(X, write(a)), freeze(X, write(b)), freeze(X, write(c)), X = 1 ), abc).
test('aliasing wakes nothing and keeps every goal') :-
    length(Vars, 2),
    msort(Vars, [X, Y]),
    freeze(X, write(a)),
    freeze(Y, write(b)),
    prints(X = Y, ''),
    prints(Y = 1, ab).
test('a cut in one goal prunes neither another nor the caller') :-
    solutions(N-K, ( member(N, [1, 2]), freeze(X, member(K, [p, q])), freeze(X, !), X = 0 ),
              [1-p, 1-q, 2-p, 2-q]).
test('a goal runs in the module that froze it') :-
    prints(( elsewhere:freeze(X, report(X)), X = 1 ), 'elsewhere(1)').
test('a goal may itself be bound later') :-
    prints(( freeze(X, Goal), Goal = write(late), X = 1 ), late),
    throws(( freeze(Y, _), Y = 1 ), instantiation_error).
test('a goal that looks like the attribute is still just a goal') :-
    throws(( freeze(X, both(true, true)), X = 1 ), existence_error(procedure, both/2)).
test('each goal is a residual goal of its own') :-
    freeze(X, Y = 1),
    elsewhere:freeze(X, report(X)),
    residue(X, [freeze(X, Y = 1), freeze(X, elsewhere:report(X))]).
test('frozen/2 gives the goals of every domain, on the same variables') :-
    freeze(X, Y = 1),
    dif(X, a),
    frozen(f(X), Goal),
    Goal == (freeze(X, Y = 1), dif(X, a)).
test('frozen/2 gives true if nothing waits') :-
    frozen(_, Plain),
    frozen(a, Bound),
    Plain-Bound == true-true.
test('frozen/2 changes nothing') :-
    dif(X, Y),
    when(?=(X, Y), true),
    frozen(X, First),
    frozen(X, Second),
    First == Second,
    X \= Y.
