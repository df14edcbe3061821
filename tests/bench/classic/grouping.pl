% The built-ins for all solutions: groups a multiplication table by its products.
% Prints: 662498083

:- include('support/common.pl').

main :-
    times(8, findall(Count, ( setof(A, B^product(A, B, _), As), size(As, 0, Count) ), Counts)),
    checksum(Counts, 0, Sum),
    report(Sum).

product(A, B, Product) :-
    from_to(1, 250, A),
    from_to(1, 250, B),
    Product is A * B.
