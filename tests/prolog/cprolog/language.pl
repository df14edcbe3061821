% Where the dialect differs from ISO Prolog.

:- use_module('../harness').
:- use_module(fixtures/asking).

% A clause's arithmetic is compiled apart from a question's, so each case is tried in both.
value(Expression, Value) :-
    format(atom(Question), 'X is ~w, X == ~w', [Expression, Value]),
    yes(Question),
    format(atom(Clause), 'abolish(v, 0), assert((v :- ~w)), v', [Question]),
    yes(Clause).

expression(Depth, Variables, Expression) :-
    (   ( Depth =:= 0 ; maybe(0.2) )
    ->  random_member(Expression, [0, 2, 0.5|Variables])
    ;   random_member(Expression, [ _ + _, _ - _, _ * _, _ / _, _ / _, _ // _, _ mod _, - _, abs(_),
                                    sqrt(_), log(_), floor(_), cos(_) ]),
        Expression =.. [_|Operands],
        Deeper is Depth - 1,
        maplist(expression(Deeper, Variables), Operands)
    ).

operand(Operand) :-
    random_member(Operand, [0, 1, 4, -6, 1.5, -0.25, 6 / 3, a]).

outcome(Goal, Value, Values) :-
    setup_call_cleanup(set_prolog_flag(source_module, cprolog),
                       findall(Value, cprolog:Goal, Found),
                       set_prolog_flag(source_module, user)),
    Found = Values.

% Syntax

test('a backslash is an ordinary character') :-
    yes('name(\'a\\n\', [97, 92, 110]), "\\" == [92], name(\'\\\', [92]), 0\'\\ == 92').
test('quotes may span lines, and are doubled inside') :-
    yes('name(\'a\nb\'\'\', [97, 10, 98, 39]), """" == [34]').
test('what writeq writes, read reads') :-
    in_new_directory(yes('name(A, [39, 92, 10, 9, 1, 65]), T =.. [A, A, \\, - - a, 1 - -1, [a|b]],\
                          tell(f), writeq(T), write(\' .\'), told, see(f), read(U), seen, T == U')).
test('writeq has no escapes') :-
    prints(yes('writeq(f(\'a\\b\', \'it\'\'s\', \\))'), 'f(\'a\\b\',\'it\'\'s\',\\)').
test('a bar outside a list is a semicolon') :-
    yes('(a | b) == (a ; b), [(a | b) | c] == \'.\'((a ; b), c)').
test('the old tail of a list') :-
    yes('[a,..T] = [a, b], T == [b], [a,..] == [a, ..]').
test('lists in standard syntax') :-
    yes('.(1,.(2,[])) == [1, 2]').
test('quotes in comments and comments in quotes') :-
    yes('X = /* it\'s */ \'/* % \', % don\'t\n name(X, [_, _, _, _, _])').
test('radix numbers and character codes') :-
    yes('2\'101 == 5, 0\'a == 97, 0\'\' == 39, 0\'  == 32, 0.25e1 == 2.5').
test('a whole float is an integer') :-
    yes('2.0 == 2, name(X, "3.0"), X == 3').
test('only decimal text names a number') :-
    yes('name(X, "0x1"), atom(X), name(Y, "+1"), atom(Y), name(Z, "-1.5"), Z == -1.5').
test('the operators') :-
    yes('(a * b mod c) == *(a, mod(b, c)), (- a * b) == -(*(a, b)), (not a = b) == not(a = b)').
test('later operators are ordinary names') :-
    prints(yes('write([div(a, b), xor(a, b), dynamic(a)])'), '[div(a,b),xor(a,b),dynamic(a)]').
test('a name can be both infix and postfix') :-
    yes('op(200, xfy, &), op(200, xf, &)'),
    yes('[a &, a & b] == [&(a), &(a, b)]').
test('declarations for other systems are accepted') :-
    program([':- mode m(+).', ':- public m/1.', ':- dynamic d/1.', 'm(1).']),
    yes('m(1), \\+ d(_), \\+ mode(_)').
test('upper case only') :-
    in_new_directory(( write_file(loud, [':- \'NOLC\'.', 'SAY(_X, \'A\', "B") :- _X = HELLO2.',
                                         ':- \'LC\'.']),
                       yes('[loud], say(hello2, \'A\', [66])') )).
test('a syntax error is placed, and the rest of the file is read') :-
    in_new_directory(( write_file(bad, ['before.', '  bad(X', 'Y).', 'after.']),
                       complains('[bad]', syntax_error(_)),
                       asking:message(_, error(_, position(_, 3, 1, _))) )),
    yes('before, after').
test('any line ending, form feeds and a last Ctrl-Z') :-
    program(['% one\rcr :- % two\r true.\r\fcrlf. % three\r', '\x1A\']),
    yes('cr, crlf').
test('a clause needs its full stop') :-
    in_new_directory(( write_file(bad, [unfinished]), complains('[bad]', syntax_error(_)) )),
    no(unfinished).
test('read fails on a syntax error, and goes on after it') :-
    in_new_directory(( write_file(bad, ['a b. c.']),
                       complains('see(bad), read(_)', syntax_error(_)),
                       yes('read(c), seen') )).

% Arithmetic

test('results are integers when they can be') :-
    forall(member(Expression-Value,
                  [ '6 / 3'-2, '7 / 2'-3.5, '2 ^ 3'-8, '2 ^ (-1)'-0.5, '4 ^ 0.5'-2, 'sqrt(16)'-4,
                    '1.5 + 1.5'-3, 'log10(1000)'-3, 'exp(0)'-1, 'log(1)'-0, 'floor(-2.5)'-(-3),
                    'sin(0) + cos(0) + tan(0) + asin(0) + acos(1) + atan(0)'-1,
                    '(6 / 3) mod 2'-0, '"A" + 1'-66, '10 ^ 20 / 10'-10000000000000000000 ]),
           value(Expression, Value)).
test('the integer operations') :-
    forall(member(Expression-Value,
                  [ '7 // 2'-3, '(-7) // 2'-(-3), '7 mod 2'-1, '(-7) mod 2'-(-1), '6 /\\ 3'-2,
                    '6 \\/ 3'-7, '1 << 3'-8, '8 >> 2'-2, '\\(0)'-(-1) ]),
           value(Expression, Value)).
test('a large float stays one') :-
    yes('X is exp(100), \\+ integer(X)').
test('the clock and the heap') :-
    yes('X is cputime, X > 0, Y is heapused, integer(Y), Y > 0').
test('a compiled clause takes floats and expressions too') :-
    program(['next(X, Y) :- Y is X * 2, X < Y.']),
    yes('next(2, 4), next(1.5, A), A == 3, next(6 / 3, B), B == 4').
test('a compiled clause and a question agree on any expression') :-
    for_seeds(300, ( expression(3, [X, Y], Expression),
                     random_member(Goal, [Value is Expression, Expression < Y, X =:= Expression]),
                     cprolog_database:abolish(agreed, 3),
                     cprolog_database:assert((agreed(X, Y, Value) :- Goal)),
                     maplist(operand, [X, Y]),
                     outcome(agreed(X, Y, Value), Value, Compiled),
                     outcome(call(Goal), Value, Compiled)
                   )).
test('a float that overflows is an error') :-
    program(['square(X, Y) :- Y is X * X.']),
    throws(yes('square(1.5e200, _)'), evaluation_error(float_overflow)),
    throws(yes('_ is 1.5e200 * 1.5e200'), evaluation_error(float_overflow)).
test('what has no value fails with a message') :-
    program(['half(X, Y, Z) :- Z is X // Y.']),
    complains('_ is foo + 1', type_error(evaluable, foo/0)),
    complains('_ < 1', instantiation_error),
    complains('half(2.5, 1, _)', type_error(integer, 2.5)),
    complains('half(1, 0, _)', evaluation_error(zero_divisor)).

% Terms and goals

test('numbers are ordered by value, after references') :-
    yes('recorda(k, v, R), sort([f(x), a, 2.5, 2, R, V], L), L == [V, R, 2, 2.5, a, f(x)]'),
    yes('f(2) @< f(2.5), keysort([2.5-a, 1-b], [1-b, 2.5-a])'),
    yes('setof(X, (X = 1.5 ; X = 1), [1, 1.5])').
test('structures are ordered by arity, name and arguments') :-
    yes('z(9) @< a(1, 1), a(9) @< b(1), f(1, 2.5) @> f(1, 2), [1.5] @>= [1.5], 2.5 @< f(1)'),
    yes('recorda(k, v, R), f(R) @< f(1), R @=< a, compare(=, f(R, X), f(R, X))').
test('arg merely fails') :-
    no('arg(_, f(a), _) ; arg(0, f(a), _) ; arg(-1, f(a), _) ; arg(1, a, _) ; arg(2, f(a), _)').
test('a bad argument fails with a message') :-
    complains('functor(_, _, 1)', instantiation_error),
    complains('_ =.. [f(x), a]', type_error(_, _)),
    complains('name(_, _)', instantiation_error),
    complains('call(1)', type_error(callable, 1)),
    complains('call(_)', instantiation_error),
    complains('assert(_)', instantiation_error),
    complains('assert((a :- 1))', type_error(callable, 1)),
    complains('keysort([a], _)', type_error(pair, a)),
    complains('erase(a)', type_error(_, a)).
test('a quantifier counts inside a conjunction') :-
    yes('bagof(X, (true, Y ^ (X-Y = a-1 ; X-Y = b-2)), L), L == [a, b]').
test('an unknown predicate fails') :-
    no('never_defined(1)').
test('print offers only the whole term') :-
    program(['portray(secret) :- write(hidden).']),
    prints(yes('print(secret), print(f(secret, \'A\'))'), 'hiddenf(secret,A)').

% The program

test('a clause reads back as it was written') :-
    program(['count(N) :- N > 0, \\+ N =:= 5, (M is N - 1 -> count(M) ; a : b).']),
    yes('clause(count(n), B), B = (n > 0, \\+ n =:= 5, (M is n - 1 -> count(M) ; a : b))'),
    yes('clause(count(_), _, R), instance(R, (count(n) :- n > 0, _))'),
    yes('retract((count(N) :- N > 0, _)), \\+ clause(count(_), _)').
test('retract passes over a clause that has gone') :-
    program(['item(1).', 'item(2).', 'item(3).']),
    yes('bagof(X, (retract(item(X)), (retract(item(2)) -> true ; true)), [1, 3])').
test('recorded passes over a record that has gone') :-
    yes('recordz(r, 1, _), recordz(r, 2, R), bagof(X, Q ^ (recorded(r, X, Q), erase(R)), [1])').
test('a colon is a predicate like any other') :-
    program(['rule1 : wet.', 'rule2 : cold.', 'about(X, R) :- R : X.']),
    yes('current_predicate(:, H), H = (_ : _), current_predicate(about, about(_, _))'),
    yes('about(cold, rule2), G = (R : wet), call(G), R == rule1, retract(rule1 : _), \\+ _ : wet').
test('a program can define what ISO has since taken') :-
    program(['atom_length(a, b).', 'findall(a, b, c).', 'write(a, b).', 'X \\= X.']),
    yes('atom_length(a, b), findall(a, b, c), write(a, b), 1 \\= 1'),
    atom_length(a, 1).
test('a built-in cannot be changed') :-
    complains('assert(write(_))', permission_error(modify, _, write/1)),
    complains('retract(nl)', permission_error(modify, _, nl/0)),
    complains('abolish(sort, 2)', permission_error(modify, _, sort/2)),
    in_new_directory(( write_file(bad, ['atom(_).']),
                       complains('[bad]', permission_error(modify, _, atom/1)) )),
    no('atom(1) ; clause(write(_), _)').
test('what a program asserts is its own before the first clause') :-
    program(['note(X) :- \\+ last(X, _), assert(last(X, noted)).']),
    yes('note([a]), last([a], noted)').
test('reconsult replaces whole predicates, from any file') :-
    in_new_directory(( write_file(one, ['p(1).', 'q(1).']),
                       write_file(two, ['p(2).', 'r(2).', 'p(3).']),
                       yes('[one, -two], bagof(X, p(X), [2, 3]), q(1)') )).
test('a file consults the files beside it') :-
    in_new_directory(( make_directory(sub),
                       write_file('sub/all', [':-([part]).']),
                       write_file('sub/part.pl', ['part.']),
                       yes('[\'sub/all\'], part') )).
test('compile reconsults, and initialization waits for the end of the file') :-
    in_new_directory(( write_file(later, [':- initialization((half(X), assert(got(X)))).',
                                          'half(X) :- X is 4 / 2.']),
                       yes('compile(later), compile([later]), bagof(X, got(X), [2, 2])'),
                       yes('bagof(X, half(X), [2])') )).
test('a question in a file is run') :-
    in_new_directory(( write_file(asks, ['?- assert(asked).']), yes('[asks], asked') )).
test('a program adds to expand_term') :-
    program([':- asserta((expand_term(twice(X), (doubled(Y) :- Y is 2 * X)))).', 'twice(4).',
             'word --> [w].']),
    yes('doubled(8), word([w], []), expand_term(other, other)').
test('term_expansion is asked too') :-
    program(['term_expansion(both(A, B), [A, B]).', 'both(left, right).']),
    yes('left, right').

% Files

test('the end of a file is Ctrl-Z, and can be read once') :-
    in_new_directory(( write_file(empty, []),
                       yes('see(empty), get0(26)'),
                       throws(yes('get0(_)'), permission_error(input, past_end_of_stream, _)),
                       yes('nofileerrors, \\+ get0(_), \\+ read(_), fileerrors, seen') )).
test('nofileerrors makes each file error fail') :-
    in_new_directory(yes('nofileerrors, \\+ see(no), \\+ see(1), \\+ tell(\'no/such\'), \\+ [no],\
                          \\+ rename(no, other), fileerrors')).
test('ISO Prolog beside the dialect is unchanged') :-
    X is 6 / 3,
    X == 2.0,
    throws(undefined_here, existence_error(procedure, _)),
    \+ current_op(_, _, spy).
