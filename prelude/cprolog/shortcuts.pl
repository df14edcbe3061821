/*  Guards under which the kernel's arithmetic, compiled in line, means what C-Prolog's does.

    A goal gets a shortcut for integers, one for any numbers, or both, and stays for the rest:

        M is N mod 2    becomes    ( integer(N) -> system:(M is N rem 2) ; M is N mod 2 )

    A guard rules out every error but float overflow, which C-Prolog's arithmetic throws as well.
    The shortcut for any numbers turns only its result into an integer, and not each part. So it
    is left wherever a result or a dividend is too large for a float to have all its digits.
*/

:- module(cprolog_shortcuts, [with_shortcuts/2, without_shortcuts/2]).

:- multifile prolog:source_goal/3.

%!  with_shortcuts(+Goal, -Stored) is det.
%   Stored tries the shortcuts of Goal, if it has any, and then Goal.

with_shortcuts(Goal, Stored) :-
    (   compound(Goal),
        functor(Goal, Name, 2),
        memberchk(Name, [is, =:=, =\=, <, >, =<, >=])
    ->  shortcut(integer, Goal, [], IntegerTests, Stored, General),
        shortcut(number, Goal, IntegerTests, _, General, Goal)
    ;   Stored = Goal
    ).

% A second shortcut is worth having only if it lets through a float that the first does not.
shortcut(Type, Goal, Earlier, Tests, Stored, Else) :-
    (   kernel_goal(Goal, Type, Kernel, Found, []),
        (   Earlier == []
        ;   member(number(X), Found),
            member(integer(Y), Earlier),
            X == Y
        )
    ->  list_to_set(Found, Tests),
        conjunction(Tests, Guard),
        Stored = (Guard -> system:Kernel ; Else)
    ;   Tests = [],
        Stored = Else
    ).

conjunction([], true).
conjunction([Test|Tests], Guard) :-
    (   Tests == []
    ->  Guard = Test
    ;   Guard = (Test, Rest),
        conjunction(Tests, Rest)
    ).

%!  without_shortcuts(+Stored, -Goal) is semidet.
%   Stored is Goal with at least one shortcut.

without_shortcuts((_ -> system:_ ; Else), Goal) :-
    (   without_shortcuts(Else, Inner)
    ->  Goal = Inner
    ;   Goal = Else
    ).

% The debugger and saved states show arithmetic as it was written.
prolog:source_goal(cprolog, Stored, Goal) :-
    cprolog_shortcuts:without_shortcuts(Stored, Goal).

% kernel_goal(+Goal, +Type, -Kernel)//: Kernel does what Goal does, if the tests in the list hold.
kernel_goal(Value is Expression, Type, Kernel) -->
    !,
    expression(Type, Expression, X),
    (   { Type == integer }
    ->  { Kernel = (Value is X) }
    ;   [system:(Result is X)],
        exact(Result),
        { Kernel = ( Whole is truncate(Result),
                     ( Whole =:= Result -> Value = Whole ; Value = Result )
                   ) }
    ).
kernel_goal(Goal, Type, Kernel) -->
    { Goal =.. [Name, Left, Right] },
    compared(Type, Left, X),
    compared(Type, Right, Y),
    { Kernel =.. [Name, X, Y] }.

compared(Type, Side, Kernel) -->
    (   { var(Side) ; number(Side) }
    ->  expression(number, Side, Kernel)
    ;   expression(Type, Side, Kernel)
    ).

expression(Type, Expression, Kernel) -->
    { Test =.. [Type, Expression] },
    (   { var(Expression) }
    ->  [Test],
        { Kernel = Expression }
    ;   { number(Expression) }
    ->  { Test, Kernel = Expression }
    ;   operation(Expression, Type, Kernel)
    ->  []
    ;   { Type == number },
        expression(integer, Expression, Kernel)
    ).

operation([A|Rest], T, X)           --> { Rest == [] }, expression(T, A, X).
operation(-A, T, -X)                --> expression(T, A, X).
operation(abs(A), T, abs(X))        --> expression(T, A, X).
operation(A + B, T, X + Y)          --> operands(T, A, B, X, Y).
operation(A - B, T, X - Y)          --> operands(T, A, B, X, Y).
operation(A * B, T, X * Y)          --> operands(T, A, B, X, Y).
operation(\A, integer, \X)          --> expression(integer, A, X).
operation(A /\ B, integer, X /\ Y)  --> operands(integer, A, B, X, Y).
operation(A \/ B, integer, X \/ Y)  --> operands(integer, A, B, X, Y).
operation(A << B, integer, X << Y)  --> operands(integer, A, B, X, Y).
operation(A >> B, integer, X >> Y)  --> operands(integer, A, B, X, Y).
operation(A // B, integer, X // Y)  --> operands(integer, A, B, X, Y), holds(Y =\= 0).
operation(A mod B, integer, X rem Y) --> operands(integer, A, B, X, Y), holds(Y =\= 0).
operation(A / B, number, X / Y)     --> operands(number, A, B, X, Y), holds(Y =\= 0), exact(X).
operation(sqrt(A), number, sqrt(X)) --> expression(number, A, X), holds(X >= 0).
operation(log(A), number, log(X))   --> expression(number, A, X), holds(X > 0).
operation(exp(A), number, exp(X))   --> expression(number, A, X).
operation(sin(A), number, sin(X))   --> expression(number, A, X).
operation(cos(A), number, cos(X))   --> expression(number, A, X).
operation(atan(A), number, atan(X)) --> expression(number, A, X).
operation(floor(A), number, floor(X)) --> expression(number, A, X), exact(X).

operands(Type, A, B, X, Y) -->
    expression(Type, A, X),
    expression(Type, B, Y).

exact(X) -->
    holds(abs(X) < 9007199254740992).

% A test on a number is made now.
holds(Test) -->
    (   { arg(1, Test, Number), number(Number) }
    ->  { Test }
    ;   [system:Test]
    ).
