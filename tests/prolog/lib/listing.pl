:- use_module('../harness').

:- dynamic
    stored/1,
    marked/2.

stored('A b').
stored(f(X, X, _, '$VAR'(1))).

sign(X, Sign) :-
    (   X < 0
    ->  Sign = minus
    ;   \+ X > 0,
        Sign = zero
    ;   \+ ( X < 1, X > 0 )
    ).

word --> [].

prints_lines(Goal, Lines) :-
    atomic_list_concat(Lines, '\n', Text),
    atom_concat(Text, '\n', Expected),
    prints(Goal, Expected).

random_goal(Depth, Variables, Goal) :-
    (   ( Depth =:= 0 ; maybe(1, 4) )
    ->  random_member(X, Variables),
        random_member(Goal, [X, !, -, (dynamic), (:-), p(X), X = #, (a :- b), - 1, {X}, m:q, []])
    ;   Below is Depth - 1,
        random_goal(Below, Variables, A),
        random_goal(Below, Variables, B),
        random_member(Goal, [(A, B), (A ; B), (A -> B), (A *-> B), \+ A])
    ).

reads_back :-
    random_goal(4, [X, _, _], Body),
    random_member(Clause, [(h(X) :- Body), (h --> Body), (:- Body), Body]),
    with_output_to(atom(Text), portray_clause(Clause)),
    open_text(Text, Stream),
    solutions(Read, read(Stream, Read), [Clause]),
    close(Stream).

test('a dynamic predicate is listed with its declaration') :-
    prints_lines(listing(stored/1),
                 [ ':- dynamic stored/1.',
                   '',
                   'stored(\'A b\').',
                   'stored(f(A, A, _, \'$VAR\'(1))).',
                   ''
                 ]).
test('a static predicate is listed with its control laid out') :-
    prints_lines(listing(sign),
                 [ 'sign(A, B) :-',
                   '    (   A<0',
                   '    ->  B=minus',
                   '    ;   \\+ A>0,',
                   '        B=zero',
                   '    ;   \\+ (   A<1,',
                   '               A>0',
                   '           )',
                   '    ).',
                   ''
                 ]).
test('nonterminals and lists of predicates') :-
    prints_lines(listing([word//0]), ['word(A, A).', '']).
test('a predicate of a library') :-
    prints_lines(listing(prefix), ['prefix(A, B) :-', '    append(A, _, B).', '']).
test('listing/0 shows the program, and no library') :-
    with_output_to(atom(Text), listing),
    sub_atom(Text, _, _, _, '\nword(A, A).\n'),
    \+ sub_atom(Text, _, _, _, '\nrun_tests :-').
test('attributes become goals') :-
    attach_attribute(X, colour(red)),
    assertz(marked(X, 1)),
    prints_lines(listing(marked/2),
                 [ ':- dynamic marked/2.',
                   '',
                   'marked(A, 1) :-',
                   '    attach_attribute(A, colour(red)).',
                   ''
                 ]).
test('a bad specification') :-
    throws(listing(_), instantiation_error),
    throws(listing(f(x)), type_error(predicate_indicator, f(x))),
    throws(listing(f/x), type_error(integer, x)).
test('numbered variables are written as letters') :-
    prints(portray_clause(f('$VAR'(0), '$VAR'(27))), 'f(A, B1).\n').
test('a cyclic term is refused') :-
    X = f(X),
    throws(portray_clause(X), type_error(acyclic_term, _)).
test('what portray_clause/1 writes reads back') :-
    for_seeds(300, reads_back).
