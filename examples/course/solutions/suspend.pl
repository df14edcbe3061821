/*  Solutions for chapter 2: richer ways to wait, made of suspend/2. */

:- module(suspend_solutions, [when_ground/2, add/3]).

:- use_module('../suspend').

:- meta_predicate when_ground(?, 0).

%!  when_ground(?Term, :Goal) is nondet.
%   Calls Goal as soon as Term is ground. It waits for one variable at a time.

when_ground(Term, Goal) :-
    (   nonground(Term, Var)
    ->  suspend(Var, when_ground(Term, Goal))
    ;   call(Goal)
    ).

%!  add(?X, ?Y, ?Sum) is semidet.
%   X + Y = Sum in integers. Any two give the third.

add(X, Y, Sum) :-
    Try = try_add(X, Y, Sum),
    suspend(X, Try),
    suspend(Y, Try),
    suspend(Sum, Try).

try_add(X, Y, Sum) :-
    (   include(var, [X, Y, Sum], [_, _|_])
    ->  true
    ;   plus(X, Y, Sum)
    ).
