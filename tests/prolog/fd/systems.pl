% Several random constraints at once, on wide domains and beside other solvers.

:- use_module('../harness').
:- use_module(library(clpfd)).
:- use_module(fixtures/brute_force).
:- use_module(fixtures/expressions).

functions([(+)/2, (-)/2, (*)/2, (//)/2, (div)/2, (mod)/2, (rem)/2, abs/1, min/2, max/2]).

some_constraint(Vars, Constraint) :-
    functions(Functions),
    (   random(4) =:= 0
    ->  random_formula(Functions, 0, Vars, Constraint)
    ;   random_comparison([(^)/2|Functions], 2, Vars, Constraint)
    ).

true_at(Vars, Point, Constraint) :-
    \+ \+ ( Vars = Point, true_formula(Constraint) ).

one_sided(X, Value) :-
    Slack is random(30) * 10 ^ (12 * random(3)),
    random_member(Goal, [true, X #>= Value - Slack, X #=< Value + Slack, abs(X - Value) #=< Slack]),
    Goal.

% Posting ends, and the point is a solution afterwards exactly if it satisfies every constraint.
point_is_judged :-
    Vars = [_, _, _],
    random_list(3, random_between(-20, 20), Point),
    random_list(8, some_constraint(Vars), Constraints),
    partition(true_at(Vars, Point), Constraints, True, False),
    maplist(one_sided, Vars, Point),
    maplist(call, True),
    \+ \+ Vars = Point,
    \+ ( member(Constraint, False), Constraint, Vars = Point ).

mixture_agrees :-
    Vars = [W, X, Y, Z],
    random_list(2, some_constraint(Vars), [First, Second]),
    random_permutation([First, Second, dif(W, X), freeze(Y, Z #\= Y), when(ground(Z), W #=< Z + 1)],
                       Goals),
    agrees([-2, -1, 0, 1, 2], Vars, maplist(call, Goals),
           ( W =\= X, Y =\= Z, W =< Z + 1, true_formula(First #/\ Second) )).

test('unbounded and half-bounded domains') :-
    for_seeds(150, point_is_judged).
test('with dif/2, freeze/2 and when/2') :-
    for_seeds(60, mixture_agrees).
