% The CLP(R) dialect: files, chunks, and looking at and changing rules.

:- use_module('../harness').
:- use_module(fixtures/session).

:- initialization(holds('warning(warning_off)')).

values(Query, Expected) :-
    atomic_list_concat(['not((', Query, ', write(X), write(" "), fail))'], All),
    writes(All, Expected).

test('rule/2 sees values, and quoted_rule/2 sees structure') :-
    load_text(['twice(N, 2 * N) :- N + 1 > 0.']),
    answers('rule(twice(4, X), B)', ['X = 8', 'B = 5 > 0', '*** Yes']),
    holds('quoted_rule(twice(a, quote(2 * a)), quote(a + 1 > 0))'),
    \+ holds('quoted_rule(twice(4, 8), _)').
test('an interpreter can be written on either view') :-
    load_text([ 'sum(0, 0).',
                'sum(N, S + N) :- N > 0, sum(N - 1, S).',
                'prove(true).',
                'prove((A, B)) :- prove(A), prove(B).',
                'prove(A > B) :- A > B.',
                'prove(G) :- rule(G, B), prove(B).'
              ]),
    holds('prove(sum(4, S)), S == 10').
test('with an unbound head, every rule is a candidate') :-
    load_text(['lonely :- nobody(else)./* no space */ nobody(else).']),
    answers('quoted_rule(H, nobody(else)), call(H)', ['H = lonely', '*** Yes']).
test('retract matches by value, and quoted_retract by structure') :-
    load_text(['r(1, 3).', 'r(X, 2 * X).', 'r(X / 2, X).', 'r(X, Y) :- Y = 2 * X.']),
    holds('quoted_retract(quote(r(A, 2 * A)))'),
    \+ holds('quoted_retract(quote(r(A, 2 * A)))'),
    holds('retract(r(A, 2 * A))'),
    \+ holds('retract(r(A, 2 * A))'),
    values('r(1, X)', '3 2 '),
    holds('deny(r(_, _), _ = _)'),
    values('r(1, X)', '3 ').
test('assert adds the projected constraints') :-
    holds('X + H = 2, H >= Y, Z = X * Y, assert((kept(X, Y, Z) :- ok)), assert(ok)'),
    writes('ls kept',
           '\nkept(_1, _2, _3):-\n        _1 + _2 <= 2,\n        _3 = _1 * _2,\n        ok.\n'),
    holds('kept(X, Y, Z), X = 1, Y = -2, Z == -2').
test('assert keeps a divisor from being zero, and a waiting eval') :-
    holds('2 = X / Y, assert(ratio(X, Y)), V = eval(C), assert(coded(C, V))'),
    holds('ratio(2, 1), not(ratio(0, 0)), coded(quote(1 + 2), 3), not(coded(1, 2))').
test('asserting a quoted rule adds the rule that it codes') :-
    holds('assert(quote((next(X, X + 1) :- X - 3 > 0)))'),
    holds('next(4, 5), not(next(3, _)), quoted_rule(next(x, quote(x + 1)), _)').
test('rules go first or last, and a running goal does not see new ones') :-
    holds('assertz(item(2)), asserta(item(1)), fassert(item(3))'),
    values('item(X), assert(item(X + 3))', '1 2 3 '),
    holds('retractall(item(2 + 2))'),
    values('item(X)', '1 2 3 5 6 '),
    values('retract(item(X)), retractall(item(_))', '1 ').
test('a static or built-in procedure refuses new rules') :-
    load_text(['fixed(1).']),
    complains('assert(fixed(2))', permission_error(modify, static_procedure, fixed/1)),
    complains('assert(writeln(_))', permission_error(modify, protected_procedure, writeln/1)),
    complains('assert(3)', type_error(callable, 3)),
    holds('dynamic(fixed, 1), assert(fixed(2))'),
    values('fixed(X)', '1 2 ').
test('a later chunk hides a static procedure, and adds to a dynamic one') :-
    load_text([':- dynamic(d, 1).', 's(1).', 'd(1).', 's(2).', '?- true.', 's(3).', 'd(2).']),
    values('s(X)', '3 '),
    values('d(X)', '1 2 ').
test('reconsult replaces the rules of a dynamic procedure') :-
    holds('[\'fixtures/stock\', \'fixtures/stock.clpr\']'),
    values('stock(X)', 'tea rice tea rice '),
    holds('[`\'fixtures/stock\']'),
    values('stock(X)', 'tea rice ').
test('a protected procedure can only be called') :-
    load_text(['secret(1).', 'other(1).', ':- prot(secret, 1), prot([other(1)]).', 'secret(2).']),
    values('secret(X)', '1 '),
    writes('ls secret', ''),
    \+ holds('rule(other(_), _)'),
    complains('retract(secret(_))', permission_error(modify, protected_procedure, secret/1)).
test('all three kinds of goal run when a source file is consulted') :-
    prints(load_text([':- write(a).', '::- write(b).', '?- write(c).']), abc).
test('compiling runs two kinds of goal, and loading the result two') :-
    with_temporary(File,
                   (   format_atom('compile(\'fixtures/staged\', \'~a\')', File, Compile),
                       writes(Compile, 'compiling both '),
                       format_atom('consult(\'~a\')', File, Consult),
                       writes(Consult, 'both loaded 2.5 ')
                   )).
test('a listing shows rules as they were written') :-
    load_text(['area(R, 3.14159265 * R * R) :- R >= 0, printf("%\\n", [\'R\']).']),
    writes('listing area',
           '\narea(R, 3.14159265 * R * R):-\n        R >= 0,\n        printf("%\\n", [\'R\']).\n').
test('clisting shows compiled code') :-
    load_text(['caller :- callee.']),
    with_output_to(atom(Code), holds('cls caller')),
    sub_atom(Code, _, _, _, 'callee/0').
test('a missing file is an error') :-
    complains('consult(absent)', existence_error(source_sink, absent)).
test('retractall/0 removes all that is not protected') :-
    load_text(['going(1).', 'staying(1).', '?- prot(staying, 1).']),
    holds('retractall, staying(1), not(going(1))'),
    writes(listing, '').

format_atom(Format, Argument, Atom) :-
    with_output_to(atom(Atom), format(Format, [Argument])).
