% Deep arithmetic recursion, with the clause chosen by a comparison.
% Prints: 12

:- include('support/common.pl').

main :-
    times(65, tak(19, 12, 6, Result)),
    report(Result).

tak(X, Y, Z, Result) :-
    X =< Y,
    Result = Z.
tak(X, Y, Z, Result) :-
    X > Y,
    X1 is X - 1,
    Y1 is Y - 1,
    Z1 is Z - 1,
    tak(X1, Y, Z, A),
    tak(Y1, Z, X, B),
    tak(Z1, X, Y, C),
    tak(A, B, C, Result).
