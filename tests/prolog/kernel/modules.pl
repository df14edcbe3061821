% Modules, expansion and loading.

:- use_module('../harness').
:- use_module(fixtures/shapes).
:- use_module(fixtures/shapes, [area/2]).
:- use_module(settings).

% Loads a text into a module, and gives the kinds of message that it drew.
loads(Module:Name, Text, Messages) :-
    open_text(Text, Stream),
    setup_call_cleanup(asserta((portray_message(K, M) :- assertz(drew(K-M))), Reference),
                       load_stream(Module:Name, Stream),
                       ( erase(Reference), close(Stream) )),
    findall(Message, retract(drew(Message)), Messages).

:- dynamic drew/1.

secret(of_user).
last(_, mine).
uses_last(X) :- last([1], X).
late_caller(X) :- sum_list([1, 2], X).

test('a module exports predicates and operators, and hides the rest') :-
    area(2 by 3, 6), throws(side(_), existence_error(procedure, side/1)), shapes:side(1).
test('a meta-argument is called in the module that wrote it') :-
    asked(secret, X), X == of_user, asked(shapes:secret, Y), Y == of_shapes.
test('a module keeps its syntax and its expansions to itself') :-
    letters(Letters), Letters == [a, b], "a" == [97], doubled(4), \+ current_op(_, _, private),
    expand_goal(double(2, _), double(2, _)).
test('a definition overrides the library, but not for the library') :-
    uses_last(mine), lists:last([1, 2], 2).
test('a later definition reaches code that has run') :-
    late_caller(3), assertz(sum_list(_, mine)), late_caller(mine).
test('ISO built-ins are protected') :-
    loads(user:bad, 'atom_length(_, 0).', [error-error(permission_error(modify, _, _), _)]),
    throws(assertz(findall(_, _, _)), permission_error(modify, static_procedure, findall/3)).
test('a bad clause spoils only itself') :-
    loads(m1:text, 'a(1). a(b c). a(2) :- 3. a(\'\\q\'). a(4).', [error-_, error-_, error-_]),
    solutions(X, m1:a(X), [1, 4]).
test('warnings') :-
    loads(m2:text2, 'a(X). b(_Y). a(2). :- fail.', Messages),
    Messages = [ warning-singletons(['X']), warning-discontiguous(a/1),
                 warning-directive_failed(_) ].
test('loading again takes back only that file\'s clauses') :-
    loads(m3:one, ':- multifile(p/1). p(1). q(1).', []), loads(m3:two, 'p(2).', []),
    loads(m3:one, ':- multifile(p/1). p(3).', []),
    solutions(X, m3:p(X), [2, 3]), throws(m3:q(_), existence_error(procedure, m3:q/1)).
test('another file replaces a predicate, with a warning') :-
    loads(m4:first, 'p(1).', []), loads(m4:second, 'p(2).', [warning-redefined(p/1, first)]),
    solutions(X, m4:p(X), [2]).
test('a user\'s hook clauses leave the library\'s alone') :-
    freeze(X, Woken = yes),
    loads(user:hooks, 'verify_attribute(_, _) :- fail.', []),
    loads(user:hooks, 'verify_attribute(_, _) :- !, fail.', []),
    X = 1, Woken == yes.
test('term expansion may give several clauses, and comes before grammar rules') :-
    loads(m5:text5, 'term_expansion(both(X), [one(X), (two --> [X])]). both(a).', []),
    m5:one(a), phrase(m5:two, [a]).
test('an expansion that gives its own goal back ends') :-
    loads(m6:text6, 'goal_expansion(p(X), (true, p(X))). p(1). q(X) :- \\+ \\+ p(X).', []),
    static_clause(m6:q(_), \+ \+ (true, p(_))).
test('a module cannot take another\'s name') :-
    loads(user:thief, ':- module(shapes, []).', [error-error(permission_error(_, module, _), _)]).
test('a missing export is an error, and a built-in in an import list is not') :-
    throws(use_module(library(lists), [absent/1]), existence_error(export, lists:absent/1)),
    use_module(library(lists), [length/2]).
