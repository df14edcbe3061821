% Double recursion with if-then-else.
% Prints: 3524578

:- include('support/common.pl').

main :-
    fibonacci(33, Result),
    report(Result).

fibonacci(N, Result) :-
    (   N < 2
    ->  Result = N
    ;   N1 is N - 1,
        N2 is N - 2,
        fibonacci(N1, A),
        fibonacci(N2, B),
        Result is A + B
    ).
