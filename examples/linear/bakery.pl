/*  What should a bakery bake? A linear programme, solved exactly.

        limpet examples/linear/bakery.pl --query 'best_plan(Loaves, Cakes, Profit)'
        limpet examples/linear/bakery.pl --query 'best_whole_plan(Loaves, Cakes, Profit)'

    The constraints can also be asked what they allow. The flour and the oven time do not appear in
    this answer, because it is projected on the variables of the query:

        limpet examples/linear/bakery.pl --query 'plan(Loaves, Cakes, _)'
*/

:- use_module(library(clpq)).

plan(Loaves, Cakes, Profit) :-
    {   Loaves >= 0,
        Cakes >= 0,
        Flour = Loaves / 2 + Cakes / 4,
        Flour =< 20,
        OvenMinutes = 6 * Loaves + 20 * Cakes,
        OvenMinutes =< 480,
        Profit = 2 * Loaves + 5 * Cakes
    }.

best_plan(Loaves, Cakes, Profit) :-
    plan(Loaves, Cakes, Profit),
    maximize(Profit).

% Nobody buys two seventeenths of a cake.
best_whole_plan(Loaves, Cakes, Profit) :-
    plan(Loaves, Cakes, Profit),
    bb_inf([Loaves, Cakes], -Profit, _, [Loaves, Cakes]).
