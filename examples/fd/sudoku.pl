/*  Sudoku, with a puzzle that propagation alone does not solve.

        limpet examples/fd/sudoku.pl -g main

    all_distinct/1 reasons about a whole row, column or box at once. With all_different/1 in its
    place, each step is cheaper and the search is longer.
*/

:- use_module(library(clpfd)).

puzzle([[_,_,_, _,_,_, _,_,_],
        [9,_,_, _,_,_, _,5,2],
        [7,4,_, 3,_,_, _,_,9],

        [_,8,_, 1,_,4, _,_,_],
        [_,_,_, _,6,_, _,_,_],
        [_,_,_, 8,_,9, 1,3,_],

        [_,_,5, 2,8,_, _,7,_],
        [_,7,_, _,3,6, 2,_,_],
        [_,_,1, _,_,_, _,_,6]]).

rules(Rows) :-
    append(Rows, Squares),
    Squares ins 1..9,
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    append([Rows, Columns, Boxes], Groups),
    maplist(all_distinct, Groups).

boxes([], []).
boxes([Top, Middle, Bottom|Rows], [Left, Centre, Right|Boxes]) :-
    band(Top, Middle, Bottom, [Left, Centre, Right]),
    boxes(Rows, Boxes).

band([], [], [], []).
band([A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom], [[A,B,C,D,E,F,G,H,I]|Boxes]) :-
    band(Top, Middle, Bottom, Boxes).

solve(Rows) :-
    rules(Rows),
    append(Rows, Squares),
    labeling([ff], Squares).

main :-
    puzzle(Rows),
    solve(Rows),
    forall(member(Row, Rows), format("~d ~d ~d  ~d ~d ~d  ~d ~d ~d~n", Row)).
