% dump/3, residual goals, and what the top level is given to show.

:- use_module('../harness').
:- use_module(library(clpq)).

dumps(Targets, Names, Expected) :-
    solutions(Constraints, dump(Targets, Names, Constraints), [Expected]).

ascending([_]).
ascending([X, Y|Others]) :-
    {X + 1 =< Y},
    ascending([Y|Others]).

add_edge(Slope, X-Y, (X + T)-(Y + Slope * T)) :-
    {T >= 0, T =< 1}.

test('early targets are expressed by later ones') :-
    {X + Y + Z = 6, X - Y = 0 + Z},
    dumps([Y, Z], [y, z], [y = 3 - z]),
    dumps([Z, Y], [z, y], [z = 3 - y]).
test('a hidden variable that can take up the slack leaves nothing') :-
    {X + Y + _ = 3},
    dumps([X, Y], [x, y], []).
test('redundant inequalities go') :-
    {X >= 0, Y >= 0, X + Y >= -1, X + Y =< 4, X =< 9, 2*X + 2*Y =< 8},
    dumps([X, Y], [x, y], [x >= 0, y >= 0, x + y =< 4]).
test('a strict inequality that cuts off only a corner stays') :-
    {X >= 0, Y >= 0, X + Y > 0},
    dumps([X, Y], [x, y], [x >= 0, y >= 0, x + y > 0]).
test('strictness comes through hidden variables') :-
    {X < H, H =< Y, Y =< K, K =< 5},
    dumps([X, Y], [x, y], [y =< 5, x - y < 0]),
    dumps([X], [x], [x < 5]).
test('a long chain casts a short shadow') :-
    length(Chain, 60),
    ascending(Chain),
    Chain = [First|_],
    last(Chain, Last),
    dumps([First, Last], [a, z], [a - z =< -59]).
test('a cube of many dimensions casts a polygon') :-
    numlist(1, 25, Slopes),
    foldl(add_edge, Slopes, 0-0, SumX-SumY),
    {X = SumX, Y = SumY},
    dump([X, Y], [x, y], Sides),
    length(Sides, 50),
    memberchk(x - y =< 0, Sides).
test('numbers and repeated variables among the targets give equations') :-
    {X > 0},
    dumps([X, 2, X], [a, b, c], [b = 2, c = a, a > 0]).
test('a disequation is shown once, and not at all if it is entailed') :-
    {X =\= 2*Y, 2*Y =\= X, Z > 1, Z =\= 0},
    dumps([X, Y, Z], [x, y, z], [z > 1, x - 2*y =\= 0]).
test('a disequation that a free hidden variable can always satisfy is left out') :-
    {X + Y =\= 3},
    dumps([X], [x], []),
    {Y >= 0},
    dumps([X], [x], [Difference - x >= -3, Difference =\= 0]).
test('a waiting constraint is shown much as it was written') :-
    {Z = (X + 1) * Y + 3, X * Y > 2},
    dumps([Z, X, Y], [z, x, y], [x*y > 2, z = (x + 1)*y + 3]).
test('a waiting constraint brings the constraints on its hidden variables') :-
    {U = H * H, H >= K, K >= 2},
    dumps([U], [u], [V >= 2, u = V * V]).
test('looking changes nothing') :-
    {X >= 0, X + Y = 4, P = X * Y},
    dump([Y], _, _),
    copy_term(X, _, _),
    X = 1,
    P == 3.
test('residual goals give the same constraints, once') :-
    {X + Y =< 4, X >= 1, P = X * Y},
    copy_term([X, Y, P], [A, B, C], [Goal]),
    term_attvars(Goal, []),
    call(Goal),
    sup(B, 3),
    A = 2,
    sup(C, 4).
