% The cheapest way to ship from 12 depots to 12 shops: an exact linear programme.
% Prints: 389
:- use_module(library(clpq)).

main :-
    numlist(1, 12, Is), maplist(depot(Is), Is, Rows, Costs), maplist(shop(Rows), Is),
    total(Costs, Cost), inf(Cost, Best), write(Best), nl.

depot(Js, I, Row, Cost) :-
    maplist(route(I), Js, Row, Costs), total(Costs, Cost),
    total(Row, Sent), Stock is 30 + I*7 mod 11, {Sent =< Stock}.
route(I, J, X, Price*X) :- Price is 1 + (I*I*3 + J*J*5 + I*J) mod 17, {X >= 0}.
shop(Rows, J) :- maplist(nth1(J), Rows, Xs), total(Xs, Got), Need is 25 + J*5 mod 9, {Got >= Need}.

total(Xs, Sum) :- foldl(add, Xs, 0, Sum).
add(X, S, S+X).
