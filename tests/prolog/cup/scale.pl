/*  Large constraints and clauses. Costs are counted in inferences. */

:- use_module('../harness').
:- use_module(fixtures/cu).

cost_of_listing(Format, Count, Inferences) :-
    fresh_program,
    holds('assert(warm_up({})), listing(none)'),
    with_output_to(atom(Features), forall(between(1, Count, N), format(Format, [N, N]))),
    atomic_list_concat(['p({', Features, 'last/0}).'], Clause),
    statistics(inferences, Before),
    command(Clause),
    with_output_to(atom(_), holds('listing(p)')),
    statistics(inferences, After),
    Inferences is After - Before.

% The heuristic prefers every sense/2 to every link/3.
chain_program([ 'sense(w, one). sense(w, two).',
                'link(X, S, Y) :- step(X, S, Y).',
                'link(X, S, Y) :- step(Y, S, X).',
                'step(a, one, a). step(b, one, a). step(a, two, b). step(b, two, b).',
                'stuck(X) :- member(X, [c, d]).',
                'stuck(X) :- member(X, [e, f]).',
                'chain(0, X, X, []) :- !.',
                'chain(N, X, Z, [sense(w, S), link(X, S, Y)|Links]) :-',
                '    sum(M, 1, N), chain(M, Y, Z, Links).'
              ]).

test('dependent ambiguities that fail only at the far end are not searched') :-
    chain_program(Lines),
    given(Lines),
    holds('chain(30, _, Last, Links), not attach_constraint([stuck(Last)|Links])'),
    \+ cup_settings:warned(_),
    holds('chain(30, _, Last, Links), not unify([stuck(Last)|Links], _)'),
    \+ cup_settings:warned(_),
    holds('chain(30, _, Last, Links), attach_constraint([member(Last, [b, c])|Links])').
test('a conflict among the last disjunctions on a PST is not met under all the others') :-
    findall(Line,
            ( between(1, 16, N),
              format(atom(Line), 'free(~d, {f~d/a}). free(~d, {f~d/b}).', [N, N, N, N])
            ),
            Lines),
    given([ 'pq({p/1, q/1}). pq({p/2, q/2}). pr({p/1, r/1}). pr({p/2, r/2}).',
            'qr({q/1, r/2}). qr({q/2, r/1}). qr({f1/b}).',
            'all(17, U, [pq(U), pr(U), qr(U)]) :- !.',
            'all(N, U, [free(N, U)|Goals]) :- sum(N, 1, M), all(M, U, Goals).'
          | Lines
          ]),
    holds('all(1, U, Goals), attach_constraint(Goals), pvalue(U, f1, Value), Value == b'),
    holds('all(1, {f1/a}, Goals), not unify(Goals, _)'),
    \+ cup_settings:warned(_).
test('a run of forced steps costs in proportion to its length') :-
    given(['last_first(X, [_|T]) :- last_first(X, T).', 'last_first(X, [X|_]).',
           'down(0, []) :- !.', 'down(N, [N|L]) :- sum(M, 1, N), down(M, L).',
           'boxed({v/X}, [X|_]).', 'boxed(P, [_|T]) :- boxed(P, T).']),
    forall(member(Query, [ '[member(X, L), X < 2]), X == 1',
                           '[member(X, L), X < 3]), var(X), not X = 3, not not X = 2, X = 1',
                           '[last_first(X, L), X < 3]), var(X), not X = 3, not not X = 2, X = 1',
                           '[memb(X, L), member(X, [a, b, c, 1])]), X == 1',
                           '[boxed(P, L), P = {v/X, w/0}, X < 2]), P == {v/1, w/0}'
                         ]),
           ( atom_concat('down(300, L), attach_constraint(', Query, Text),
             call_with_inference_limit(holds(Text), 1000000, Result),
             Result \== inference_limit_exceeded
           )).
test('a constraint may have more variables than a predicate has arguments') :-
    given(['fresh(0, []) :- !.', 'fresh(N, [_|L]) :- sum(M, 1, N), fresh(M, L).',
           'starts(a, [1|_]). starts(b, [2|_]).']),
    holds('fresh(1100, L), unify([starts(X, L)], [C]), X = b, C, L = [First|_], First == 2').
test('a PST costs about n log n to read, store and list') :-
    forall(member(Format, ['f~d/X~d, ', 'f~d/{g/~d}, ']),
           ( cost_of_listing(Format, 100, Small),
             cost_of_listing(Format, 1000, Large),
             Large < 20 * Small
           )).
