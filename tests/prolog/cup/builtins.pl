:- use_module('../harness').
:- use_module(fixtures/cu).

all(Goal, Shown, Text) :-
    atomic_list_concat(['forall((', Goal, '), (write(', Shown, '), write(" ")))'], Query),
    writes(Query, Text).

test('or takes goals, clauses and lists') :-
    all('or(X = 1, (true, X = 2), [X = 3], [], [fail])', 'X', '1 2 3 _1 ').
test('a cut inside or cuts the clause') :-
    given(['p(X) :- or([X = 1, !], X = 2).', 'p(3).']),
    all('p(X)', 'X', '1 ').
test('a cut inside execute is local') :-
    given(['p(X) :- execute([memb(X, [1, 2]), !]).', 'p(3).']),
    all('p(X)', 'X', '1 3 ').
test('undefined predicates fail, also those that Prolog has') :-
    fresh_program,
    holds('not nothing, not atom(a), not member(a, [a]), not findall(_, true, _)').
test('%u makes an undefined predicate an error') :-
    given(['p :- q.', '%u']),
    raises(p, existence_error(procedure, q/0)),
    raises('attach_constraint(r(_))', existence_error(procedure, r/1)).
test('the program wins over a built-in, even after using it') :-
    given(['p :- consult(x), call(repeat), not a.', 'consult(x).', 'call(G) :- G.', 'repeat.',
           'not(a).', 'a.']),
    holds(p),
    fresh_program.
test('type') :-
    all('memb(T, [_, 1, 1.5, "s", #0, {}, (a, b), [a], f(a), a]), type(T, X)', 'X',
        'var integer float string file_pointer pst clause list functor atom ').
test('var is false of a PST') :-
    holds('var(_), not var({})').
test('== compares PSTs by their features') :-
    holds('{a/X} == {a/X}, not {a/X} == {a/_}, not {a/1} == {a/1, b/2}, not {} == _').
test('neq is true of terms that do not unify') :-
    holds('neq(a, b), not neq(a, a), not neq(_, a)').
test('functor, arg and univ') :-
    holds('functor(f(a), f, 1), functor(T, g, 2), T = g(_, _), functor("s", "s", 0)'),
    holds('arg(2, [a, b], [b]), f(a) =.. [f, a], ml(T, [g, 1]), T == g(1)'),
    raises('arg(1, "s", _)', type_error(functor, _)),
    raises('_ =.. _', instantiation_error).
test('length') :-
    holds('length([a, b], 2), length([a|_], 1), length((a, b, c), 3), length("ab", 2)'),
    holds('length({a/1}, 1), length([], 0)'),
    raises('length(_, 1)', instantiation_error).
test('clause_list') :-
    holds('clause_list((a, b), [a, b]), clause_list(C, [a|X]), C == (a, X)').
test('sum and multiply run in every direction') :-
    holds('sum(1, 2, 3), sum(X, 2, 3), X == 1, sum(1, Y, 0.5), Y == -0.5, not sum(_, _, 1)'),
    holds('multiply(2, X, 8), X == 4, multiply(Y, 2, 1), Y == 0.5, not multiply(0, _, 1)'),
    raises('sum(a, 1, _)', type_error(number, a)).
test('comparisons') :-
    holds('0.99 < 1, not 1 < 1, 1 <= 1.0, 2 > 1, geq(1, 1), less(1, 2), leq(1, 2), greater(2, 1)'),
    holds('compare(1, 1.0, ==), compare("abc", "ab", >), strcmp("ab", "abc", <)'),
    raises('_ < 1', instantiation_error).
test('concat gives the longest front first') :-
    all('concat(X, Y, "ab")', '[X, Y]', '[ab,] [a,b] [,ab] '),
    holds('concat("a", "b", "ab"), concat(X, "b", "ab"), X == "a"').
test('parts of strings') :-
    holds('concat2("ab", ["a", "b"]), concat2(S, ["he", llo, 1]), S == "hello1"'),
    holds('divstr("abcde", N, "abc", "de"), N == 3, divstr("abcde", M, _, "e"), M == 4'),
    holds('substring("abc", -1, "c"), substring("abcde", 2, 2, "cd"), not substring("a", 2, _)').
test('names') :-
    holds('atomname(f(x), "f"), atomname(A, "a b"), A == \'a b\', name(ab, [97, 98])'),
    holds('name(N, [49]), N == 1, condname([p(1), q], [p, q])').
test('count and gensym') :-
    fresh_program,
    holds('count(2), count(A), count(B), [A, B] == [2, 3], gensym(c0), gensym("g", g1)').
test('assert adds at the front and assertz at the back') :-
    fresh_program,
    holds('assert(f(1)), assertz(f(2)), asserta(f(3))'),
    all('f(X)', 'X', '3 1 2 ').
test('assert, clause and retract with a body and a constraint') :-
    given([]),
    holds('assert(p(X), (true, true), [member(X, [a, b])]), assert((q(Y) :- p(Y) ; warm(Y)))'),
    holds('clause(p(X), [true, true], [member(Y, _)]), X == Y, p(a), not p(c), not q(_)'),
    holds('not retract(p(_)), retract(p(_), _, _), not p(_)').
test('retract goes on when backtracked into') :-
    given(['f(1). f(2).']),
    all('retract(f(X))', 'X', '1 2 '),
    \+ holds('f(_)').
test('assert keeps shared and cyclic PSTs') :-
    fresh_program,
    holds('P = {self/P}, assert(f(P, P))'),
    holds('f({a/1}, {self/{self/{a/X}}}), X == 1').
test('assert and retract keep pending constraints') :-
    given([]),
    holds('warm(X), assert(f(X))'),
    holds('f(red), not f(blue), retract(f(X)), not X = blue').
test('abolish') :-
    given(['f(1).']),
    holds('abolish(f, 1), not f(_), assert(f(2)), f(2)').
test('bad clauses are errors') :-
    raises('assert(_)', instantiation_error),
    raises('assert("s")', type_error(callable, _)),
    raises('assert(p, [1])', type_error(callable, 1)),
    raises('assert((a, b))', permission_error(modify, _, _)).
test('listing keeps names and sharing') :-
    given(['p(Cat, {a/Y}) :- q(Y, _) ; r(Cat).', ':- P = {a/1}, assert(s(P, P)).']),
    writes('listing(p), listing(s/2)', 'p(Cat, {a/Y}):-q(Y, _) ; r(Cat).\ns(V0, V0) ; V0={a/1}.\n').
test('op and isop') :-
    fresh_program,
    holds('isop(P, T, N), !, [P, T, N] == [900, xfy, /], op(5, fy, [a, b]), isop(5, fy, b)'),
    raises('op(5, xfy, \',\')', permission_error(_, _, _)),
    raises('op(5, big, a)', domain_error(_, big)),
    fresh_program.
test('read goes on when backtracked into, to the end of the file') :-
    all('see("fixtures/terms.p"), read(T)', 'T', 'a(1) b(text) {c/3} end_of_file '),
    holds('seeing("fixtures/terms.p"), seen, seeing(user)').
test('file pointers') :-
    holds('open("fixtures/terms.p", r, F), F == #0, openfiles(_, F, r)'),
    holds('read(b(X), #0), X == "text"'),
    raises('write(a, #0)', permission_error(output, _, _)),
    holds('closefiles, not openfiles(_)'),
    raises('read(_, #0)', existence_error(stream, _)),
    holds('not see("fixtures/absent.p")').
test('get skips spaces, and get0 marks the end of a line') :-
    all('open("fixtures/letters.txt", r, F), get(C, F)', 'C', '97 98 255 '),
    all('open("fixtures/letters.txt", r, F), get0(C, F)', 'C', '97 32 98 31 255 '),
    all('open("fixtures/letters.txt", r, F), get1(C, F)', 'C', '97 32 98 10 255 '),
    holds(closefiles).
test('tell, tella and reconsult') :-
    given(['f(0).']),
    holds('tell("told.tmp"), telling("told.tmp"), write("f(1)."), nl, told, telling(user)'),
    holds('tella("told.tmp"), tab, write(f(2)), put(46), told'),
    call_cleanup(holds('[-"told.tmp"], ["told.tmp"]'), delete_file('told.tmp')),
    all('f(X)', 'X', '1 2 1 2 ').
test('%w saves a program that loads again') :-
    given([':- op(500, xfy, to).', 'p(a to \'B\', "s", {x/Y}) :- not Y = 1 ; warm(Y).',
           '%w saved.tmp', '%R']),
    call_cleanup(holds('consult("saved.tmp")'), delete_file('saved.tmp')),
    holds('p(a to \'B\', "s", {x/red}), not p(_, _, {x/blue})'),
    fresh_program.
test('timer') :-
    given([]),
    holds('reset_timer, warm(_), timer(T, C), C >= 0, T >= C').
test('tree abbreviates cat/6') :-
    fresh_program,
    command('noun(cat(n, n, [], [], [], ken)).'),
    command('verb(cat(v, f, [N], [], [N, N], go)) :- noun(N).'),
    writes('noun(N), verb(V), tree(t(t(cat(v, f, [], _, _, _), [r], []), t(N, [ken], []), V))',
           'v[f, AJN:_1, SC:{_2}]:_3---[r]\n|\n|--n[n]:ken---[ken]\n|\n\
|__v[f, AJA:n[n], SC:{n[n], n[n]}]:go\n').
test('%C redefines the category, and tree draws PSTs') :-
    given(['%C [A,1,B,1,', '    SET,3,Z,1]']),
    writes('tree(t(cat(a, b, [x], z), {pos/n}, t({}, w, [])))',
           'a[b, SET:{x}]:z\n|\n|--{pos/n}\n|\n|__{}---w\n').
test('a cut in a branch of or/2 that is only known at run time cuts the clause too') :-
    given(['try(Branch, X) :- or(Branch, X = other).', 'try(_, last).']),
    writes('forall(try([memb(X, [1, 2]), !, true], X), write(X))', '1'),
    writes('forall(try(or(X = 1, (memb(X, [2, 3]), !)), X), write(X))', '12'),
    writes('forall(try(memb(X, [1, 2]), X), write(X))', '12otherlast').
