% All solutions of eleven queens.
% Prints: 2680
:- use_module(library(clpfd)).

main :-
    length(Qs, 11), Qs ins 1..11, safe(Qs),
    findall(x, labeling([ff], Qs), All), length(All, N), write(N), nl.

safe([]).
safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).
apart([], _, _).
apart([R|Rs], Q, D) :- Q #\= R, Q #\= R+D, Q #\= R-D, E is D+1, apart(Rs, Q, E).
