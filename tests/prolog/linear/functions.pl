% Constraints that wait, and the directions in which each function runs.

:- use_module('../harness').
:- use_module(library(clpq)).
:- use_module(library(clpr), []).

near(Found, Expected) :-
    abs(Found - Expected) < 1.0e-9.

test('a product wakes when either factor is known') :-
    {P = X * Y},
    \+ \+ ( X = 2, P = 7, Y == 7r2 ),
    Y = 0,
    P == 0,
    var(X).
test('a factor may be fixed by other constraints') :-
    {P = (X + Y) * Z, Z >= 1, X + Y = 2},
    inf(P, 2).
test('a quotient wakes on its divisor or its value') :-
    {Q = X / Y},
    \+ \+ ( Y = 4, X = 1, Q == 1r4 ),
    Q = 2,
    \+ Y = 0,
    X = 3,
    Y == 3r2.
test('division by zero has no solution') :-
    \+ {_ = 1 / 0},
    \+ ( {_ = _ / Y}, Y = 0 ).
test('powers of rationals are exact') :-
    {A = pow(2r3, -2), B = pow(8r27, 2r3), C = 10^30, 1r8 = pow(2, D), -8 = pow(E, 3)},
    [A, B, D, E] == [9r4, 4r9, -3, -2],
    C =:= 10^30.
test('an even power has two roots, and no negative value') :-
    solutions(X, {X^2 = 9}, [3, -3]),
    \+ {_^2 = -1}.
test('so has a product of a variable with itself') :-
    solutions(X, {X * X = 9}, [3, -3]),
    solutions(Y, ({S = (Y - 1) * (Z - 1)}, S = 4, Y = Z), [3, -1]),
    \+ {W * W = -1},
    {V * V = 2},
    var(V),
    clpr:{U * U = 2, U > 0},
    near(U, 1.4142135624).
test('special bases and exponents need no waiting') :-
    {A = pow(_, 0), B = pow(1, _), C = pow(X, 1)},
    [A, B, C] == [1, 1, X].
test('a negative base has only whole exponents') :-
    {-32 = pow(-2, Y)},
    Y == 5,
    \+ {32 = pow(-2, _)},
    \+ {_ = pow(-8, 1r2)}.
test('abs runs backwards only from zero') :-
    {0 = abs(X), 2 = abs(Y)},
    X == 0,
    \+ {-1 = abs(_)},
    \+ Y = 1,
    Y = -2.
test('min and max run backwards when one argument is known') :-
    {5 = max(X, 3), 1 = min(2, Y), 3 = max(Z, 3)},
    X-Y == 5-1,
    sup(Z, 3),
    \+ {2 = max(_, 3)}.
test('min of a variable and itself is that variable') :-
    {M = min(X, Y)},
    X = Y,
    M == X.
test('trigonometric functions run both ways') :-
    clpr:{S = sin(0.5), C = cos(0.5), T = tan(0.5)},
    clpr:{S = sin(X), C = cos(Y), T = tan(Z), 0.5 = arcsin(U), 0.5 = arccos(V)},
    maplist(near, [X, Y, Z, U, V], [0.5, 0.5, 0.5, S, C]).
test('a value outside the range of a function has no solution') :-
    \+ clpr:{2 = sin(_)},
    \+ clpr:{_ = arccos(2)},
    \+ clpr:{2 = arcsin(_)}.
test('a function whose argument and value are fixed together runs forwards') :-
    Pi is pi,
    clpr:{Y = sin(X), X = Pi + T, Y = T},
    T = 0.0,
    near(X, Pi).
test('waiting constraints wake one another') :-
    {A = B * C, B = abs(D), C = max(D, E)},
    D-E = -2-5,
    A == 10.
