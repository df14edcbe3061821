% when/2.
:- use_module('../harness').
:- use_module(fixtures/inspect).

random_condition(Depth, Vars, Condition) :-
    random_member(X, Vars),
    random_member(Y, Vars),
    random_member(Z, Vars),
    Tests = [nonvar(X), ground(f(X, Y)), ?=(X, Y), ?=(f(X, Y), f(Z, s(a)))],
    (   Depth > 0,
        random_member(Condition, [(First, Second), (First ; Second)])
    ->  Below is random(Depth),
        random_condition(Below, Vars, First),
        random_condition(Below, Vars, Second)
    ;   random_member(Condition, Tests)
    ).

% After every binding the goal has run, once and leaving nothing, exactly if Condition holds.
runs_on_time(Steps, Vars, Condition, Runs) :-
    (   call(Condition)
    ->  Runs == runs(1),
        unconstrained(Vars)
    ;   Runs == runs(0),
        copy_term(Vars, _, [when(_, _)])
    ),
    (   Steps > 0
    ->  random_member(Var, Vars),
        random_member(Other, Vars),
        random_member(Term, [a, b, Other, Other, s(Other), s(_)]),
        ignore(Var = Term),
        Left is Steps - 1,
        runs_on_time(Left, Vars, Condition, Runs)
    ;   true
    ).

random_when :-
    length(Vars, 5),
    random_condition(3, Vars, Condition),
    new_counter(Runs),
    when(Condition, count(Runs)),
    runs_on_time(8, Vars, Condition, Runs).

new_counter(Runs) :-
    Runs =.. [runs, 0].

count(Runs) :-
    Runs = runs(Before),
    After is Before + 1,
    setarg(1, Runs, After).

test('a condition that holds runs the goal at once') :-
    prints(when(( nonvar(a), ground(f(b)) ; nonvar(_) ), write(now)), now).
test('ground/1 waits for variables that bindings bring in') :-
    prints(( when(ground(X), write(g)), X = f(Y), write(1), Y = [Z], write(2), Z = a ), '12g').
test('?=/2 waits for identity or a clash') :-
    prints(( when(?=(X, Y), write(same)), X = Y ), same),
    prints(( when(?=(P, Q), write(apart)), P = f(_), write(-), Q = g(_) ), '-apart'),
    prints(( when(?=(f(A, B), f(1, 2)), write(clash)), A = B ), clash).
test('a disjunction runs its goal once and leaves nothing') :-
    prints(( when((nonvar(X) ; nonvar(Y) ; ground(Z)), write(w)), f(X, Y) = f(1, 2) ), w),
    unconstrained(Z).
test('goals run in the order in which they were posted') :-
    prints(( when(nonvar(X), write(a)), when(ground(X), write(b)), X = 1 ), ab).
test('a goal may leave choice points, and its cut is local') :-
    solutions(K, ( when(nonvar(X), member(K, [p, q])), when(nonvar(X), !), X = 1 ), [p, q]).
test('a bad condition is an error, wherever it stands') :-
    throws(when(_, true), instantiation_error),
    throws(when((nonvar(a) ; _), true), instantiation_error),
    throws(when((nonvar(_), var(_)), true), domain_error(when_condition, var(_))),
    throws(when(true, true), domain_error(when_condition, true)).
test('a waiting goal is shown once') :-
    when((nonvar(X) ; ?=(f(X, Y), f(a, b))), Z = 1),
    residue(X-Y, [when((nonvar(X) ; ?=(f(X, Y), f(a, b))), Z = 1)]).
test('it ends on cyclic terms') :-
    prints(( when(ground(X), write(g)), X = f(X, Y), Y = a ), g).
test('on random conditions the goal runs exactly when it should') :-
    for_seeds(2000, random_when).
