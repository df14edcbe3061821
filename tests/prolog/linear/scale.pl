% Accuracy and cost on large systems of reals.

:- use_module('../harness').
:- use_module(library(clpr)).

% A square plate with one edge at 100 degrees and three at 0. By symmetry its centre is at 25.
centre_of_plate(Size, Centre) :-
    length(Inner, Size),
    maplist(same_length(Inner), Inner),
    maplist(constant_row(Size), [100, 0], [Top, Bottom]),
    append([Top|Inner], [Bottom], Rows),
    steady_rows(Rows),
    Middle is Size // 2,
    nth0(Middle, Inner, Row),
    nth0(Middle, Row, Centre).

constant_row(Size, Value, Row) :-
    length(Row, Size),
    maplist(=(Value), Row).

steady_rows([_, _]).
steady_rows([Above, Row, Below|Rows]) :-
    append([0|Row], [0], Padded),
    steady_cells(Above, Padded, Below),
    steady_rows([Row, Below|Rows]).

steady_cells([], _, []).
steady_cells([North|Above], [West, Cell, East|Row], [South|Below]) :-
    {Cell = (North + South + East + West) / 4},
    steady_cells(Above, [Cell, East|Row], Below).

decays([_, _]).
decays([A, B, C|Points]) :-
    {4 * B = A + C},
    decays([B, C|Points]).

rod_cost(Length, Inferences) :-
    length(Rod, Length),
    inferences(( decays(Rod), Rod = [1|_], last(Rod, 1) ), Inferences).

chain(_, [_]).
chain(Link, [X, Y|Others]) :-
    call(Link, X, Y),
    chain(Link, [Y|Others]).

forwards(X, Y) :- {Y = X + 1}.
backwards(X, Y) :- {X = Y + 1}.
bounded(X, Y) :- {Y = X - 1, Y > 0}.
bounded_first(X, Y) :- {Y >= 0, Y = X - 1}.
repaid(Payment, X, Y) :- {Y = 1.0001 * X - Payment}.
with_interest(Payment, X, Y) :- {Y = 1.05 * X - Payment}.
running_total(X, Y) :- {Y = X + _}.
growing_total(X, Y) :- {Y = X + Part, Part >= 0}.
increasing(X, Y) :- {X < Y}.

cost(Link, Length, Inferences) :-
    length(Vars, Length),
    inferences(( chain(Link, Vars), last(Vars, 1) ), Inferences).

costs_linearly(Cost, Link) :-
    call(Cost, Link, 500, Short),
    call(Cost, Link, 2000, Long),
    Long < 6 * Short.

backwards_cost(Link, Length, Inferences) :-
    length(Vars, Length),
    Vars = [_|Next],
    append(Previous, [_], Vars),
    maplist(reverse, [Previous, Next], [Xs, Ys]),
    inferences(maplist(Link, Xs, Ys), Inferences).

projection_cost(Link, Length, Inferences) :-
    length(Vars, Length),
    chain(Link, Vars),
    Vars = [First|_],
    last(Vars, Last),
    inferences(dump([First, Last], _, [_|_]), Inferences).

inferences(Goal, Inferences) :-
    statistics(inferences, Before),
    \+ \+ Goal,
    statistics(inferences, After),
    Inferences is After - Before.

test('a plate of 41 by 41 has the right temperature') :-
    centre_of_plate(39, Centre),
    abs(Centre - 25) < 1.0e-8.
test('a recurrence that is unstable when marched is solved accurately') :-
    length(Rod, 100),
    append([1|Rod], [0], Points),
    decays(Points),
    nth1(40, Rod, Found),
    Expected is (2 - sqrt(3)) ** 40,
    abs(Found / Expected - 1) < 1.0e-6.
test('so is one that defines each variable from the last') :-
    length(Balances, 2000),
    chain(with_interest(Payment), [1000|Balances]),
    last(Balances, 0),
    abs(Payment - 50) < 1.0e-9,
    nth1(1990, Balances, Late),
    abs(Late - 1000 * (1 - 1.05 ** -10)) < 1.0e-7.
test('chains of constraints cost in proportion to their length') :-
    maplist(costs_linearly(cost),
            [forwards, backwards, bounded, bounded_first, repaid(_), running_total, increasing]).
test('so do chains that are posted from the far end') :-
    maplist(costs_linearly(backwards_cost), [forwards, backwards, bounded, running_total]).
test('so does projecting a chain on its ends') :-
    maplist(costs_linearly(projection_cost), [forwards, increasing, growing_total]).
test('a chain that needs a pivot at every other step costs in proportion to its length too') :-
    maplist(rod_cost, [500, 2000], [Short, Long]),
    Long < 6 * Short.
test('a row that was left stale is fixed, or found equal, when that becomes true') :-
    {Small = X + Y, Other = 2 * X + 1, Large = 1000 * X + Y},
    {Y = X + 1},
    Small == Other,
    Large = 1002,
    Small == 3.0.
test('rounding does not make equal things differ') :-
    {0.1 + 0.2 = 0.3, X = 0.1 + 0.2 - 0.3, A = B / 3, C = 3 * A},
    X == 0.0,
    B == C.
test('a solution that is whole but for rounding is whole') :-
    {2*X + Y =< 16, X + 2*Y =< 11, X + 3*Y =< 15, Z = 30*X + 50*Y},
    sup(Z, Most, [X, Y], Vertex),
    maximize(Z),
    [Most, Vertex, X, Y] == [310.0, [7.0, 2.0], 7.0, 2.0].
test('small numbers that were meant are kept') :-
    {X = 1.0e-20 * Y, X > 0, Y = 3},
    abs(X - 3.0e-20) < 1.0e-30.
test('large whole numbers that differ by one are different') :-
    {X = 1.0e14},
    \+ {X + 1 = X},
    {X + 1 > X}.
test('a real variable may be bound to an integer, but to no other term') :-
    {Y = X / 2},
    throws(X = a, type_error(number, a)),
    X = 3,
    Y == 1.5.
