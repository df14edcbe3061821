/*  Constraints that wait.

    A part that is not linear gets a variable of its own, and the constraint Result = Function
    waits. So does Difference =\= 0. As the solver binds every variable that has only one value
    left, it is enough to look at them again when one of their variables is bound.

        waiting(Done, Field, Constraint, Mark)      on the unknown of each variable in Constraint
*/

:- module(linear_waiting, [function_result/3, start/2, resume/1, waiting_constraints/1]).

:- use_module(numbers).
:- use_module(store).
:- use_module(functions).
:- use_module(constraints).

:- nb_setval(linear_waiting, []).

%!  function_result(+Expression, +Field, -Result) is semidet.
%   Result is a number or a variable that equals Expression, whose functor is a function.

function_result(Expression, Field, Result) :-
    Expression =.. [Name|Arguments],
    maplist(operand(Field), Arguments, Operands),
    Function =.. [Name|Operands],
    (   ground(Function)
    ->  maplist(import_number(Field), Operands, Numbers),
        Known =.. [Name|Numbers],
        function_value(Known, Field, Result)
    ;   start(Result = Function, Field)
    ).

operand(Field, Expression, Operand) :-
    (   var(Expression)
    ->  unknown_of(Expression, Field, _),
        Operand = Expression
    ;   ground(Expression)
    ->  ground_value(Expression, Field, Operand)
    ;   post(Field, Operand = Expression)
    ).

%!  start(+Constraint, +Field) is nondet.
%   Adds Constraint, which waits if it must.

start(Constraint, Field) :-
    Waiting = waiting(Done, Field, Constraint, none),
    resume(Waiting),
    (   var(Done)
    ->  term_variables(Constraint, Vars),
        maplist(wait_on(Field, Waiting), Vars),
        b_getval(linear_waiting, Earlier0),
        drop_done(Earlier0, Earlier),
        b_setval(linear_waiting, [Waiting|Earlier])
    ;   true
    ).

drop_done(All, Rest) :-
    (   All = [waiting(Done, _, _, _)|Others],
        nonvar(Done)
    ->  drop_done(Others, Rest)
    ;   Rest = All
    ).

%!  waiting_constraints(-Constraints) is det.
%   Constraints are all that have been posted and are still waiting, newest first.

waiting_constraints(Constraints) :-
    b_getval(linear_waiting, All),
    convlist(still_waiting, All, Constraints).

still_waiting(waiting(Done, _, Constraint, _), Constraint) :-
    var(Done).

wait_on(Field, Waiting, Var) :-
    unknown_of(Var, Field, Unknown),
    waiting(Unknown, Others),
    set_waiting(Unknown, [Waiting|Others]).

%!  resume(+Waiting) is nondet.
%   Looks at a waiting constraint again, and posts what it comes to if enough is known.

resume(waiting(Done, Field, Constraint, _)) :-
    (   nonvar(Done)
    ->  true
    ;   Constraint = (Result = Function)
    ->  (   simpler(Function, Result, Field, Simpler)
        ->  Done = done,
            post(Field, Simpler)
        ;   true
        )
    ;   Constraint = (Difference =\= 0),
        nonvar(Difference)
    ->  Done = done,
        \+ compare_numbers(=, Difference, 0)
    ;   true
    ).
