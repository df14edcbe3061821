% Inspecting and changing clauses.

:- use_module('../harness').

:- dynamic((tree/1, rule/1)).
:- dynamic([queue/1, unused/0]).

tree(oak).
tree(elm).

rule(X) :-
    tree(X),
    X.

fixed(1).

fill(Items) :-
    retractall(queue(_)),
    forall(member(Item, Items), assertz(queue(Item))).

holds(Items) :-
    solutions(Item, queue(Item), Items).

test('clause/2 gives each clause, with variable goals as calls') :-
    solutions(X-Body, clause(tree(X), Body), [oak-true, elm-true]),
    solutions(X-Body, clause(rule(X), Body), [A-(tree(A), call(A))]),
    \+ clause(unused, _),
    \+ clause(never_defined, _).
test('errors of clause/2') :-
    throws(clause(_, _), instantiation_error),
    throws(clause(7, _), type_error(callable, 7)),
    throws(clause(tree(_), 7), type_error(callable, 7)),
    throws(clause(fixed(_), _), permission_error(access, private_procedure, fixed/1)),
    throws(clause(atom(_), _), permission_error(access, private_procedure, atom/1)).
test('current_predicate/1 knows the predicates of the program only') :-
    solutions(Arity, current_predicate(tree/Arity), [1]),
    current_predicate(Name/1),
    Name == fixed,
    \+ current_predicate(atom/_),
    \+ current_predicate(never_defined/_).
test('errors of current_predicate/1') :-
    forall(member(Bad, [7, tree, 7/1, tree/one, tree/ -1]),
           throws(current_predicate(Bad), type_error(predicate_indicator, Bad))).
test('asserta/1 and assertz/1 add a copy at either end') :-
    fill([b]),
    asserta(queue(f(X, X))),
    assertz((queue(Y) :- tree(Y))),
    X = 1,
    holds([f(A, A), b, oak, elm]).
test('an asserted body has its cuts and control') :-
    fill([]),
    assertz((queue(X) :- ( tree(X), ! ; X = none ))),
    assertz(queue(last)),
    holds([oak]).
test('errors of asserta/1 and assertz/1') :-
    forall(member(Add, [asserta, assertz]),
           ( throws(call(Add, _), instantiation_error),
             throws(call(Add, (_ :- true)), instantiation_error),
             throws(call(Add, 7), type_error(callable, 7)),
             throws(call(Add, (7 :- true)), type_error(callable, 7)),
             throws(call(Add, (new :- 7)), type_error(callable, 7)),
             throws(call(Add, (new :- true, 7)), type_error(callable, (true, 7))),
             throws(call(Add, fixed(2)), permission_error(modify, static_procedure, fixed/1)),
             throws(call(Add, atom(1)), permission_error(modify, static_procedure, atom/1)),
             throws(call(Add, (a, b)), permission_error(modify, static_procedure, (',')/2))
           )),
    \+ current_predicate(new/0).
test('ISO built-ins written in Prolog are protected too') :-
    forall(member(Name/Arity, [bagof/3, setof/3, once/1, sub_atom/5, retractall/1]),
           ( functor(Head, Name, Arity),
             throws(assertz(Head), permission_error(modify, static_procedure, Name/Arity))
           )).
test('retract/1 removes one clause for each solution') :-
    fill([a, b, c]),
    once(retract(queue(_))),
    holds([b, c]),
    solutions(X, retract(queue(X)), [b, c]),
    holds([]).
test('retract/1 matches the body') :-
    fill([]),
    assertz((queue(X) :- tree(X))),
    \+ retract(queue(_)),
    retract((queue(oak) :- Body)),
    Body == tree(oak),
    \+ retract(never_defined).
test('errors of retract/1 and retractall/1') :-
    forall(member(Remove, [retract, retractall]),
           ( throws(call(Remove, _), instantiation_error),
             throws(call(Remove, 7), type_error(callable, 7)),
             throws(call(Remove, fixed(_)), permission_error(modify, static_procedure, fixed/1)),
             throws(call(Remove, atom(_)), permission_error(modify, static_procedure, atom/1))
           )),
    throws(retract((_ :- true)), instantiation_error).
test('retractall/1 removes rules too, and makes the predicate') :-
    fill([a, b]),
    assertz((queue(a) :- fail)),
    retractall(queue(a)),
    solutions(X, clause(queue(X), _), [b]),
    retractall(made_here(_)),
    Goal = made_here(_),
    \+ Goal.
test('a call does not see clauses added after it began') :-
    fill([1, 2]),
    solutions(X, ( queue(X), assertz(queue(more)) ), [1, 2]),
    fill([1, 2]),
    solutions(X, ( retract(queue(X)), assertz(queue(more)) ), [1, 2]),
    holds([more, more]).
test('a call still sees clauses removed after it began') :-
    fill([1, 2, 3]),
    solutions(X, ( queue(X), retractall(queue(_)) ), [1, 2, 3]),
    fill([1, 2, 3]),
    solutions(X, ( clause(queue(X), true), retractall(queue(_)) ), [1, 2, 3]).
test('a clause runs on after it has removed itself') :-
    fill([]),
    assertz((queue(X) :- retractall(queue(_)), garbage_collect, tree(X))),
    holds([oak, elm]).
test('abolish/1 makes a predicate unknown') :-
    assertz(doomed(1)),
    abolish(doomed/1),
    Goal = doomed(_),
    throws(Goal, existence_error(procedure, doomed/1)),
    abolish(never_defined/3).
test('errors of abolish/1') :-
    throws(abolish(_), instantiation_error),
    throws(abolish(tree/_), instantiation_error),
    throws(abolish(_/1), instantiation_error),
    throws(abolish(tree), type_error(predicate_indicator, tree)),
    throws(abolish(tree/one), type_error(integer, one)),
    throws(abolish(7/1), type_error(atom, 7)),
    throws(abolish(tree/ -1), domain_error(not_less_than_zero, -1)),
    throws(abolish(fixed/1), permission_error(modify, static_procedure, fixed/1)),
    throws(abolish(atom/1), permission_error(modify, static_procedure, atom/1)).
