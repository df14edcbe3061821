/*  Solutions for chapter 4: one domain on the chapter's layer, and one on library(domains). */

:- module(sharing_solutions, [at_most/2, parity/2]).

:- use_module('../sharing').

:- multifile sharing:slot_bound/3.

%!  at_most(?Number, +High) is semidet.
%   Number is a number, and not above High.

at_most(Number, High) :-
    (   get_slot(Number, at_most, Known)
    ->  Lower is min(High, Known),
        put_slot(Number, at_most, Lower)
    ;   var(Number)
    ->  put_slot(Number, at_most, High)
    ;   number(Number),
        Number =< High
    ).

sharing:slot_bound(at_most, High, Other) :-
    at_most(Other, High).

%!  parity(?Number, +Remainder) is semidet.
%   Number is an integer that leaves Remainder when it is halved.

parity(Number, Remainder) :-
    (   get_attr(Number, sharing_solutions, Known)
    ->  Known =:= Remainder
    ;   var(Number)
    ->  put_attr(Number, sharing_solutions, Remainder)
    ;   integer(Number),
        Number mod 2 =:= Remainder
    ).

attr_unify_hook(Remainder, Other) :-
    parity(Other, Remainder).

attribute_goals(Var) -->
    { get_attr(Var, sharing_solutions, Remainder) },
    [parity(Var, Remainder)].
