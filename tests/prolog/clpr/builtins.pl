% The CLP(R) dialect: its other built-in predicates.

:- use_module('../harness').
:- use_module(fixtures/session).

test('numbers are written as %g') :-
    writes('write([1, -2.5, 1/3, 999999, 1234567, 1e-5, 1e+10, 100000.5])',
           '[1, -2.5, 0.333333, 999999, 1.23457e+06, 1e-05, 1e+10, 100000]').
test('terms are written with the dialect\'s operators, or without') :-
    writes('print(f(a = b, (c :- d, e), [x | y], mod(1, 2), \'A b\'))',
           'f(a = b, (c :- d, e), [x | y], mod(1, 2), A b)'),
    writes('display(a = quote(-b))', '=(a, \'^-\'(b))').
test('variables are written by kind') :-
    with_output_to(atom(Text), holds('X > 0, write([X, _])')),
    sub_atom(Text, 0, _, _, '[_t'),
    sub_atom(Text, _, _, _, ', _h').
test('printf has the conversions of C') :-
    writes('printf("%5.2f|%-6d|%05d|%+g|%.2e|%G", [3.14159, 42, -42, 2, 1234.5, 1e-10])',
           ' 3.14|42    |-0042|+2|1.23e+03|1E-10'),
    writes('printf("%x %X %o %c %4s|%-4s|%.2s %d %d", [255, 255, 8, 65, ab, ab, abc, 2.5, 3.5])',
           'ff FF 10 A   ab|ab  |ab 2 4').
test('a bare percent sign writes any term') :-
    writes('printf("%, % and %.\\t100%%\\101\\n", [f(x), 1/4, [a]])',
           'f(x), 0.25 and [a].\t100%A\n').
test('printf checks its arguments') :-
    complains('printf("%d", [])', domain_error(_, _)),
    complains('printf("%", x)', type_error(list, x)),
    complains('printf(_, [])', instantiation_error).
test('printf_to_atom makes a constant') :-
    holds('printf_to_atom(A, "n%", [1 + 2]), A == n3').
test('type tests') :-
    holds('X > 0, var(X), arithmetic(X), not(real(X)), nonground(f(X)), not(arithmetic(_))'),
    holds('real(1.5), int(4 / 2), not(int(1.5)), atom(a), atomic(1), ground(f(1 + 1))'),
    holds('functor(f(_)), not(functor(1)), not(functor(_)), not(string("a")), funstr(a, "a")'),
    holds('occurs(X, f(g(X))), not(occurs(X, f(_))), not(X == _)').
test('terms are taken apart and built') :-
    holds('f(1 + 1, a) =.. [f, 2, a], T =.. [g, 3], T == g(3)'),
    holds('functor(T, h, 1 + 1), arg(2, T, 0.3), arg(2, T, 0.1 * 3)').
test('floor rounds down') :-
    holds('floor(2.7, 2), floor(-2.5, -3), floor(0.1 * 30, 3)'),
    complains('floor(_, _)', instantiation_error).
test('counters survive backtracking') :-
    holds('set_counter(c, 1), (add_counter(c, 0.5), fail ; counter_value(c, 1.5))').
test('a seed repeats the random numbers') :-
    holds('srand(0.5), rand(A), rand(B), srand(0.5), rand(A), not(A = B), A >= 0, A <= 1').
test('the clock starts from zero') :-
    holds('ztime, ctime(T), T >= 0, T < 1').
test('a file is written, and read back quoted') :-
    with_temporary(File,
                   (   atomic_list_concat(
                           [ 'F = \'', File, '\', tell(F), telling(F), printf("1 + 2. 1e1.", []), ',
                             'flush, told, telling(user), see(F), seeing(F), read(quote(1 + 2)), ',
                             'read(10), read(End), eof(End), seen, seeing(user)'
                           ],
                           Query),
                       holds(Query)
                   )).
test('rules and goals are printed as program text') :-
    writes('printrule(quote((p(X) :- X > 1, q)))', 'p(_1):-\n        _1 > 1,\n        q.\n'),
    writes('printgoal((a, b))', '?- a, b.\n').
test('after warning(continue) an error is a failure') :-
    holds('warning(continue), warning(warning_off), not(floor(a, _))'),
    complains('warning(abort), warning(warning_on), floor(a, _)', type_error(number, a)).
test('a child process answers through a pipe') :-
    holds('pipe(p), (fork -> see(p), read(X), eval(X) = 6 ; tell(p), writeln("2*3."), told, halt)'),
    holds('seen').
test('an oracle is asked through two pipes') :-
    holds('oracle(cat, to, from), tell(to), writeln("echo(1)."), told'),
    holds('see(from), read(X), seen, X == echo(1)').
test('shell succeeds if its command does') :-
    holds('shell("exit 0"), not(shell("exit 1"))').
test('named numbers are read as their values') :-
    holds('X=#p, cos(X) = -1, 2*#p_2 = X, Y=-#e, Y < -2.7, f(#g) = f(9.80665), -#c < 0'),
    holds('new_constant(debt, -5)'),
    holds('3 - #debt = 8'),
    complains('X = #unheard_of', syntax_error(_)).
test('implicit equalities are found whatever the switches say') :-
    holds('noimplicit, X >= 1, X <= 1, X == 1, partial_implicit, implicit').
