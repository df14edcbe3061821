/*  Linear constraints over the rationals, solved exactly.

        ?- {X + Y = 1, X = 2*Y}.
        X = 2r3,
        Y = 1r3.

    The solver is in linear/, and is the same one that library(clpr) uses. Begin reading it at
    linear/constraints.pl.
*/

:- module(clpq,
          [ {}/1,
            entailed/1,
            inf/2,
            inf/4,
            sup/2,
            sup/4,
            minimize/1,
            maximize/1,
            bb_inf/3,
            bb_inf/4,
            bb_inf/5,
            dump/3,
            ordering/1
          ]).

:- inline(field/1).
field(rational).

:- include(linear/interface).
