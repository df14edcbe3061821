/*  Compiles a comparison into plain arithmetic, for the calls in which its operands are known.

    In a clause, N #> 0 becomes

        ( integer(N) -> N > 0 ; clpfd:compare_expressions(#>, N, 0) )

    and an equation with a variable on one side computes that side.
*/

:- module(fd_expansion, [expand_comparison/4]).

:- use_module(operators).

%!  expand_comparison(+Name, ?Left, ?Right, -Goal) is semidet.
%   Goal does what the comparison Name does. Fails if arithmetic cannot evaluate the sides.

expand_comparison(Name, Left0, Right0, Goal) :-
    evaluable(Left0, Left, Guards, Guards1),
    evaluable(Right0, Right, Guards1, []),
    General = clpfd:compare_expressions(Name, Left0, Right0),
    (   Name == (#=),
        (   assignment(Left0, Right, Guards, General, Goal)
        ;   assignment(Right0, Left, Guards, General, Goal)
        )
    ->  true
    ;   arithmetic(Name, Left, Right, Test),
        when_known(Left - Right, Guards, Test, General, Goal)
    ).

arithmetic(#=,  X, Y, X =:= Y).
arithmetic(#\=, X, Y, X =\= Y).
arithmetic(#<,  X, Y, X < Y).
arithmetic(#=<, X, Y, X =< Y).
arithmetic(#>,  X, Y, X > Y).
arithmetic(#>=, X, Y, X >= Y).

assignment(X, Expression, Guards, General, Goal) :-
    var(X),
    Assign = (   var(X)
             ->  X is Expression
             ;   integer(X)
             ->  X =:= Expression
             ;   General
             ),
    when_known(Expression, Guards, Assign, General, Goal).

when_known(Expression, Guards, Fast, General, Goal) :-
    term_variables(Expression, Vars),
    integer_tests(Vars, Tests, Guards),
    (   conjunction(Tests, Known)
    ->  Goal = ( Known -> Fast ; General )
    ;   Goal = Fast
    ).

integer_tests([], Tests, Tests).
integer_tests([X|Vars], [integer(X)|Tests], Tail) :-
    integer_tests(Vars, Tests, Tail).

conjunction([Test|Tests], Goal) :-
    (   Tests == []
    ->  Goal = Test
    ;   Goal = (Test, Later),
        conjunction(Tests, Later)
    ).

% Describes the tests, innermost first, under which is/2 gives Plain the value of Expression.
evaluable(Expression, Plain) -->
    (   { var(Expression)
        ;   integer(Expression)
        }
    ->  { Plain = Expression }
    ;   { Expression = #(Plain)
        ;   Expression = ?(Plain)
        }
    ->  { var(Plain) }
    ;   { Expression =.. [Name, A0] }
    ->  { memberchk(Name, [-, abs, sign]) },
        evaluable(A0, A),
        { Plain =.. [Name, A] }
    ;   { Expression =.. [Name, A0, B0] },
        evaluable(A0, A),
        evaluable(B0, B),
        guard(Name, B),
        { Plain =.. [Name, A, B] }
    ).

guard(Name, B) -->
    (   { memberchk(Name, [+, -, *, min, max, /\, \/, xor]) }
    ->  []
    ;   { memberchk(Name, [//, div, mod, rem]) }
    ->  [B =\= 0]
    ;   { memberchk(Name, [^, <<, >>]) },
        [B >= 0]
    ).
