:- use_module('../harness').
:- use_module(fixtures/cu).
:- use_module(library(cup/generated)).

generated_count(Count) :-
    aggregate_all(count, generated(_, _, _, _), Count).

in_both_modes(Lines, Query) :-
    forall(member(Mode, ['%o', '%a']),
           ( given([Mode|Lines]),
             holds(Query)
           )).

within(Limit, Goal) :-
    call_with_inference_limit(Goal, Limit, Result),
    Result \== inference_limit_exceeded.

test('a constraint prunes, and leaves no choice point') :-
    given([]),
    writes('forall(common(X, [a, b, c], [c, b]), write(X))', bc),
    writes('forall(warm(_), write(once))', once).
test('the packed alternatives survive a cut') :-
    given(['first(X) :- warm(X), !.']),
    holds('first(X), var(X), not X = blue, X = yellow').
test('the only clause that can apply is unfolded in place') :-
    given(['pair(a, 1). pair(a, 2). pair(b, 3).', 'tail([_|T], T).']),
    holds('warm(X), flag(X), X == red'),
    holds('attach_constraint([pair(X, _), member(X, [a, c])]), X == a'),
    holds('attach_constraint(append([a, b], Y, Z)), Z == [a, b|Y]').
test('a clause is ruled out by an infinite failure too') :-
    given(['p(a, N) :- even(N), odd(N).', 'p(b, _).']),
    holds('attach_constraint(p(X, _)), X == b').
test('aliasing joins constraints') :-
    given([]),
    holds('warm(X), flag(Y), X = Y, X == red'),
    holds('attach_constraint([even(X), odd(Y)]), not X = Y').
test('recursive constraints fold') :-
    in_both_modes([], 'not unify([even(X), odd(X)], _)'),
    in_both_modes([], 'unify([member(A, Z), append(X, Y, Z)], [C]), X = [1], Y = [2], A = 2, C').
test('an endless clause does not hide a solution') :-
    given(['p(X) :- p(s(X)).', 'p(X) :- q(X).', 'q(s(s(z))).']),
    holds('attach_constraint(p(X)), X = z').
test('an endless literal fails, and those that it would spawn are not tested') :-
    given(['%M 50', 'p(_) :- p(f(b)) ; p(_).', 'p(f(f(_))).']),
    statistics(inferences, Before),
    \+ holds('attach_constraint(p(f(b)))'),
    statistics(inferences, After),
    After - Before < 10000000.
test('a deterministic unfolding that goes round fails at once') :-
    given(['p(s(X)) :- q(X).', 'q(X) :- p(s(X)).']),
    within(300000, \+ holds('attach_constraint(p(s(_)))')),
    within(300000, \+ holds('attach_constraint([append(A, B, C), append(C, A, B)]), A = [a]')),
    \+ cup_settings:warned(_).
test('a long deterministic unfolding is not taken for an endless one') :-
    given(['down(0).', 'down(N) ; N > 0, sum(M, 1, N), down(M).']),
    holds('attach_constraint(down(300))'),
    numlist(1, 2000, List),
    format(atom(Query), 'attach_constraint(append(~w, [], L)), length(L, 2000)', [List]),
    holds(Query).
test('a solution that lies deep in a bushy transformation is found') :-
    given(['senses(0, All, All, []) :- !.',
           'senses(N, Front, All, [member(S, [[a], [b, c]]), append(Front, S, More)|Rest]) :-',
           '    sum(M, 1, N), senses(M, More, All, Rest).'
          ]),
    holds('senses(20, [], All, C), attach_constraint(C), not All = [a]'),
    \+ cup_settings:warned(_),
    holds('senses(20, [], _, C), unify(C, [_])'),
    \+ cup_settings:warned(_).
test('a trace of the transformation does not change what is bound') :-
    given(['p(a, 1). p(b, 1).', 'q(N, u) :- member(N, [1, 2]).', 'q(N, v) :- member(N, [3, 4]).']),
    Query = 'attach_constraint([p(_, N), q(N, Y)]), Y == u',
    holds(Query),
    command('%p >\n%t'),
    holds(Query).
test('all-modular mode leaves only modular bodies') :-
    given(['%a', 'calls(L, B) :- clause(L, Body, _), memb(B, Body).']),
    holds('unify([member(X, [a, b, c, d]), member(X, [b, c, d])], [C]), \
not (calls(C, B), or(calls(B, member(_, _)), B = member(_, _)))').
test('M-solvable mode stops early') :-
    given([]),
    holds('unify([member(X, [a, b, c, d, e, f])], _)'),
    generated_count(Few),
    given(['%a']),
    holds('unify([member(X, [a, b, c, d, e, f])], _)'),
    generated_count(Many),
    Few < Many.
test('the simplifier unfolds predicates of one clause') :-
    given(['%a']),
    holds('unify([member(X, [a, b])], [C]), clause(C, [], []), X == b'),
    given(['%a', '%S']),
    holds('unify([member(X, [a, b])], [C]), clause(C, [_], [])').
test('unify splits by shared variables, and checks what is ground') :-
    given([]),
    holds('unify([member(_, [a, b]), even(z), member(_, [c, d])], [_, _])'),
    holds('unify([append(X, Y, Z)], C), C == [append(X, Y, Z)]'),
    holds('not unify([member(_, [a]), odd(z)], _)').
test('the predicates of a constraint may have constraints themselves') :-
    given(['both(X) :- warm(X) ; flag(X).']),
    holds('attach_constraint(both(X)), X == red').
test('a constraint wakes when a PST gains a feature') :-
    given(['p({a/1, b/1}). p({a/2, b/2}).']),
    holds('X = {c/0}, attach_constraint(p(X)), not X = {a/3}, X = {a/2}, pvalue(X, b, 2)'),
    holds('attach_constraint(p(X)), Y = {b/1}, X = Y, pvalue(Y, a, 1)'),
    holds('attach_constraint(p(X)), Y = {b/1}, Y = X, pvalue(Y, a, 1)').
test('literals that share only a PST are solved together') :-
    in_both_modes(['p({a/1}). p({a/2}). q({a/3}). q({a/4}).'],
                  'X = {}, not unify([p(X), q(X)], _)').
test('a generated predicate adds features to the PST it is given') :-
    in_both_modes(['p({a/1, b/x}). p({a/2, b/y}).'],
                  'X = {a/V}, unify([p(X)], C), V = 2, execute(C), pvalue(X, b, y)').
test('PSTs with different features do not fold') :-
    in_both_modes(['p(X) :- q({a/1}, X).', 'p(X) :- q({a/2}, X).', 'q({a/2}, u). q({a/2}, v).'],
                  'unify([p(X)], C), X = v, execute(C)').
test('recursion over PSTs folds') :-
    in_both_modes(['e({n/end}). e({n/{n/N}}) :- e(N).', 'o({n/{n/end}}). o({n/{n/N}}) :- o(N).'],
                  'not unify([e(X), o(X)], _)').
test('cyclic terms in constraints') :-
    in_both_modes(['p({n/N}, N). p(_, end).'],
                  'X = {n/X}, unify([p(X, Y)], C), execute(C), Y == X'),
    in_both_modes([], 'unify([member(X, [f(X), a])], C), execute(C), X = f(f(_))').
test('built-ins in a constraint wait for their arguments') :-
    given([]),
    holds('attach_constraint([X > 1, member(X, [1, 2])]), X == 2'),
    holds('attach_constraint([sum(X, Y, 5), neq(X, 1)]), not Y = 4, Y = 3, X == 2'),
    holds('attach_constraint(or(X = a, [X = b])), not X = c, var(X)').
test('a test without stayin is made at once') :-
    given([]),
    holds('attach_constraint(not X == a), X = a').
test('stayin waits, also inside a generated predicate') :-
    given(['other(X, Y) :- stayin(not var(X), not eq(X, Y)).']),
    holds('other(X, a), not X = a, X = b'),
    holds('attach_constraint([member(X, [a, b]), other(X, a)]), X == b'),
    holds('unify([member(X, [a, _]), other(X, a)], C), execute(C), var(X), not X = a').
test('a predicate with a cut is run, not unfolded') :-
    given(['sign(X, neg) :- X < 0, !.', 'sign(_, pos).']),
    holds('attach_constraint([member(X, [-1, 1]), sign(X, S)]), X = -1, S == neg').
test('project_cstr prints a predicate that lists the readings') :-
    given(['sense(a, 1). sense(b, 2). sense(c, 3).']),
    writes('attach_constraint([sense(X, N), member(N, [1, 3])]), project_cstr(f(X))', 'c0(_1)'),
    writes('forall(c0(X), write(X))', ac).
test('project_cstr joins independent constraints, which stay in force') :-
    given([]),
    writes('warm(X), flag(Y), project_cstr([X, Y]), not X = blue', 'c0(_1, _2)'),
    holds('c0(yellow, white), not c0(white, _)').
test('a projection lists the readings of predicates that have constraints') :-
    given(['digit(1). digit(2).', 'any(N) ; digit(N).', 'p(a, N) :- any(N).', 'p(b, 0).']),
    writes('attach_constraint(p(X, N)), project_cstr([X, N])', 'c0(_1, _2)'),
    writes('forall(c0(X, N), (write(X), write(N)))', a1a2b0).
test('%P makes constraints modular') :-
    given(['p(X, Y) ; member(X, [a, b]), append([X], [], Y).', '%P p']),
    holds('clause(p(X, Y), [], [C]), C =.. [_, A, B], [A, B] == [X, Y]'),
    holds('p(X, [b]), X == b, not p(c, _)').
test('redefining a predicate invalidates what was derived from it') :-
    given(['%a', 'c(a). c(b).', 'd(X) :- c(X).', 'p(X) ; d(X), member(X, [a, b, z]).', '%P p']),
    holds('not p(z), unify([d(X), member(X, [a, z])], [C]), assert(saved(X, C))'),
    holds('assertz(c(z)), retract(c(a))'),
    holds('p(z), not p(a), saved(X, C), C, X == z'),
    holds('unify([d(X), member(X, [a, z])], C), execute(C), X == z').
test('%P does not decide a ground constraint for good') :-
    given(['open(door).', 'p(X) ; open(door), member(X, [a, b]).', '%P p']),
    holds('p(a), retract(open(door)), not p(a)').
test('a generated predicate that the program has changed is not used again') :-
    given([]),
    holds('unify([member(X, [a, b])], [C]), functor(C, Name, N), abolish(Name, N)'),
    holds('unify([member(X, [a, b])], [C]), C, X == a').
test('a file may use a name that one of its queries generated') :-
    given([':- unify([member(_, [a, b])], _).', 'c0(mine).']),
    free_unreachable,
    writes('forall(c0(X), write(X))', mine).
test('project_cstr does not fail at %M') :-
    given(['%M 3', 'p(X) :- member(X, [a, b, c, d, e, f, g]), member(X, [f, g]).',
           'p(X) :- member(X, [a, b, c, d, e, f, g]), member(X, [g, e]).']),
    writes('attach_constraint(p(X)), project_cstr(X)', 'c0(_1)'),
    writes('forall(c0(X), write(X))', fgeg).
test('reaching %M warns') :-
    given(['%M 50', 'p(X, Y) :- p(X, s(Y)).', 'p(X, Y) :- p(s(X), Y).']),
    warns('attach_constraint(p(_, _))', variable_bound).
test('a finite transformation needs a large enough %M') :-
    given(['%M 3']),
    warns('unify([member(X, [a, b, c, d, e]), member(X, [e])], _)', variable_bound),
    command('%M 10'),
    holds('unify([member(X, [a, b, c, d, e]), member(X, [e])], _)').
test('terms that double at each step reach %M too') :-
    given(['p(X) :- p(f(X, X)).', 'p(X) :- p(g(X, X)).']),
    warns('attach_constraint(p(_))', variable_bound).
test('reaching %c warns') :-
    given(['%c 20', 'loop :- loop.']),
    warns(loop, depth_bound),
    holds('even(s(s(s(s(z)))))').
test('solving constraints generates no predicate') :-
    given([]),
    holds('warm(X), not (attach_constraint([even(N), odd(N)])), X = red'),
    generated_count(0).
test('unreachable generated predicates are freed, and shown ones stay') :-
    given(['upto(N, N).', 'upto(N, M) :- N < 1000, sum(N, 1, K), upto(K, M).']),
    writes('unify([member(X, [a, b])], C), write(C)', '[c0(_1)]'),
    holds('unify([member(X, [x, y])], C), forall(upto(1, N), unify([member(_, [N, 0])], _)), \
execute(C), X == y'),
    generated_count(Count),
    Count < 200,
    holds('c0(b)').
test('a deterministic loop frees its generated predicates too') :-
    given(['loop(0) :- !.',
           'loop(N) :- unify([member(X, [N, a])], C), X = a, execute(C), !,',
           '           sum(M, 1, N), loop(M).']),
    holds('loop(1500)'),
    generated_count(Count),
    Count < 300,
    nb_getval(cup_name_count, Names),
    Names < 1300.
test('a generated predicate is not freed while it has clauses left to try') :-
    given(['%a', 'loop(0) :- !.', 'loop(N) :- unify([member(_, [N])], _), sum(M, 1, N), loop(M).',
           'each(X) :- unify([member(X, [a, b, c, d])], [C]), C.']),
    writes('forall(each(X), (loop(250), write(X)))', abcd).
