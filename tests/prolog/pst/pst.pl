:- use_module('../harness').
:- use_module(library(pst)).

:- dynamic kept/1.

feature(N, Name/N) :-
    atomic_list_concat([f, N], Name).

add_feature(Pst, N) :-
    feature(N, Feature),
    pst(Single, {Feature}),
    Single = Pst.

has_feature(Pst, N) :-
    feature(N, Name/N),
    pvalue(Pst, Name, Value),
    Value == N.

cost_of_building(Count, Inferences) :-
    numlist(1, Count, Numbers),
    statistics(inferences, Before),
    maplist(add_feature(_), Numbers),
    statistics(inferences, After),
    Inferences is After - Before.

cost_of_printing(Count, Inferences) :-
    numlist(1, Count, Numbers),
    foldl(wrap, Numbers, end, Deep),
    statistics(inferences, Before),
    with_output_to(atom(_), print(Deep)),
    statistics(inferences, After),
    Inferences is After - Before.

wrap(Number, Inner, Outer) :-
    pst(Outer, {inner/Inner, number/Number}).

test('unification merges features and unifies shared values') :-
    pst(A, {a/X, b/2}),
    pst(B, {a/1, c/3}),
    A = B,
    X == 1,
    pnames(A, [a, b, c]).
test('nested PSTs merge, also inside lists and compounds') :-
    pst(A, {sc/[f({pos/n})]}),
    pst(B, {sc/[f({case/ga})]}),
    A = B,
    pvalue(A, sc, [f(Inner)]),
    pnames(Inner, [case, pos]).
test('a clash fails, at any depth') :-
    pst(A, {a/{b/1}}),
    \+ pst(A, {a/{b/2}}),
    \+ pst(A, {a/1}).
test('a PST is no other term') :-
    pst(A, {}),
    A \= foo,
    A \= {},
    \+ pst(foo, {}).
test('a shared value grows in every place') :-
    pst(Agreement, {}),
    pst(A, {subject/Agreement, verb/Agreement}),
    pst(A, {subject/{num/pl}, verb/{per/3}}),
    pnames(Agreement, [num, per]).
test('cyclic PSTs merge') :-
    pst(A, {next/A, a/1}),
    pst(B, {next/{next/B, b/2}}),
    A = B,
    pvalue(A, next, Next),
    Next == A,
    pnames(A, [a, b, next]).
test('a value may be a cyclic term, with braces in it') :-
    X = s(X),
    pst(A, {a/X}),
    pvalue(A, a, Value),
    Value == X,
    Y = [{b/Y}],
    pst(B, {a/Y}),
    pvalue(B, a, [Inner]),
    pvalue(Inner, b, [Again]),
    Again == Inner.
test('backtracking takes features away') :-
    pst(A, {a/1}),
    \+ \+ pst(A, {b/2}),
    pnames(A, [a]).
test('a repeated name has one value') :-
    pst(_, {a/X, a/1}),
    X == 1,
    \+ pst(_, {a/1, a/2}).
test('merging leaves no choice point') :-
    pst(A, {a/1, c/{d/_}}),
    pst(B, {b/2, c/{d/4}}),
    deterministic(A = B).
test('pvalue/3 never adds a feature') :-
    pst(A, {a/X}),
    \+ pvalue(A, b, _),
    pvalue(A, a, c),
    X == c.
test('default/3 adds what does not clash') :-
    pst(A, {a/b, c/d}),
    default(A, {a/b}, {c/e, e/g}),
    pvalue(A, c, d),
    pvalue(A, e, g).
test('default/3 needs every pair of the filter') :-
    pst(A, {a/b, v/_}),
    \+ default(A, {a/c}, {}),
    \+ default(A, {z/1}, {}),
    \+ default(A, {v/1}, {}).
test('subsume/2 orders by information') :-
    subsume(_, a),
    \+ subsume(a, _),
    subsume({}, {a/b}),
    \+ subsume({a/b}, {}),
    \+ subsume({}, _),
    \+ subsume({a/X, b/X}, {a/{}, b/{}}).
test('subsume/2 ends on cycles') :-
    pst(Loop, {n/Loop}),
    pst(Longer, {n/{n/Longer}}),
    subsume(Longer, Loop),
    \+ subsume(Loop, Longer).
test('subsume/2 binds nothing and wakes nothing') :-
    freeze(X, throw(woken)),
    subsume({a/X}, {a/1}),
    var(X).
test('copies and clauses keep PSTs') :-
    pst(A, {a/1, self/A}),
    copy_term(A, Copy),
    pst(Copy, {b/2}),
    pnames(A, [a, self]),
    assertz(kept(A)),
    kept(Stored),
    pvalue(Stored, self, Self),
    Self == Stored,
    \+ pst(Stored, {a/2}).
test('residual goals rebuild a PST with its sharing') :-
    pst(Shared, {n/1}),
    pst(A, {a/Shared, b/Shared}),
    copy_term(A, Copy, Goals),
    maplist(call, Goals),
    subsume(A, Copy),
    subsume(Copy, A).
test('other solvers see the values') :-
    dif(X, 1),
    pst(A, {a/X}),
    \+ pst(A, {a/1}),
    pst(A, {a/2}).
test('print/1 shows braces') :-
    pst(A, {b/{c/[{d/1}]}, a/1}),
    prints(print(A), '{a/1,b/{c/[{d/1}]}}').
test('print/1 ends on a cycle') :-
    pst(A, {a/A}),
    with_output_to(atom(Text), print(A)),
    sub_atom(Text, _, _, _, '...').
test('print/1 shows a shared PST each time, and leaves it as it was') :-
    pst(A, {a/S, b/S}),
    pst(S, {c/1}),
    prints(print(A), '{a/{c/1},b/{c/1}}'),
    pvalue(S, c, 1).
test('print/1 costs in proportion to the depth') :-
    cost_of_printing(1, _),
    cost_of_printing(100, Small),
    cost_of_printing(1000, Large),
    Large < 12 * Small.
test('bad descriptions are errors') :-
    throws(pst(_, _), instantiation_error),
    throws(pst(_, foo), type_error(pst, foo)),
    throws(pst(_, {a}), type_error(feature, a)),
    throws(pst(_, {1/a}), type_error(atom, 1)),
    throws(pvalue(foo, a, _), type_error(pst, foo)),
    throws(pnames(_, _), instantiation_error).
test('large PSTs are the same in whatever order they grew') :-
    numlist(1, 300, Numbers),
    reverse(Numbers, Backwards),
    maplist(add_feature(A), Numbers),
    maplist(add_feature(B), Backwards),
    subsume(A, B),
    A = B,
    maplist(has_feature(A), Numbers),
    \+ pst(A, {f200/0}).
test('building a PST one feature at a time costs about n log n') :-
    cost_of_building(500, Small),
    cost_of_building(8000, Large),
    Large < 32 * Small.
