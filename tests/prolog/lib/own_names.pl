% A program's modules may have the names of libraries, whichever of the two is loaded first.

:- use_module('../harness').
:- use_module(library(lists), []).
:- use_module(fixtures/lists).
:- use_module(fixtures/gensym).
:- consult(college:fixtures/curriculum).

test('the library was loaded first') :-
    shopping([milk]),
    lists:last(_, own),
    last([1, 2], 2),
    predicate_property(shopping(_), imported_from(lists)),
    predicate_property(last(_, _), imported_from(lib_lists)).
test('the library is loaded later') :-
    symbol(own),
    gensym(name, name1),
    gensym:gensym(_, own),
    module_property(gensym, class(user)).
test('a name that no program has taken is the library') :-
    pairs_keys([a-1], [a]),
    predicate_property(pairs_keys(_, _), imported_from(pairs)),
    module_property(pairs, class(library)),
    module_property(pairs, exports(Exports)),
    memberchk(pairs_keys/2, Exports).
test('facts named after directives leave the directives alone') :-
    college:module(logic, first_year),
    college:enrolled(ada),
    college:atom_si(a).
