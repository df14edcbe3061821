/*  Why propagation always ends, and soon.

    X #> Y, Y #> X can push bounds for ever, or for as good as ever. So each change of a wide domain
    is charged to its cell, which stops waking its propagators when it has spent too much. That
    loses pruning, never a constraint: fixing a cell is free.

        spent(Amount, Run)      the Effort of a cell, and the propagation that last added to it
        run(Reserve)            one propagation
*/

:- module(fd_budget, [new_run/1, charge/3]).

:- autoload(cycles, [on_rising_cycle/2]).

%!  new_run(-Run) is det.
%   Run stands for a propagation that is about to begin.

:- inline(new_run/1).
new_run(Run) :-
    Run = run(4).

%!  charge(+Cell, +Run, -Affordable) is semidet.
%   Notes a change of Cell. Affordable is `true` if it may be passed on, and `false` if not. Fails
%   if the changes turn out to come from a contradiction.

charge(Cell, Run, Affordable) :-
    Cell = cell(_, dom(Min, Max, _), Watchers),
    Watchers = watchers(_, OnBounds, OnDomain, spent(Spent0, Earlier), _),
    (   OnBounds == [],
        OnDomain == []
    ->  Affordable = false
    ;   (   \+ ( integer(Min), integer(Max) )
        ->  charge_infinite(Min, Max, Run, Spent0, Spent, Affordable)
        ;   same_term(Earlier, Run)
        ->  Spent is Spent0 + 1,
            charge_finite(Cell, Min, Max, Spent, Affordable)
        ;   Spent = 1,
            Affordable = true
        ),
        setarg(4, Watchers, spent(Spent, Run))
    ).

% The budget is renewed for each propagation. Looking for a cycle each time that the amount has
% doubled costs no more than the changes did.
charge_finite(Cell, Min, Max, Spent, Affordable) :-
    (   Spent >= 64,
        popcount(Spent) =:= 1
    ->  \+ on_rising_cycle(Cell, Spent)
    ;   true
    ),
    (   ( Spent =< 4096 ; Max - Min < 131072 )
    ->  Affordable = true
    ;   Affordable = false
    ).

% The budget is for good, or a recursion that lengthens a chain of such variables would take
% quadratic time. Huge bounds cost more. Each propagation has a small reserve besides.
charge_infinite(Min, Max, Run, Spent0, Spent, Affordable) :-
    (   integer(Min)
    ->  Price is 1 + msb(abs(Min) + 1) // 64
    ;   integer(Max)
    ->  Price is 1 + msb(abs(Max) + 1) // 64
    ;   Price = 1
    ),
    Spent is Spent0 + Price,
    Run = run(Reserve0),
    (   Spent0 < 4
    ->  Affordable = true
    ;   Reserve0 > 0
    ->  Reserve is Reserve0 - Price,
        setarg(1, Run, Reserve),
        Affordable = true
    ;   Affordable = false
    ).
