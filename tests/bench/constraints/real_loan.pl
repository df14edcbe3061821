% The payment that clears a 360-month loan, solved backwards 100 times.
% Prints: 1498.88
:- use_module(library(clpr)).

main :- ( between(1, 99, _), loan(360, 250000, _, 0), fail ; loan(360, 250000, Pay, 0) ),
    format("~2f~n", [Pay]).

loan(0, Debt, _, Left) :- !, {Left = Debt}.
loan(Months, Debt, Pay, Left) :-
    {Next = 1.005*Debt - Pay}, M is Months-1, loan(M, Next, Pay, Left).
