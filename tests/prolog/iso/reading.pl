% The syntax of terms, and read_term/3.

:- use_module('../harness').
:- use_module(fixtures/scratch).

reads(Cases) :-
    forall(member(Text = Expected, Cases),
           ( atom_concat(Text, ' .', Ended),
             solutions(Term, read_text(Ended, Term), [Expected])
           )).

rejects(Texts) :-
    forall(member(Text, Texts),
           ( atom_concat(Text, ' .', Ended),
             throws(read_text(Ended, _), syntax_error(_))
           )).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

test('numbers') :-
    reads(['0b101' = 5, '0o17' = 15, '0x1F' = 31, '0''a' = 97, '0'' ' = 32, '0''''''' = 39,
           '0''\\t' = 9, '0''"' = 34, '1.25e2' = 125.0, '1.0E-1' = 0.1]),
    rejects(['1.e2', '0b2', '0x', '1.0e', '.5', '0''ab']).
test('a minus sign belongs to the number that follows it') :-
    reads(['-1' = -1, '- 1' = -1, '-(1)' = -(1), '- (1)' = -(1), '-a' = -(a), '- -1' = -(-1),
           '1-1' = -(1, 1), '1 -1' = -(1, 1), '1- -1' = -(1, -1), '-1^2' = ^(-1, 2),
           '+1' = +(1)]).
test('escapes in quoted atoms') :-
    read_text('\'\\a\\b\\t\\n\\v\\f\\r\\\\\\\'\\"\\`\'\'\\x41\\\\101\\\\\n\'.', Atom),
    atom_codes(Atom, [7, 8, 9, 10, 11, 12, 13, 92, 39, 34, 96, 39, 65, 65]),
    rejects(['\'\\q\'', '\'\\x41\'', '\'\\8\\\'', '\'a\nb\'', '\'open']).
test('comments') :-
    reads(['a % b\n + /* c % */ d' = +(a, d), '/*/*/ a' = a, '+/* ' = (+/*)]),
    rejects(['/* open', '/* /* */ */ a']).
test('lists and curly terms') :-
    reads(['[ ]' = [], '\'[]\'' = [], '[a,b|c]' = '.'(a, '.'(b, c)), '{ }' = {},
           '{a,b}' = {}(','(a, b)), '[](a)' = '[]'(a), '[-|-]' = '.'(-, -)]),
    rejects(['[a,]', '[|a]', '[a|b,c]', '[a|b|c]', '[a', '{a', '[a:-b]']).
test('compound terms') :-
    reads(['f((a,b))' = f(','(a, b)), 'f(:-, -)' = f(:-, -), ';(a,b)' = (a ; b),
           '- (a,b)' = -(','(a, b)), '-(a,b)' = a - b, 'f(X,_,X,_)' = f(A, _, A, _)]),
    rejects(['f()', 'f (a)', 'f(a,)', 'f(,)', 'f(a:-b)', 'X(a)', '1(a)', 'f(a)(b)', 'a b']).
test('priority and associativity') :-
    reads(['a-b-c' = -(-(a, b), c), 'a^b^c' = ^(a, ^(b, c)), 'a+b*c' = +(a, *(b, c)),
           '-a*b' = *(-(a), b), '-a^b' = -(^(a, b)), '\\+a=b' = \+(=(a, b)),
           'a:-b,c;d->e' = :-(a, ;(','(b, c), ->(d, e))), '- - a' = -(-(a))]),
    rejects(['a=b=c', 'a:-b:-c', ':- :- a', 'a= \\+b', '1+', '*1']).
test('an operator is an operand only in brackets') :-
    reads(['(-)' = (-), '(*)=(*)' = =(*, *), '- (-)' = -(-)]),
    rejects(['* = *', '- -', 'a = :-']).
test('double quotes follow their flag') :-
    reads(['"a""b"' = [97, 34, 98], '""' = []]),
    with_flag(double_quotes, chars, reads(['"ab"' = [a, b]])),
    with_flag(double_quotes, atom, reads(['"ab"' = ab])).
test('a term ends at a stop before layout, a comment or the end') :-
    with_input("a.%c\nb.\n'.'. c.", [], S,
               ( read(S, a), read(S, b), read(S, '.'), read(S, c), read(S, end_of_file) )),
    read_text(' % nothing\n', end_of_file),
    throws(read_text(a, _), syntax_error(_)).
test('reading goes on after a bad term') :-
    with_input("f(a b). next.", [], S, ( throws(read(S, _), syntax_error(_)), read(S, next) )).
test('the variables of what was read') :-
    read_text('f(B, _, A, _C, B).', f(B, Anonymous, A, C, _),
              [variables(All), variable_names(Names), singletons(Singletons)]),
    All == [B, Anonymous, A, C],
    Names == ['B' = B, 'A' = A, '_C' = C],
    Singletons == ['A' = A, '_C' = C].
test('errors in the options of read_term/3') :-
    throws(read_text('a.', _, [variables(_)|_]), instantiation_error),
    throws(read_text('a.', _, [_]), instantiation_error),
    throws(read_text('a.', _, fast), type_error(list, fast)),
    throws(read_text('a.', _, [fast]), domain_error(read_option, fast)).
test('characters are converted outside quotes, while the flag is on') :-
    setup_call_cleanup(char_conversion(x, y),
                       ( current_char_conversion(x, y),
                         with_flag(char_conversion, off, reads([x = x])),
                         with_flag(char_conversion, on, reads(['f(x, \'x\')' = f(y, x)]))
                       ),
                       char_conversion(x, x)),
    current_char_conversion(x, x).
test('a library that is loaded on first use is read without conversion') :-
    \+ current_module(lib_heaps),
    setup_call_cleanup(char_conversion(e, x),
                       with_flag(char_conversion, on, ( empty_heap(Heap), reads([e = x]) )),
                       char_conversion(e, e)),
    heap_size(Heap, 0).
test('errors of character conversion') :-
    throws(char_conversion(_, a), instantiation_error),
    throws(char_conversion(a, _), instantiation_error),
    throws(current_char_conversion(ab, _), type_error(character, ab)).
test('lenient syntax has digit groups, and declarations without brackets') :-
    forall(member(Text-Term, [ '1_000_000'-1000000, ':- mode p(+), q(-)'-(:- mode((p(+), q(-)))),
                               ':- public p/1'-(:- public(p/1)), ':- load [a]'-(:- load([a])) ]),
           ( read_term_from_atom(Text, Term, [lenient(true)]),
             throws(read_term_from_atom(Text, _, []), syntax_error(_)) )),
    read_term_from_atom(':- mode = a', (:- mode = a), [lenient(true)]),
    \+ atom_number('1_000', _).
test('the atom [] is a text like any other') :-
    term_to_atom([], Text),
    term_to_atom(Term, Text),
    Term == [].
test('plain decimals are read as the tokenizer reads them') :-
    forall(member(Text, [ '0', '-0', '007', '-12', '3.50', '-0.0', '1152921504606846976',
                          '-9223372036854775808', '-123456789012345678901234567890' ]),
           ( atom_number(Text, Number), atom_to_term(Text, Read, _), Number == Read )),
    forall(member(Text, ['1.', '.5', '-', '--1', '1.2.3', '1.-2']), \+ atom_number(Text, _)).
test('the layout after a full stop is left in the stream') :-
    setup_call_cleanup(open_text('a. b.\n', Stream),
                       ( read(Stream, a), get_char(Stream, ' '),
                         read(Stream, b), get_char(Stream, '\n')
                       ),
                       close(Stream)).
