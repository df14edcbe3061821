% Counts the permutations of eight values with 28 dif/2 constraints posted first.
% Prints: 40320
main :-
    length(Xs, 8), pairwise(Xs),
    findall(x, assign(Xs), All), length(All, N), write(N), nl.

pairwise([]).
pairwise([X|Xs]) :- apart(Xs, X), pairwise(Xs).
apart([], _).
apart([Y|Ys], X) :- dif(X, Y), apart(Ys, X).

assign([]).
assign([X|Xs]) :- between(1, 8, X), assign(Xs).
