% A meta-interpreter over clause/2, which counts its steps in computing Ackermann's function.
% Prints: 42438

:- include('support/common.pl').

:- dynamic(ackermann/3).

main :-
    times(25, solve(ackermann(s(s(s(0))), s(s(s(s(s(0))))), _), 0, Steps)),
    report(Steps).

solve(true, Steps, Steps) :-
    !.
solve((A, B), Steps0, Steps) :-
    !,
    solve(A, Steps0, Steps1),
    solve(B, Steps1, Steps).
solve(Goal, Steps0, Steps) :-
    clause(Goal, Body),
    Steps1 is Steps0 + 1,
    solve(Body, Steps1, Steps).

ackermann(0, N, s(N)).
ackermann(s(M), 0, Result) :-
    ackermann(M, s(0), Result).
ackermann(s(M), s(N), Result) :-
    ackermann(s(M), N, Inner),
    ackermann(M, Inner, Result).
