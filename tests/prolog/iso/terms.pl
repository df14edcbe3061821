% Unification, type tests, comparison, and making and taking apart terms.

:- use_module('../harness').

types(Term, Expected) :-
    solutions(Type,
              ( member(Type, [var, nonvar, atom, number, integer, float, atomic, compound,
                              callable, ground]),
                call(Type, Term)
              ),
              Expected).

test('unification') :-
    f(X, b, Z) = f(a, Y, Y),
    X-Y-Z == a-b-b,
    1 \= 1.0,
    f(_) \= f(_, _),
    f(V, V) \= f(1, 2),
    \+ V \= a,
    var(V),
    123456789012345678901234567890 = 123456789012345678901234567890.
test('the occurs check') :-
    unify_with_occurs_check(f(X, Y), f(Y, g(Z))),
    X == g(Z),
    \+ unify_with_occurs_check(A, [A]),
    \+ unify_with_occurs_check(f(A, B), f(g(B), g(A))).
test('subsumes_term/2 binds nothing') :-
    subsumes_term(f(X, Y), f(Z, Z)),
    X \== Y,
    \+ subsumes_term(f(Z, Z), f(X, Y)),
    \+ subsumes_term(X, f(X)),
    \+ subsumes_term(f(X, Y), f(Y, X)),
    \+ subsumes_term(a, _).
test('type tests') :-
    types(_, [var]),
    types(a, [nonvar, atom, atomic, callable, ground]),
    types([], [nonvar, atom, atomic, callable, ground]),
    types({}, [nonvar, atom, atomic, callable, ground]),
    types(-1, [nonvar, number, integer, atomic, ground]),
    types(100000000000000000000, [nonvar, number, integer, atomic, ground]),
    types(1.0, [nonvar, number, float, atomic, ground]),
    types(-(1), [nonvar, compound, callable, ground]),
    types([_], [nonvar, compound, callable]).
test('acyclic_term/1') :-
    acyclic_term(f(X, X)),
    X = g(X),
    \+ acyclic_term(f(X)).
test('the standard order') :-
    Ascending = [_, 1.0, 1, 2, 'Z', a, ab, b, z(9), [1], a(1, 2), a(2, 1), b(0, 0), a(0, 0, 0)],
    forall(( append(_, [X|Later], Ascending), member(Y, Later) ),
           ( X @< Y, X @=< Y, Y @> X, Y @>= X, X \== Y, compare(<, X, Y), compare(>, Y, X) )),
    forall(member(X, Ascending), ( X == X, X @=< X, X @>= X, compare(=, X, X) )).
test('errors of compare/3') :-
    throws(compare(1, a, b), type_error(atom, 1)),
    throws(compare(=<, a, b), domain_error(order, =<)).
test('sort/2 drops duplicates, and keysort/2 is stable') :-
    sort([b, 1, f(X), a, X, b, 1.0, f(X)], Sorted),
    Sorted == [X, 1.0, 1, a, b, f(X)],
    keysort([b-2, a-9, b-1, a-9], [a-9, a-9, b-2, b-1]).
test('errors of sort/2') :-
    throws(sort([a|_], _), instantiation_error),
    throws(sort([a|b], _), type_error(list, [a|b])),
    throws(sort([a], [a|b]), type_error(list, [a|b])).
test('errors of keysort/2') :-
    throws(keysort([a-1|_], _), instantiation_error),
    throws(keysort([_], _), instantiation_error),
    throws(keysort(a, _), type_error(list, a)),
    throws(keysort([a], _), type_error(pair, a)),
    throws(keysort([], a), type_error(list, a)),
    throws(keysort([a-1], [b|_]), type_error(pair, b)).
test('functor/3') :-
    functor(f(a, b), f, 2),
    functor([a], '.', 2),
    functor(1.5, 1.5, 0),
    solutions(T, functor(T, f, 2), [f(_, _)]),
    solutions(T, functor(T, '.', 2), [[_|_]]),
    solutions(T, functor(T, 7, 0), [7]).
test('errors of functor/3') :-
    throws(functor(_, _, 1), instantiation_error),
    throws(functor(_, f, _), instantiation_error),
    throws(functor(_, f, one), type_error(integer, one)),
    throws(functor(_, f(a), 1), type_error(atomic, f(a))),
    throws(functor(_, f(a), 0), type_error(atomic, f(a))),
    throws(functor(_, 7, 1), type_error(atom, 7)),
    throws(functor(_, f, -1), domain_error(not_less_than_zero, -1)).
test('arg/3') :-
    arg(2, f(a, b), b),
    arg(2, [a|b], b),
    \+ arg(0, f(a), _),
    \+ arg(2, f(a), _),
    \+ arg(100000000000000000000, f(a), _).
test('errors of arg/3') :-
    throws(arg(_, f(a), _), instantiation_error),
    throws(arg(1, _, _), instantiation_error),
    throws(arg(one, f(a), _), type_error(integer, one)),
    throws(arg(1, a, _), type_error(compound, a)),
    throws(arg(-1, f(a), _), domain_error(not_less_than_zero, -1)).
test('=../2') :-
    f(a, X) =.. [f, a, Y],
    X == Y,
    [a] =.. ['.', a, []],
    solutions(T, T =.. ['.', a, []], [[a]]),
    solutions(T, T =.. [1.5], [1.5]).
test('errors of =../2') :-
    throws(_ =.. [f|_], instantiation_error),
    throws(_ =.. [_, a], instantiation_error),
    throws(_ =.. [f|a], type_error(list, [f|a])),
    throws(f(a) =.. [f|a], type_error(list, [f|a])),
    throws(_ =.. [1, a], type_error(atom, 1)),
    throws(_ =.. [f(a), b], type_error(atom, f(a))),
    throws(_ =.. [f(a)], type_error(atomic, f(a))),
    throws(_ =.. [], domain_error(non_empty_list, [])).
test('copy_term/2 renames, and keeps sharing') :-
    copy_term(f(X, Y, X, a), f(A, B, C, D)),
    A == C,
    A \== B,
    A \== X,
    B \== Y,
    D == a.
test('term_variables/2 goes depth first, from the left') :-
    term_variables(f(g(Y, X), [Z, Y]), Variables),
    Variables == [Y, X, Z],
    throws(term_variables(a, [_|b]), type_error(list, [_|b])).
