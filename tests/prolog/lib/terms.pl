% The small libraries: terms, occurs, option, gensym and readutil.

:- use_module('../harness').

test('variants and instances') :-
    variant(f(_, _), f(_, _)),
    \+ variant(f(A, A), f(_, _)),
    subsumes_chk(f(X), f(a)),
    var(X),
    subsumes(f(X), f(a)),
    X == a,
    \+ subsumes(f(a), f(_)).
test('mapping over terms') :-
    solutions(T, mapargs(succ, f(1, 2), T), [f(2, 3)]),
    solutions(T, mapargs(succ, T, f(1, 2)), [f(0, 1)]),
    mapsubterms([a, b]>>true, f(a, [a, X], c), Term),
    Term == f(b, [b, X], c).
test('subterms') :-
    solutions(S, sub_term(S, f(a, g(b))), [f(a, g(b)), a, g(b), b]),
    contains_term(g(X), f(g(1), g(2))),
    X == 1,
    sub_var(V, f(g(V))),
    free_of_var(V, f(_)),
    free_of_term(a, f(b)),
    occurrences_of_term(a, f(a, _, b), 2),
    occurrences_of_var(a, f(a, _, b), 1).
test('the first option of a name counts') :-
    option(depth(3), [quoted(true), depth = 3, depth(4)]),
    \+ option(depth(4), [depth(3), depth(4)]),
    option(depth(1), [], 1),
    \+ option(depth(1), [depth(2)], 1),
    select_option(a(1), [b(2), a(1)], [b(2)]),
    select_option(a(0), [b(2)], [b(2)], 0),
    throws(option(a(_), foo), type_error(list, foo)).
test('gensym/2 numbers each base apart') :-
    gensym(a, a1),
    gensym(a, a2),
    gensym(b, b1),
    reset_gensym(a),
    gensym(a, a1),
    gensym(b, b2),
    reset_gensym,
    gensym(b, b1).
test('whole files and streams') :-
    read_file_to_terms('fixtures/colours.txt', [colour(red), colour(blue)], []),
    read_file_to_codes('fixtures/colours.txt', "colour(red).\ncolour(blue).\n", []),
    open_text(abc, Stream),
    read_stream_to_codes(Stream, "abc"),
    close(Stream).
test('compound terms by their parts') :-
    compound_name_arity(f(a), f, 1),
    compound_name_arguments(Term, g, [X]),
    Term == g(X),
    throws(compound_name_arity(a, _, _), type_error(compound, a)),
    throws(compound_name_arguments(_, a, []), type_error(compound, a)).
test('duplicate_term/2 and numbervars/1') :-
    Term = f(g(a), _),
    duplicate_term(Term, Copy),
    arg(1, Copy, Inner),
    setarg(1, Inner, b),
    numbervars(Term),
    Term == f(g(a), '$VAR'(0)).
