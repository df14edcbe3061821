% The law checker finds a planted bug for each law, and its counterexamples can be pasted.
:- use_module('../harness').
:- use_module('../state/fixtures/running').
:- use_module(library(check_domain)).
:- use_module(fixtures/planted).

% The check fails and names Law. Query is the text after the prompt.
breaks(Constraints, Law, Query) :-
    with_output_to(atom(Report), \+ check_domain(Constraints, [1, 2, 3])),
    atomic_list_concat(['The law of ', Law, ' is broken'], Opening),
    sub_atom(Report, 0, _, _, Opening),
    atomic_list_concat([_, Line], '?- ', Report),
    atom_concat(Query, '.\n', Line).

% Pasted, the counterexample does the wrong thing that the report says it does.
caught(Bug, Query, Outcome) :-
    breaks([over(Bug, _, 1), over(Bug, _, 2)], Bug, Query),
    pasted(Query, Outcome).

pasted(Query, Outcome) :-
    term_to_atom(Goal, Query),
    (   call(Goal)
    ->  Outcome = succeeds
    ;   Outcome = fails
    ).

lazy(X) :-
    attach_attribute(Var, lazy),
    X = Var.

verify_attribute(lazy, _).

only_variables(X) :-
    put_attr(X, planted, over(none, 1)).

throwing(X) :-
    (   var(X)
    ->  freeze(X, ( X > 1 -> true ; throw(too_low) ))
    ;   X > 1
    ).

warns(Goal, Warning) :-
    limpet(['-g', 'use_module(library(check_domain))', '-g', Goal], 0, '', Errors),
    sub_atom(Errors, _, _, _, Warning).

test('a lawful domain passes in silence') :-
    prints(check_domain([over(none, _, 1), over(none, _, 2)], [1, 2, 3, a]), '').
test('posting: a hook that is off by one') :-
    caught(posting, 'over(posting, A, 1), A=1', succeeds).
test('backtracking: a bound kept in a global variable') :-
    caught(backtracking, 'over(backtracking, A, 1), (over(backtracking, A, 2), fail;true), A=2',
           fails).
test('aliasing: a hook that forgets its own side') :-
    caught(aliasing, _, succeeds).
test('unification: a hook that supposes an unwatched variable to be unbound') :-
    Query = 'under(A, B), [A, B]=[2, 1]',
    breaks([under(_, _)], unification, Query),
    pasted(Query, succeeds).
test('order: the later bound replaces the earlier') :-
    caught(order, 'over(order, A, 2), over(order, A, 1), A=2', succeeds).
test('residuals: a constraint left out of the answer') :-
    caught(residuals, 'over(residuals, A, 1), copy_term([A], [B], C), maplist(call, C), B=1',
           succeeds).
test('coexistence: a solver that overwrites the other slots') :-
    caught(coexistence, _, succeeds).
test('state that changes what ground goals do is blamed on backtracking') :-
    reset_leak,
    breaks([over(leak, _, 1), over(leak, _, 2)], backtracking, _).
test('a hook that never ends is reported') :-
    breaks([over(endless, _, 1)], posting, 'over(endless, A, 1), A=1').
test('a hook that forgets to bind is reported') :-
    breaks([lazy(_)], posting, 'lazy(A), A=1, A==1').
test('a constraint that takes only variables is reported') :-
    breaks([only_variables(_)], posting, 'only_variables(1)').
test('a ball that is no error term is reported') :-
    breaks([throwing(_)], posting, 'throwing(A), A=1').
test('goals that never hold, or always do, pass with a warning') :-
    warns('check_domain([freeze(_, fail)], [a])', 'every goal fails'),
    warns('check_domain([dif(_, c)], [a, b])', 'every goal succeeds').
test('checking leaves the random state and the goals alone') :-
    set_random(seed(1)),
    First is random(1000000),
    set_random(seed(1)),
    check_domain([dif(X, _)], [a, b], [trials(5)]),
    First =:= random(1000000),
    var(X),
    \+ attvar(X).
test('bad input is an error') :-
    throws(check_domain(_, [1]), instantiation_error),
    throws(check_domain([], [1]), domain_error(non_empty_list, [])),
    throws(check_domain([3], [1]), type_error(callable, 3)),
    throws(check_domain([dif(_, a)], []), domain_error(non_empty_list, [])),
    throws(check_domain([dif(_, a)], [f(_)]), instantiation_error),
    throws(check_domain([misspelt(_)], [1]), existence_error(procedure, _)),
    throws(check_domain([dif(_, a)], [a], [depth(2)]), domain_error(check_domain_option, _)),
    throws(check_domain([dif(_, a)], [a], [trials(0)]), type_error(positive_integer, 0)).
