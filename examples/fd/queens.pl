/*  N queens on an N by N board, none attacking another.

        limpet examples/fd/queens.pl -g "show_queens(8)"

    There is one queen in each row, so a solution is the list of their columns.
*/

:- use_module(library(clpfd)).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens),
    labeling([ff], Queens).

safe([]).
safe([Queen|Below]) :-
    out_of_reach(Below, Queen, 1),
    safe(Below).

out_of_reach([], _, _).
out_of_reach([Other|Below], Queen, Distance) :-
    Other #\= Queen,
    abs(Other - Queen) #\= Distance,
    Further #= Distance + 1,
    out_of_reach(Below, Queen, Further).

show_queens(N) :-
    queens(N, Queens),
    maplist(show_row(N), Queens).

show_row(N, Queen) :-
    findall(Square, (between(1, N, Column), square(Column, Queen, Square)), Squares),
    atomic_list_concat(Squares, ' ', Row),
    format("~w~n", [Row]).

square(Column, Queen, Square) :-
    (   Column =:= Queen
    ->  Square = 'Q'
    ;   Square = '.'
    ).
