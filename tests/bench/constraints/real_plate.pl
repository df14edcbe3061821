% Steady heat in a 23 by 23 plate with one hot edge: 441 simultaneous equations.
% Prints: 25.00
:- use_module(library(clpr)).

main :-
    N = 23, length(Rows, N), maplist(row(N), Rows), Rows = [Top|Below],
    last(Below, Bottom), maplist(=(0.0), Bottom), Top = [_|Hot], heat(Hot),
    balance(Rows), nth1(12, Rows, Middle), nth1(12, Middle, T), format("~2f~n", [T]).

row(N, Row) :- length(Row, N), Row = [0.0|_], last(Row, 0.0).
heat([_]) :- !.
heat([100.0|Ts]) :- heat(Ts).

balance([A,B,C|Rows]) :- !, cells(A, B, C), balance([B,C|Rows]).
balance(_).
cells([_,N|As], [W,T,E|Bs], [_,S|Cs]) :- !, {4*T = N+S+E+W}, cells([N|As], [T,E|Bs], [S|Cs]).
cells(_, _, _).
