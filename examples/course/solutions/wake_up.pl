/*  Solutions for chapter 9. */

:- module(wake_up_solutions, [by_arguments/2, fair_pick/2]).

%!  by_arguments(?Left, ?Right) is nondet.
%   Unifies two finite terms, running the hooks of each binding before it makes the next.

by_arguments(Left, Right) :-
    (   compound(Left),
        compound(Right)
    ->  Left =.. [Name|Lefts],
        Right =.. [Name|Rights],
        maplist(by_arguments, Lefts, Rights)
    ;   Left = Right
    ).

%!  fair_pick(?Number, ?Clause) is nondet.
%   Clause is `first` if Number is 2 and `second` if it is not, whenever Number is bound.

fair_pick(Number, Clause) :-
    if_(Number = 2, Clause = first, Clause = second).
