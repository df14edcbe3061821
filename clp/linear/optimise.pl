/*  Questions about the solutions: entailment, optima, and optima over the integers.

    An optimum is found by giving the objective a row of its own and pushing it as far as it goes.
    Only the linear constraints take part. Those that are still waiting do not.
*/

:- module(linear_optimise, [entailed_in/2, optimum/4, vertex/6, integer_minimum/5]).

:- use_module(numbers).
:- use_module(store).
:- use_module(simplex).
:- use_module(bounds).
:- use_module(constraints).

%!  entailed_in(+Field, +Constraint) is semidet.
%   No solution of the constraints so far violates Constraint.

entailed_in(Field, Constraint) :-
    negation(Constraint, Negation),
    \+ post(Field, Negation).

negation(Constraint, Negation) :-
    (   var(Constraint)
    ->  throw(error(instantiation_error, context(entailed/1, _)))
    ;   opposite(Constraint, Opposite)
    ->  Negation = Opposite
    ;   throw(error(type_error(constraint, Constraint), context(entailed/1, _)))
    ).

opposite((A, B), (NotA ; NotB)) :-
    negation(A, NotA),
    negation(B, NotB).
opposite((A ; B), (NotA, NotB)) :-
    negation(A, NotA),
    negation(B, NotB).
opposite(true, false).
opposite(false, true).
opposite(A = B, A =\= B).
opposite(A =:= B, A =\= B).
opposite(A =\= B, A = B).
opposite(A < B, A >= B).
opposite(A =< B, A > B).
opposite(A > B, A =< B).
opposite(A >= B, A < B).

%!  optimum(+Field, +Direction, +Expression, ?Optimum) is semidet.
%   Optimum is the infimum of Expression if Direction is -1, and its supremum if Direction is 1.
%   Fails if there is none. Leaves the parameters standing where it is approached.

optimum(Field, Direction, Expression, Optimum) :-
    linear_sum(Expression, Field, Constant0, Parts),
    must_be_linear(Expression, Parts),
    sum_terms(Parts, Field, Constant0, Terms, Constant),
    furthest(Terms, Constant, Direction, stuck(_), Value),
    equal_in(Field, Optimum, Value).

%!  vertex(+Field, +Direction, +Expression, ?Optimum, +Vector, ?Vertex) is semidet.
%   As optimum/4, and Vertex holds the values of the list Vector where it is approached.

vertex(Field, Direction, Expression, Optimum, Vector, Vertex) :-
    must_be(list, Vector),
    findall([Value|Values],
            (   maplist(variable_for(Field), Vector, Vars),
                optimum(Field, Direction, Expression, Value),
                maplist(standing, Vars, Values)
            ),
            [Found|_]),
    maplist(equal_in(Field), [Optimum|Vertex], Found).

% A part that has to wait brings in a variable of its own.
must_be_linear(Expression, Parts) :-
    term_variables(Expression, Given),
    term_variables(Given-Parts, Used),
    (   same_length(Given, Used)
    ->  true
    ;   throw(error(instantiation_error, context(_, 'the objective is not linear yet')))
    ).


% Branch and bound

%!  integer_minimum(+Field, +Integers, +Expression, ?Infimum, ?Vertex) is semidet.
%   Infimum is that of Expression over the solutions in which all of Integers are whole, and Vertex
%   holds their values there.

integer_minimum(Field, Integers, Expression, Infimum, Vertex) :-
    must_be(list, Integers),
    findall(Best,
            (   maplist(variable_for(Field), Integers, Vars),
                search(problem(Field, Vars, Expression), none, Best)
            ),
            [best(Value, Values)|_]),
    maplist(nearest_whole, Values, Wholes),
    maplist(equal_in(Field), [Infimum|Vertex], [Value|Wholes]).

nearest_whole(Number, Whole) :-
    Whole is round(Number).

variable_for(Field, Expression, Var) :-
    post(Field, Var = Expression).

equal_in(Field, Expression, Value) :-
    export_solution(Field, Value, Number),
    post(Field, Expression = Number).

% Best is Best0 or a better solution. Fails if the objective is unbounded.
search(Problem, Best0, Best) :-
    Problem = problem(Field, Vars, Expression),
    optimum(Field, -1, Expression, Bound),
    (   Best0 = best(Incumbent, _),
        \+ compare_numbers(<, Bound, Incumbent)
    ->  Best = Best0
    ;   branches(Vars, Branches)
    ->  foldl(explore(Problem), Branches, Best0, Best)
    ;   Best = best(Bound, Vars)
    ).

explore(Problem, Branch, Best0, Best) :-
    Problem = problem(Field, _, _),
    findall(Found, (post(Field, Branch), search(Problem, Best0, Found)), Results),
    foldl(better, Results, Best0, Best).

better(Found, Best0, Best) :-
    (   Found = best(Value, _),
        \+ ( Best0 = best(Incumbent, _), Incumbent =< Value )
    ->  Best = Found
    ;   Best = Best0
    ).

% Fails if all are bound to whole numbers. Even a variable that stands at a whole number is split,
% because a strict or waiting constraint may forbid that very number.
branches(Vars, Branches) :-
    (   member(Var, Vars),
        standing(Var, Value),
        Nearest is round(Value),
        \+ compare_numbers(=, Value, Nearest)
    ->  Below is floor(Value),
        Above is Below + 1,
        (   Nearest =:= Below
        ->  Branches = [Var =< Below, Var >= Above]
        ;   Branches = [Var >= Above, Var =< Below]
        )
    ;   member(Var, Vars),
        var(Var)
    ->  standing(Var, Value),
        Whole is round(Value),
        Branches = [Var = Whole, Var =< Whole - 1, Var >= Whole + 1]
    ).

standing(Var, Value) :-
    (   known_unknown(Var, Unknown)
    ->  value(Unknown, Value)
    ;   Value = Var
    ).
