% Random mixes of every kind of constraint, against what the constraints mean on ground terms.
:- use_module('../harness').
:- use_module(library(pst)).
:- use_module(fixtures/colours).
:- use_module(fixtures/ceiling).
:- ensure_loaded(fixtures/steps).

universe([0, 1, 2, s(0)]).

random_constraint(Vars, Constraint) :-
    universe(Values),
    random_permutation(Vars, [X, Y, Z|_]),
    random_member(V, Values),
    random_member(W, Values),
    random_member(Constraint,
                  [ dif(X, V), dif(X, Y), dif(X, s(Y)), dif(f(X, Y), f(Z, V)), dif(X-Y, V-W),
                    freeze(X, X \== 1), freeze(X, dif(X, Y)), freeze(X, ( X = V ; Y = W )),
                    when(ground(X-Y), X @=< Y), when(?=(X, Y), X \== Y),
                    when((nonvar(X) ; nonvar(Y)), dif(Z, V)), when(?=(X-Y, Z-V), X-Y \== Z-V),
                    if_(X = Y, dif(Z, V), dif(Z, W)),
                    colour(X, [0, V, W]), ceiling(X, 1), step(X, 2), step(X, 1),
                    same_feature(X, Y), frozen_merge(X, Y, Z)
                  ]).

same_feature(X, Y) :-
    pst(Left, {a/{b/X}}),
    pst(Right, {a/{b/Y}, c/1}),
    dif(Left, none),
    Left = Right.

frozen_merge(X, Y, Z) :-
    pst(Left, {a/Y}),
    pst(Right, {a/Z}),
    freeze(X, Left = Right).

random_equation(Vars, X = Term) :-
    universe(Values),
    random_permutation(Vars, [X, Y|_]),
    random_member(Value, Values),
    random_member(Term, [Y, Y, Y, Value, s(Y)]).

random_problem(Vars, Constraints, Equations) :-
    length(Vars, 4),
    random_between(2, 5, ConstraintCount),
    length(Constraints, ConstraintCount),
    maplist(random_constraint(Vars), Constraints),
    random_between(1, 2, EquationCount),
    length(Equations, EquationCount),
    maplist(random_equation(Vars), Equations).

label(Vars) :-
    universe(Values),
    maplist(value_in(Values), Vars).

value_in(Values, Var) :-
    member(Var, Values).

solution_set(Vars, Goals, Set) :-
    findall(Vars, ( maplist(call, Goals), label(Vars) ), Found),
    sort(Found, Set).

% No constraint is ever pending here, so this is the standard for the others.
meaning(Vars, Constraints, Equations, Set) :-
    append([[label(Vars)], Equations, Constraints], Goals),
    solution_set(Vars, Goals, Set).

any_order :-
    random_problem(Vars, Constraints, Equations),
    meaning(Vars, Constraints, Equations, Set),
    append(Constraints, Equations, Goals),
    forall(between(1, 3, _),
           ( random_permutation(Goals, Shuffled),
             random_permutation(Vars, Order),
             append(Shuffled, [label(Order)], Run),
             solution_set(Vars, Run, Set)
           )).

one_unification :-
    random_problem(Vars, Constraints, Equations),
    meaning(Vars, Constraints, Equations, Set),
    maplist(sides, Equations, Lefts, Rights),
    same_length(Vars, Values),
    append(Constraints, [label(Values), Lefts-Vars = Rights-Values], Goals),
    solution_set(Vars, Goals, Set).

sides(Left = Right, Left, Right).

residuals_replay :-
    random_problem(Vars, Constraints, Equations),
    meaning(Vars, Constraints, Equations, Set),
    append(Constraints, Equations, Goals),
    random_permutation(Goals, Shuffled),
    append(Shuffled, [copy_term(Vars, Copies, Residuals)], Look),
    solution_set(Vars, Look, Set),
    append(Look, [term_attvars(Copies-Residuals, []), maplist(call, Residuals)], Replay),
    solution_set(Copies, Replay, Set).

copies_keep_constraints :-
    random_problem(Vars, Constraints, Equations),
    meaning(Vars, Constraints, Equations, Set),
    findall(Vars-Equations, maplist(call, Constraints), Stored),
    solution_set(Copies, [member(Copies-Later, Stored), maplist(call, Later)], Set).

test('the order of posting, aliasing and binding does not change the solutions') :-
    for_seeds(500, any_order).
test('one unification equals the same bindings made in turn') :-
    for_seeds(300, one_unification).
test('residual goals replay to the same solutions, and looking changes nothing') :-
    for_seeds(500, residuals_replay).
test('a copy has the same solutions') :-
    for_seeds(300, copies_keep_constraints).
