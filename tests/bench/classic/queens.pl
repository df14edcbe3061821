% Search with arithmetic tests: counts the ways to place eleven queens.
% Prints: 2680

:- include('support/common.pl').

main :-
    integers(1, 11, Rows),
    times(3, findall(x, place(Rows, []), Solutions)),
    size(Solutions, 0, Count),
    report(Count).

place([], _).
place([Row|Rows], Placed) :-
    picked(Queen, [Row|Rows], Free),
    safe(Placed, Queen, 1),
    place(Free, [Queen|Placed]).

safe([], _, _).
safe([Other|Placed], Queen, Distance) :-
    Queen =\= Other + Distance,
    Queen =\= Other - Distance,
    Further is Distance + 1,
    safe(Placed, Queen, Further).
