% library(clpq): equations, inequalities, unification, optimisation and errors.

:- use_module('../harness').
:- use_module(library(clpq)).
:- use_module(library(clpr), []).

at_most(X, Y) :-
    {X =< Y}.

test('simultaneous equations are solved exactly') :-
    deterministic({2*X + 3*Y = 1, X - Y = 1r7}),
    X-Y == 2r7-1r7.
test('a float stands for the simplest rational') :-
    {X = 0.1 + 0.2},
    X == 3r10.
test('a redundant equation is accepted and a contradictory one is not') :-
    {X + Y = 1, 2*X + 2*Y = 2},
    \+ {3*X + 3*Y = 4}.
test('a variable is fixed by an equation that does not mention it') :-
    {Total = A + B + 1, A + B = 2},
    Total == 3.
test('two variables with the same definition are unified') :-
    {P = X + 2*Y, Q = 2*Y + X},
    P == Q.
test('variables that become equal later are unified') :-
    {P = X + Y + 1, Q = X + Z},
    P \== Q,
    {Z = Y + 1},
    P == Q.
test('all the variables of a long cycle are unified') :-
    length(Cycle, 30),
    Cycle = [First|Others],
    append(Others, [First], Next),
    maplist(at_most, Cycle, Next),
    term_variables(Cycle, [_]).
test('bounds that meet fix their variables') :-
    {X >= 0, Y >= 0, Z >= 0, X + Y + Z =< 0},
    [X, Y, Z] == [0, 0, 0].
test('strict bounds that meet have no solution') :-
    \+ {X > 0, Y >= 0, X + Y =< 0}.
test('a disequation fails once its sides must be equal') :-
    {X =\= Y, X >= Y},
    \+ {Y >= X},
    \+ X = Y,
    X = 1,
    \+ Y = 1.
test('a disjunction gives each of its solutions') :-
    solutions(X, {X > 0, (X = -1 ; X = 1 ; X = 2)}, [1, 2]).
test('a binding is checked against the bounds') :-
    {X > 1, X =< 2},
    \+ X = 1,
    \+ X = 3,
    X = 2.
test('other solvers see what is fixed') :-
    freeze(X, Seen = X),
    {X + Y = 3, X - Y = 1},
    Seen == 2.
test('a goal that wakes may post more constraints') :-
    freeze(X, {Z = X + Y}),
    {X + Y = 3, X - Y = 1},
    Z == 3.
test('a goal that wakes before the solver hears of a binding does no harm') :-
    freeze(X, {Y = 2}),
    {X + Y = 3},
    \+ X = 2,
    X = 1.
test('a variable keeps its constraints when it meets one of another solver') :-
    dif(Y, 2),
    {X >= 2},
    X = Y,
    \+ Y = 1,
    \+ {Y =< 2}.
test('copies do not disturb their original') :-
    {X = Y + 1, Y >= 0},
    copy_term(X-Y, A-B),
    {A = X + 5},
    Y = 0,
    A-B == 6-5.
test('findall and assert keep constraints') :-
    findall(X-Y, {X + Y = 10, X > 0}, [A-B]),
    assertz(kept(A, B)),
    kept(4, 6),
    \+ kept(0, _),
    kept(P, Q),
    kept(Q, R),
    P == R.
test('an infimum need not be reached') :-
    {X > 1, X < 2},
    inf(X, 1),
    sup(X, 2),
    \+ minimize(X),
    \+ maximize(X).
test('an unbounded expression has no optimum') :-
    {X >= 0},
    \+ sup(X, _),
    \+ inf(X + _, _).
test('asking for an optimum adds no constraint') :-
    {X >= 1, X =< 5},
    sup(X, 5),
    dump([X], [x], [x >= 1, x =< 5]).
test('entailment takes conjunctions, equations and disequations') :-
    {X >= 1, Y = X + 1},
    entailed((Y > X, Y >= 2)),
    entailed(Y - X = 1),
    entailed(X =\= 0),
    \+ entailed(Y > 2).
test('a degenerate programme, on which the largest coefficient alone cycles, ends') :-
    {A >= 0, B >= 0, C >= 0, D >= 0, C =< 1,
     A/4 - 8*B - C + 9*D =< 0, A/2 - 12*B - C/2 + 3*D =< 0},
    sup(3*A/4 - 20*B + C/2 - 6*D, 5r4).
test('branch and bound finds the integer optimum and its vertex') :-
    {X >= 0, Y >= 0, 2*X + 3*Y =< 12, 4*X - Y =< 7},
    bb_inf([X, Y], -3*X - 2*Y, Least, Vertex),
    Least-Vertex == -10-[2, 2],
    var(X).
test('branch and bound respects strict bounds, and leaves other variables real') :-
    {X > 1, Y >= X/4},
    bb_inf([X], Y, 1r2).
test('branch and bound fails if there is no whole solution') :-
    {X > 0, X < 1},
    \+ bb_inf([X], X, _).
test('an optimum can be had with its vertex, and nothing is added') :-
    {X >= 0, Y >= 0, X + 2*Y =< 14, X - Y =< 2},
    sup(3*X + 4*Y, 34, [X, Y, X - Y, 7], [6, 4, 2, 7]),
    inf(X - Y, -7, [X, Y], [0, 7]),
    \+ sup(_, _, [X], _),
    sup(X, 6),
    inf(X, 0).
test('the vertex of branch and bound is whole, whatever the tolerance') :-
    clpr:{X >= 0.7, Y = (X + 0.2) / 0.1 / 3},
    clpr:bb_inf([Y], X, _, Vertex, 0.001),
    Vertex == [3.0].
test('numbers may be written as in other systems') :-
    {X = rat(2, 6), abs(#(pi) - 3.14159) < 0.00001, abs(#(e) - 2.71828) < 0.00001},
    X == 1r3,
    throws({_ = #(f)}, type_error(evaluable, (#)/1)).
test('bad constraints are errors') :-
    throws({_}, instantiation_error),
    throws({p(1)}, type_error(constraint, p(1))),
    throws({_ = one}, type_error(evaluable, one/0)),
    throws({_ = f(_) + 1}, type_error(evaluable, f/1)),
    Infinity is inf,
    throws({_ =< Infinity}, domain_error(finite_number, _)),
    throws(entailed(_), instantiation_error),
    throws(inf(_ * _, _), instantiation_error),
    throws(bb_inf(_, 0, _), instantiation_error),
    throws(dump([a], _, _), type_error(number, a)),
    throws(dump([_], [], _), domain_error(same_length, [])).
test('a rational variable takes only rationals') :-
    {X > 0},
    throws(X = a, type_error(rational, a)),
    throws(X = 0.5, type_error(rational, 0.5)).
test('the two libraries cannot share a variable') :-
    {X > 0},
    clpr:{Y > 0},
    throws(clpr:{X < 1}, permission_error(mix, _, _)),
    throws(X = Y, permission_error(mix, _, _)).
