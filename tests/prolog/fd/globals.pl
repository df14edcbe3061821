% The global constraints against brute force.

:- use_module('../harness').
:- use_module(library(clpfd)).
:- use_module(fixtures/brute_force).

% Usually the variables themselves, and sometimes repeats and integers.
operands(Vars, Operands) :-
    (   random(3) =:= 0
    ->  length(Vars, Count),
        some_operands(Count, Vars, Operands)
    ;   Operands = Vars
    ).

no_repeats(Values) :-
    sort(Values, Set),
    same_length(Values, Set).

different_agrees(Name, Pool) :-
    Vars = [_, _, _, _],
    operands(Vars, Operands),
    agrees(Pool, Vars, call(Name, Operands), no_repeats(Operands)).

nvalue_agrees :-
    Vars = [_, _, _, _, _],
    operands(Vars, [Count|All]),
    random_between(0, 4, Length),
    length(Items, Length),
    append(Items, _, All),
    agrees([0, 1, 2, 3], Vars, nvalue(Count, Items),
           ( sort(Items, Set), length(Set, Size), Count =:= Size )).

element_agrees :-
    Vars = [_, _, _, _],
    operands(Vars, [I, V, A, B]),
    random_between(-1, 3, C),
    agrees([-1, 0, 1, 2, 3], Vars, element(I, [A, C, B], V), (I > 0, nth1(I, [A, C, B], V))).

random_rows(Low, High, Rows) :-
    random_between(0, 70, Count),
    random_list(Count, random_list(3, random_between(Low, High)), Rows).

tuples_agree :-
    Vars = [_, _, _, _],
    operands(Vars, [A, B, C, D]),
    random_rows(-1, 2, Rows),
    agrees([-2, -1, 0, 1, 2], Vars, tuples_in([[A, B, C], [D, C, A]], Rows),
           (memberchk([A, B, C], Rows), memberchk([D, C, A], Rows))).

cardinality_agrees(Options) :-
    Vars = [_, _, _, _, _],
    operands(Vars, [A, B, C, M, N]),
    random_between(0, 2, K),
    Pairs = [2-M, -1-K, 0-N],
    agrees([-1, 0, 1, 2], Vars, global_cardinality([A, B, C], Pairs, Options),
           counted([A, B, C], Pairs)).

counted(Values, Pairs) :-
    forall(member(Value, Values), memberchk(Value-_, Pairs)),
    forall(member(Key-Count, Pairs), aggregate_all(count, member(Key, Values), Count)).

circuit_agrees :-
    random_between(1, 5, Count),
    length(Vars, Count),
    operands(Vars, Next),
    numlist(1, Count, Nodes),
    agrees(Nodes, Vars, circuit(Next), (walk(Nodes, Next, 1, Visited), msort(Visited, Nodes))).

walk([], _, 1, []).
walk([_|Steps], Next, Node, [Node|Visited]) :-
    Node > 0,
    nth1(Node, Next, Successor),
    walk(Steps, Next, Successor, Visited).

serialized_agrees :-
    Vars = [_, _, _],
    operands(Vars, Starts),
    random_list(3, random_between(0, 3), Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    agrees(Vars, serialized(Starts, Durations),
           \+ ( append(_, [S-D|Later], Tasks), member(T-E, Later), S + D > T, T + E > S )).

cumulative_agrees :-
    Vars = [_, _, _, _, _],
    operands(Vars, [S1, S2, S3, D, U]),
    random_list(5, random_between(1, 3), [D1, D3, U1, U2, Limit]),
    Uses = [use(S1, D1, U1), use(S2, D, U2), use(S3, D3, U)],
    maplist(use_task, Uses, Tasks),
    agrees([-1, 0, 1, 2, 3], Vars, cumulative(Tasks, [limit(Limit)]),
           ( D > 0, U >= 0, \+ overloaded(Uses, Limit) )).

use_task(use(Start, Duration, Use), task(Start, Duration, _, Use, job)).

overloaded(Uses, Limit) :-
    member(use(Time, _, _), Uses),
    aggregate_all(sum(U), (member(use(S, D, U), Uses), S =< Time, Time < S + D), Load),
    Load > Limit.

rectangles_agree :-
    Vars = [_, _, _, _],
    operands(Vars, [X1, Y1, X2, Y2]),
    random_list(4, random_between(1, 3), [W1, H1, W2, H2]),
    agrees([-1, 0, 1, 2], Vars, disjoint2([r(X1, W1, Y1, H1), r(X2, W2, Y2, H2)]),
           \+ ( X1 < X2 + W2, X2 < X1 + W1, Y1 < Y2 + H2, Y2 < Y1 + H1 )).

lex_agrees :-
    Vars = [_, _, _, _, _, _],
    operands(Vars, [A, B, C, D, E, F]),
    random_member(Lists, [[[A, B, C], [D, E, F]], [[A, B], [C, D], [E, F]]]),
    agrees([-1, 0, 1], Vars, lex_chain(Lists), msort(Lists, Lists)).

chain_agrees :-
    Vars = [_, _, _],
    operands(Vars, [A, B, C]),
    random_member(Name-Test, [(#=)-(=:=), (#<)-(<), (#=<)-(=<), (#>)-(>), (#>=)-(>=)]),
    agrees(Vars, chain([A, B, C], Name), (call(Test, A, B), call(Test, B, C))).

zcompare_agrees :-
    Vars = [_, _],
    operands(Vars, [X, Y]),
    random_member(Order, [<, =, >]),
    agrees(Vars, zcompare(Order, X, Y), compare(Order, X, Y)),
    agrees(Vars, (zcompare(Later, X, Y), Later = Order), compare(Order, X, Y)),
    agrees(Vars, (zcompare(Shared, X, Y), zcompare(Shared, Y, 1)),
           (compare(Same, X, Y), compare(Same, Y, 1))).

% Letters are 0, 1 and 2. No 1 follows a 1, and the last is not 1. Sum adds up the items at the 2s.
automaton_agrees :-
    Vars = [_, _, _, _, _],
    operands(Vars, [A, B, C, Item, Sum]),
    Nodes = [source(free), sink(free)],
    Arcs = [arc(free, 0, free), arc(free, 1, one), arc(one, 0, free)],
    Adding = [arc(free, 2, free, [N + T]), arc(one, 2, free, [N + T])|Arcs],
    Pool = [-1, 0, 1, 2],
    agrees(Pool, Vars, automaton([A, B, C], Nodes, Arcs), accepted(1, [A, B, C])),
    agrees(Pool, Vars, automaton([1, Item, -1], T, [A, B, C], Nodes, Adding, [N], [0], [Sum]),
           (accepted(2, [A, B, C]), Sum =:= A // 2 + B // 2 * Item - C // 2)).

accepted(Highest, Letters) :-
    maplist(between(0, Highest), Letters),
    \+ append(_, [1, 1|_], Letters),
    \+ last(Letters, 1).

test('all_different/1') :-
    for_seeds(40, different_agrees(all_different, [-1, 0, 1, 2, 3])).
test('all_distinct/1') :-
    for_seeds(40, different_agrees(all_distinct, [-1, 0, 1, 2, 3])),
    for_seeds(20, different_agrees(all_distinct, [-90, 0, 70, 200])),
    for_seeds(20, different_agrees(all_distinct, [-100000, 0, 1, 100000000000000000000])).
test('all_distinct/1 leaves only supported values') :-
    for_seeds(150, ( random_between(2, 5, Count),
                     length(Vars, Count),
                     prunes_fully(Vars, all_distinct(Vars), no_repeats(Vars))
                   )).
test('nvalue/2') :-
    for_seeds(50, nvalue_agrees).
test('element/3') :-
    for_seeds(60, element_agrees).
test('element/3 leaves only supported values') :-
    for_seeds(60, prunes_fully([I, V, A, B], element(I, [A, 3, B], V), nth1(I, [A, 3, B], V))).
test('tuples_in/2') :-
    for_seeds(60, tuples_agree).
test('tuples_in/2 leaves only supported values') :-
    for_seeds(60, ( random_rows(1, 5, Rows),
                    Tuple = [_, _, _],
                    prunes_fully(Tuple, tuples_in([Tuple], Rows), memberchk(Tuple, Rows))
                  )).
test('a long table') :-
    findall([I, J], (between(1, 5000, I), J is I mod 1000), Rows),
    tuples_in([[X, Y]], Rows),
    Y #> 997,
    X #> 3000,
    solutions(X, label([Y, X]), [3998, 4998, 3999, 4999]).
test('global_cardinality/2,3') :-
    for_seeds(50, cardinality_agrees([])),
    for_seeds(30, cardinality_agrees([consistency(value)])).
test('global_cardinality/2 with known counts leaves only supported values') :-
    Vars = [_, _, _, _],
    Pairs = [1-2, 2-0, 3-1, 5-1],
    for_seeds(40, prunes_fully(Vars, global_cardinality(Vars, Pairs), counted(Vars, Pairs))).
test('circuit/1') :-
    for_seeds(80, circuit_agrees).
test('serialized/2') :-
    for_seeds(60, serialized_agrees).
test('cumulative/2') :-
    for_seeds(60, cumulative_agrees).
test('disjoint2/1') :-
    for_seeds(25, rectangles_agree).
test('lex_chain/1') :-
    for_seeds(60, lex_agrees).
test('automaton/3,8') :-
    for_seeds(20, automaton_agrees).
test('chain/2') :-
    for_seeds(30, chain_agrees).
test('zcompare/3') :-
    for_seeds(30, zcompare_agrees).
