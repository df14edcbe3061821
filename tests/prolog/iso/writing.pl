% write_term/3 and its shorthands.

:- use_module('../harness').

writes(Cases) :-
    forall(member(Term = Text, Cases), prints(writeq(Term), Text)).

test('atoms are quoted only where they must be') :-
    writes([abc_1 = abc_1, [] = '[]', {} = '{}', ! = !, (;) = (;), +* = +*, 'A' = '\'A\'',
            '' = '\'\'', 'a b' = '\'a b\'', '1' = '\'1\'', ',' = '\',\'', '|' = '\'|\'',
            '.' = '\'.\'', '/*' = '\'/*\'', 'a\nb' = '\'a\\nb\'', 'a\\' = '\'a\\\\\'',
            '\1\' = '\'\\1\\\'']),
    prints(write(f('A b', '')), 'f(A b,)').
test('floats always have a fraction') :-
    writes([1.0 = '1.0', -0.5 = '-0.5', 0.1 = '0.1', 100.0 = '100.0']).
test('lists and curly terms') :-
    writes([[a, b|c] = '[a,b|c]', "a" = '[97]', {a, b} = '{a,b}', {}(a, b) = '{}(a,b)',
            [(a, b)] = '[(a,b)]', [a|(b :- c)] = '[a|(b:-c)]', {-} = '{-}']).
test('brackets appear only where priority wants them') :-
    writes([1 + 2 * 3 = '1+2*3', (1 + 2) * 3 = '(1+2)*3', 1 - (2 - 3) = '1-(2-3)',
            1 - 2 - 3 = '1-2-3', (a :- b, c ; d) = 'a:-b,c;d', f((a, b)) = 'f((a,b))',
            f(a = b) = 'f(a=b)', f((a :- b)) = 'f((a:-b))']).
test('tokens are kept apart') :-
    writes([a mod b = 'a mod b', 1 - -1 = '1- -1', 1 - -(a) = '1- -a', (a = \ b) = 'a= \\b',
            -(-(a)) = '- -a', (\+ (a, b)) = '\\+ (a,b)', (# = #) = '# = #']).
test('a negative number differs from minus applied to a number') :-
    writes([-(1) = '- (1)', -(-1) = '- -1', -(a) = '-a', -1 ^ 2 = '-1^2', -(1) ^ 2 = '(- (1))^2']).
test('an operator is bracketed as an operand, but not as an argument') :-
    writes([(-) = (-), f(+, :-) = 'f(+,:-)', [-] = '[-]', -(-) = '- (-)', (*) * (*) = '(*)*(*)']).
test('numbered variables') :-
    prints(write(f('$VAR'(0), '$VAR'(25), '$VAR'(27))), 'f(A,Z,B1)'),
    writes(['$VAR'(-1) = '\'$VAR\'(-1)', '$VAR'(a) = '\'$VAR\'(a)']),
    prints(write_term('$VAR'(0), []), '$VAR(0)'),
    prints(write_canonical('$VAR'(0)), '\'$VAR\'(0)').
test('without operators') :-
    prints(write_term(1 + 'A' * 3, [ignore_ops(true)]), '+(1,*(A,3))'),
    prints(write_canonical((a, 'B')), '\',\'(a,\'B\')').
test('named variables') :-
    prints(write_term(f(X, Y, X), [variable_names(['A' = X, 'B' = Y, 'C' = X, 'D' = 1])]),
           'f(A,B,A)').
test('other variables keep distinct names') :-
    with_output_to(atom(Text), writeq(f(X, _, X))),
    term_to_atom(Term, Text),
    Term =@= f(A, _, A).
test('errors in the options of write_term/2') :-
    throws(write_term(a, [quoted(true)|_]), instantiation_error),
    throws(write_term(a, [_]), instantiation_error),
    throws(write_term(a, [quoted(_)]), instantiation_error),
    throws(write_term(a, [variable_names([_ = _])]), instantiation_error),
    throws(write_term(a, bold), type_error(list, bold)),
    throws(write_term(a, [bold]), domain_error(write_option, bold)),
    throws(write_term(a, [quoted(yes)]), domain_error(write_option, quoted(yes))),
    throws(write_term(a, [variable_names([a])]), domain_error(write_option, variable_names([a]))).
