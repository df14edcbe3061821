/*  Solutions for chapter 5: the constraints larger(X, Y, Z) and unequal(X, Y), for post/1. */

:- module(intervals_solutions, []).

:- use_module('../intervals').

:- multifile intervals:revise/3.

% Z is the larger of X and Y.
intervals:revise(larger(X, Y, Z)) -->
    { bounds(X, LowX, HighX),
      bounds(Y, LowY, HighY),
      bounds(Z, _, HighZ)
    },
    narrow(Z, max(LowX, LowY), max(HighX, HighY)),
    narrow(X, 0, HighZ),
    narrow(Y, 0, HighZ).
intervals:revise(unequal(X, Y)) -->
    { X \== Y },
    avoid(X, Y),
    avoid(Y, X).

% A range has no holes, so a value can only be taken off one of its ends.
avoid(X, Value) -->
    { bounds(X, Low, High) },
    (   { Value == Low }
    ->  narrow(X, Low + 1, High)
    ;   { Value == High }
    ->  narrow(X, Low, High - 1)
    ;   narrow(X, Low, High)
    ).
