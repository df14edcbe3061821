/*  Linear constraints over the reals, solved in floating point.

        ?- {X + Y = 1, X = 3*Y}.
        X = 0.75,
        Y = 0.25.

    The solver is in linear/, and is the same one that library(clpq) uses. linear/numbers.pl says
    how it deals with rounding.
*/

:- module(clpr,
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
field(real).

:- include(linear/interface).
