% Symbolic rewriting with cuts: differentiates a formula seven times, and simplifies it.
% Prints: 16444

:- include('support/common.pl').

main :-
    times(90, nth_derivative(7, sin(x * x) * exp(2 * x) + log(x) * x, Formula)),
    leaves(Formula, 0, Count),
    report(Count).

nth_derivative(0, Formula, Formula) :-
    !.
nth_derivative(N, Formula0, Formula) :-
    derivative(Formula0, Raw),
    simplified(Raw, Formula1),
    N1 is N - 1,
    nth_derivative(N1, Formula1, Formula).

derivative(x, 1) :-
    !.
derivative(A + B, DA + DB) :-
    !,
    derivative(A, DA),
    derivative(B, DB).
derivative(A * B, DA * B + A * DB) :-
    !,
    derivative(A, DA),
    derivative(B, DB).
derivative(inverse(A), -1 * inverse(A * A) * DA) :-
    !,
    derivative(A, DA).
derivative(log(A), inverse(A) * DA) :-
    !,
    derivative(A, DA).
derivative(exp(A), exp(A) * DA) :-
    !,
    derivative(A, DA).
derivative(sin(A), cos(A) * DA) :-
    !,
    derivative(A, DA).
derivative(cos(A), -1 * sin(A) * DA) :-
    !,
    derivative(A, DA).
derivative(_, 0).

simplified(A0 + B0, Sum) :-
    !,
    simplified(A0, A),
    simplified(B0, B),
    sum(A, B, Sum).
simplified(A0 * B0, Product) :-
    !,
    simplified(A0, A),
    simplified(B0, B),
    product(A, B, Product).
simplified(Formula, Formula).

sum(0, B, B) :- !.
sum(A, 0, A) :- !.
sum(A, B, Sum) :- integer(A), integer(B), !, Sum is A + B.
sum(A, B, A + B).

product(0, _, 0) :- !.
product(_, 0, 0) :- !.
product(1, B, B) :- !.
product(A, 1, A) :- !.
product(A, B, Product) :- integer(A), integer(B), !, Product is A * B.
product(A, B, A * B).

leaves(Formula, Count0, Count) :-
    (   ( Formula = A + B ; Formula = A * B )
    ->  leaves(A, Count0, Count1),
        leaves(B, Count1, Count)
    ;   Count is Count0 + 1
    ).
