% library(clpq) against an independent exact method, on random systems.

:- use_module('../harness').
:- use_module(fixtures/oracle).
:- use_module(library(clpq)).

convex([=, <, =<, =<, =<, =<, =<]).

post_rows(Vars, Rows) :-
    maplist(row_constraint(Vars), Rows, Constraints),
    maplist({}, Constraints).

% Goal is called if the system has solutions. Either way, the solver must agree about that.
if_satisfiable(Vars, Rows, Goal) :-
    (   post_rows(Vars, Rows)
    ->  satisfiable(Rows),
        call(Goal)
    ;   \+ satisfiable(Rows)
    ).

random_system(Width, Vars, Rows) :-
    convex(Relations),
    random_rows(Width, Relations, Rows),
    length(Vars, Width).

same_satisfiability :-
    random_rows(4, [=, <, =<, =<, =<, =<, =\=], Rows),
    length(Vars, 4),
    if_satisfiable(Vars, Rows, true).

same_optimum :-
    random_system(3, Vars, Rows),
    random_vector(3, Objective),
    weighted_sum(Objective, Vars, Sum),
    if_satisfiable(Vars, Rows, agrees_on_infimum(Rows, Objective, Sum)).

agrees_on_infimum(Rows, Objective, Sum) :-
    infimum(Rows, Objective, Expected),
    (   inf(Sum, Found)
    ->  Found == Expected
    ;   Expected == none
    ).

equalities_are_found :-
    random_system(3, Vars, Rows),
    if_satisfiable(Vars, Rows, (bound_if_fixed(Vars, Rows), unified_if_equal(Vars, Rows))).

bound_if_fixed([X, Y, Z], Rows) :-
    forall(member(Var-Unit, [X-[1, 0, 0], Y-[0, 1, 0], Z-[0, 0, 1]]),
           (   infimum(Rows, Unit, Least),
               Least \== none,
               implies(Rows, row(Unit, =, Least))
           ->  Var == Least
           ;   var(Var)
           )).

unified_if_equal([X, Y, Z], Rows) :-
    forall(member(A-B-Difference, [X-Y-[1, -1, 0], X-Z-[1, 0, -1], Y-Z-[0, 1, -1]]),
           (   implies(Rows, row(Difference, =, 0))
           ->  A == B
           ;   A \== B
           )).

same_projection :-
    random_system(4, Vars, Rows),
    random_between(1, 3, HiddenCount),
    length(Hidden, HiddenCount),
    append(Hidden, Targets, Vars),
    if_satisfiable(Vars, Rows, agrees_on_projection(Rows, HiddenCount, Targets)).

same_projection_of_many :-
    random_system(5, [A, B, C|Targets], Rows),
    if_satisfiable([A, B, C|Targets], Rows, agrees_on_projection(Rows, 3, Targets)).

agrees_on_projection(Rows, HiddenCount, Targets) :-
    dump(Targets, Names, Constraints),
    term_variables(Names-Constraints, Names),
    maplist(constraint_row(Names), Constraints, Found),
    eliminate(HiddenCount, Rows, Expected),
    maplist(implies(Found), Expected),
    maplist(implies(Expected), Found),
    \+ ( select(Row, Found, Others), implies(Others, Row) ).

% These are too large for the oracle. With few variables kept the solver builds a hull, and with
% many it eliminates. Either way an objective has the same supremum as before, reached or not.
same_optima_on_projection(KeptCount, HiddenCount, RowCount) :-
    length(Targets, KeptCount),
    length(Hidden, HiddenCount),
    append(Targets, Hidden, Vars),
    length(Rows, RowCount),
    maplist(row_round_origin(Vars), Rows),
    post_rows(Vars, Rows),
    dump(Targets, Copies, Constraints),
    maplist([Constraint]>>{Constraint}, Constraints),
    forall(( between(1, 10, _), random_vector(KeptCount, Objective) ),
           (   summit(Objective, Targets, Summit),
               summit(Objective, Copies, Summit)
           )).

row_round_origin(Vars, row(Coefficients, Relation, Constant)) :-
    length(Vars, Width),
    random_vector(Width, Coefficients),
    random_member(Relation, [<, =<, =<, =<]),
    random_between(1, 5, Constant).

summit(Objective, Vars, Summit) :-
    weighted_sum(Objective, Vars, Sum),
    (   sup(Sum, Supremum)
    ->  (   entailed(Sum < Supremum)
        ->  Summit = open(Supremum)
        ;   Summit = closed(Supremum)
        )
    ;   Summit = none
    ).

unification_is_an_equation :-
    random_system(4, [A, B, C, D], Rows),
    random_between(-2, 2, Value),
    (   post_rows([A, B, C, D], Rows),
        f(A, C) = f(B, Value)
    ->  Outcome = true
    ;   Outcome = false
    ),
    (   satisfiable([row([1, -1, 0, 0], =, 0), row([0, 0, 1, 0], =, Value)|Rows])
    ->  Outcome == true
    ;   Outcome == false
    ).

copies_are_independent :-
    random_system(3, Vars, Rows),
    random_system(4, _, Links),
    if_satisfiable(Vars, Rows, links_like_a_fresh_system(Vars, Rows, Links)).

links_like_a_fresh_system([A, B, C], Rows, [Link1, Link2|_]) :-
    copy_term([A, B, C], [X, Y, _]),
    post_rows([P, Q, _], Rows),
    Links = [Link1, Link2],
    findall(Names-Cs, (post_rows([A, X, B, Y], Links), dump([A, X, Y], Names, Cs)), Copied),
    findall(Names-Cs, (post_rows([A, P, B, Q], Links), dump([A, P, Q], Names, Cs)), Fresh),
    maplist(equivalent, Copied, Fresh).

equivalent(Names-Constraints1, Names-Constraints2) :-
    maplist(constraint_row(Names), Constraints1, Rows1),
    maplist(constraint_row(Names), Constraints2, Rows2),
    maplist(implies(Rows1), Rows2),
    maplist(implies(Rows2), Rows1).

same_integer_optimum :-
    random_rows(3, [<, =<, =<, =<, =\=], Rows),
    random_vector(3, Objective),
    Vars = [_, _, _],
    weighted_sum(Objective, Vars, Sum),
    findall(Value,
            (   maplist(between(-3, 3), Vars),
                forall(member(Row, Rows), (row_constraint(Vars, Row, Test), call(Test))),
                Value is Sum
            ),
            Values),
    (   maplist(in_box, Vars),
        post_rows(Vars, Rows),
        bb_inf(Vars, Sum, Found, Vertex)
    ->  min_list(Values, Found),
        Vars = Vertex,
        Found =:= Sum
    ;   Values == []
    ).

in_box(Var) :-
    {Var >= -3, Var =< 3}.

test('satisfiability agrees') :-
    for_seeds(600, same_satisfiability).
test('optima agree') :-
    for_seeds(500, same_optimum).
test('exactly the fixed variables are bound, and the equal ones unified') :-
    for_seeds(300, equalities_are_found).
test('a projection is equivalent to the true one, and has no redundant member') :-
    for_seeds(400, same_projection).
test('so is a projection that hides most variables') :-
    for_seeds(300, same_projection_of_many).
test('larger projections keep every optimum') :-
    for_seeds(20, same_optima_on_projection(2, 5, 14)),
    for_seeds(15, same_optima_on_projection(7, 2, 9)).
test('unifying is the same as equating') :-
    for_seeds(400, unification_is_an_equation).
test('a copy behaves as the same constraints posted afresh') :-
    for_seeds(150, copies_are_independent).
test('branch and bound agrees with trying every point') :-
    for_seeds(80, same_integer_optimum).
