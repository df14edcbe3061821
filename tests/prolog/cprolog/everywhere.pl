% The predicates of C-Prolog that ISO programs have too.

:- use_module('../harness').
:- use_module(fixtures/asking, [write_file/2, in_new_directory/1]).

:- dynamic fact/1, gone/1.

test('tell and see name files') :-
    in_new_directory(( tell(out), telling(Out), writeq('A b'), put("."), nl, told,
                       see(out), seeing(In), read(Term), read(End), seen )),
    [Out, In, Term, End] == [out, out, 'A b', end_of_file].
test('the terminal is user') :-
    seeing(user),
    telling(user),
    see(user),
    tell(user).
test('see returns to where an open file had got to') :-
    in_new_directory(( write_file(one, ['a. b.']), write_file(two, ['c.']),
                       see(one), read(A), see(two), read(C), seen, see(one), read(B), seen )),
    [A, B, C] == [a, b, c].
test('tell adds to a file that is open, and close takes its name') :-
    in_new_directory(( tell(out), write(a), tell(user), tell(out), write('b.'), close(out),
                       telling(Now), see(out), read(Term), seen )),
    Now-Term == user-ab.
test('telling names a stream that has no file') :-
    prints(( telling(Old), tell(user), tell(Old), write(x) ), x).
test('a missing file is an error') :-
    in_new_directory(throws(see(missing), existence_error(source_sink, missing))),
    throws(see(_), instantiation_error),
    throws(tell(f(x)), domain_error(source_sink, f(x))).
test('a file cannot be read while it is being written') :-
    in_new_directory(( tell(out), tell(user),
                       throws(see(out), permission_error(input, _, _)),
                       close(out) )).
test('get0, get and skip') :-
    in_new_directory(( write_file(in, ['a  b;c']),
                       see(in), get0(A), get(B), skip(";"), get0(C), get(End), seen )),
    [A, B, C, End] == [0'a, 0'b, 0'c, -1].
test('skip stops at the end') :-
    in_new_directory(( write_file(in, [abc]), see(in), skip(z), seen )).
test('put takes a code, a letter or an expression') :-
    prints(( put(97), put(b), put("b" + 1) ), abc).
test('rename moves and deletes, and closes first') :-
    in_new_directory(( tell(a), write('x.'), rename(a, b), \+ exists(a), exists(b),
                       see(b), read(x), rename(b, []), \+ exists(b), seeing(user) )).
test('system gives the status') :-
    system("exit 0"),
    \+ system('exit 1').
test('reconsult replaces') :-
    in_new_directory(( write_file('p.pl', ['loaded(1).']), reconsult(p), reconsult(p) )),
    solutions(X, loaded(X), [1]).
test('records keep their order') :-
    recordz(order, b),
    recordz(order, c, _),
    recorda(order, a),
    solutions(X, recorded(order, X), [a, b, c]).
test('only the functor of a key counts') :-
    recordz(key(1), a),
    recordz(key, b),
    recordz(7, c),
    solutions(X, recorded(key(2), X), [a]),
    solutions(X, recorded(7, X), [c]),
    throws(recorda(_, a), instantiation_error).
test('an erased record can still be read by its reference') :-
    recordz(erasing, f(X, X), Reference),
    \+ erased(Reference),
    erase(Reference),
    garbage_collect,
    erased(Reference),
    \+ recorded(erasing, _),
    instance(Reference, Term),
    Term =@= f(Y, Y).
test('a reference finds its record') :-
    recordz(finding, a, Reference),
    recorded(Key, Term, Reference),
    Key-Term == finding-a.
test('a recorded rule is no clause') :-
    recordz(rule, (a :- b), Reference),
    instance(Reference, (a :- b)),
    \+ current_predicate(a/0).
test('a record keeps its constraints') :-
    dif(X, a),
    recordz(constrained, X),
    recorded(constrained, Y),
    Y \= a,
    Y = b.
test('instance reads clauses too') :-
    assertz((fact(1) :- fact(2)), Reference),
    instance(Reference, (fact(1) :- fact(2))),
    throws(instance(a, _), type_error(db_reference, a)).
test('references are primitive') :-
    recordz(k, v, Reference),
    db_reference(Reference),
    include(primitive, [Reference, 1, 1.5, a, f(x), _], [Reference, 1, 1.5]),
    \+ db_reference(_).
test('abolish takes a name and an arity') :-
    assertz(gone(1)),
    abolish(gone, 1),
    \+ current_predicate(gone/1).
test('current_atom enumerates') :-
    atom_concat(made, ' up', Atom),
    once(( current_atom(Found), Found == Atom )),
    \+ current_atom(1).
test('current_functor knows the terms of the program') :-
    Mentioned = only_here(1, 2),
    solutions(Term, current_functor(only_here, Term), [only_here(_, _)]),
    current_functor(only_here, Mentioned).
test('print/1 writes no quotes') :-
    prints(print(f('A b')), 'f(A b)'),
    prints(format('~p', ['A b']), '\'A b\'').
