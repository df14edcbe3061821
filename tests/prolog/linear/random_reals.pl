% library(clpr) against library(clpq), on random systems whose numbers floats cannot hold exactly.

:- use_module('../harness').
:- use_module(fixtures/oracle).
:- use_module(library(clpq), []).
:- use_module(library(clpr), []).

% Each row and each variable gets a scale of its own, over several orders of magnitude.
random_system(Width, Exact, Approximate, Posted) :-
    random_rows(Width, [=, <, =<, =<, =<, =<, =<], Rows),
    length(Scales, Width),
    maplist(random_scale, Scales),
    same_length(Rows, RowScales),
    maplist(random_scale, RowScales),
    outcome(post_scaled(clpq, Scales, RowScales, Rows, Exact), Posted),
    outcome(post_scaled(clpr, Scales, RowScales, Rows, Approximate), Posted).

random_scale(Scale) :-
    random_member(Scale, [1, 1r3, 1r10, 7, 1000r7, 3r1000]).

post_scaled(Library, Scales, RowScales, Rows, Vars) :-
    maplist(product, Scales, Vars, Terms),
    maplist(post_row(Library, Terms), RowScales, Rows).

product(A, B, A * B).

post_row(Library, Terms, Scale, Row) :-
    row_constraint(Terms, Row, Plain),
    Plain =.. [Relation, Left, Right],
    Scaled =.. [Relation, Scale * Left, Scale * Right],
    Library:{Scaled}.

outcome(Goal, Outcome) :-
    (   call(Goal)
    ->  Outcome = true
    ;   Outcome = false
    ).

near(Exact, Approximate) :-
    abs(Exact - Approximate) =< 1.0e-8 * max(1, abs(Exact)).

% The two terms differ only by rounding.
alike(Exact, Approximate) :-
    (   number(Exact)
    ->  float(Approximate),
        near(Exact, Approximate)
    ;   var(Exact)
    ->  var(Approximate)
    ;   Exact =.. [Name|Exacts],
        Approximate =.. [Name|Approximates],
        maplist(alike, Exacts, Approximates)
    ).

same_bindings :-
    random_system(4, Exact, Approximate, Posted),
    (   Posted == true
    ->  alike(Exact, Approximate),
        term_variables(Exact, Free),
        term_variables(Approximate, AlsoFree),
        same_length(Free, AlsoFree)
    ;   true
    ).

same_optimum :-
    random_system(4, Exact, Approximate, Posted),
    (   Posted == true
    ->  random_vector(4, Objective),
        weighted_sum(Objective, Exact, ExactSum),
        weighted_sum(Objective, Approximate, Sum),
        findall(Infimum, clpq:inf(ExactSum, Infimum), Expected),
        findall(Infimum, clpr:inf(Sum, Infimum), Found),
        alike(Expected, Found)
    ;   true
    ).

same_projection(Width) :-
    random_system(Width, Exact, Approximate, Posted),
    (   Posted == true
    ->  Exact = [A, B|_],
        Approximate = [X, Y|_],
        clpq:dump([A, B], [a, b], Expected),
        clpr:dump([X, Y], [a, b], Found),
        same_length(Expected, Found),
        forall(member(One, Expected), (member(Other, Found), alike(One, Other)))
    ;   true
    ).

same_solution_of_dense_equations :-
    length(Rows, 12),
    maplist(dense_row(12), Rows),
    length(Exact, 12),
    length(Approximate, 12),
    maplist(post_row(clpq, Exact, 1r7), Rows),
    maplist(post_row(clpr, Approximate, 1r7), Rows),
    ground(Exact),
    alike(Exact, Approximate).

dense_row(Width, row(Coefficients, =, Constant)) :-
    length(Coefficients, Width),
    maplist(random_between(-99, 99), [Constant|Coefficients]).

% Many rows pass through one point, and the coefficients differ by a factor of Span.
same_degenerate_optimum(Span, Domain) :-
    length(Point, 12),
    maplist(random_between(0, 5), Point),
    length(Rows, 20),
    maplist(row_near(Span, Point), Rows),
    random_vector(12, Objective),
    least(clpq, Domain, Rows, Objective, Expected),
    least(clpr, Domain, Rows, Objective, Found),
    alike(Expected, Found).

row_near(Span, Point, row(Coefficients, =<, Constant)) :-
    maplist(uneven_coefficient(Span), Point, Coefficients),
    weighted_sum(Coefficients, Point, Sum),
    random_member(Offset, [0, 0, 1, 5, 20]),
    Constant is Sum + Offset.

uneven_coefficient(Span, _, Coefficient) :-
    (   random(3) =:= 0
    ->  Small is 100 rdiv Span,
        Negative is -7 * Small,
        random_member(Coefficient, [1, -1, 2, -3, Small, Negative, 5, -12, 1r3, 100, -85])
    ;   Coefficient = 0
    ).

% Free counts the variables that are still open once the least value is demanded.
least(Library, Domain, Rows, Objective, Outcome) :-
    same_length(Objective, Vars),
    maplist(in_domain(Domain, Library), Vars),
    maplist(post_row(Library, Vars, 1), Rows),
    weighted_sum(Objective, Vars, Sum),
    (   Library:inf(Sum, Least)
    ->  Library:minimize(Sum),
        term_variables(Vars, Free),
        Outcome = least(Least, Free)
    ;   Outcome = unbounded
    ).

in_domain(box, Library, Var) :-
    Library:{Var >= 0, Var =< 1000}.
in_domain(orthant, Library, Var) :-
    Library:{Var >= 0}.

test('the same systems are satisfiable, and the same variables are fixed or equal') :-
    for_seeds(1000, same_bindings).
test('optima agree') :-
    for_seeds(700, same_optimum).
test('optima of larger, degenerate programmes agree') :-
    for_seeds(60, same_degenerate_optimum(1000, box)),
    for_seeds(60, same_degenerate_optimum(10000, orthant)),
    for_seeds(60, same_degenerate_optimum(100000, orthant)).
test('projections agree') :-
    for_seeds(400, same_projection(4)),
    for_seeds(200, same_projection(6)).
test('dense equations have the same solution') :-
    for_seeds(20, same_solution_of_dense_equations).
