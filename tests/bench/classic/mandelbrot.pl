% Float arithmetic: counts the points of a grid that stay in the Mandelbrot set.
% Prints: 8851

:- include('support/common.pl').

main :-
    findall(x, inside(190), Points),
    size(Points, 0, Count),
    report(Count).

inside(Side) :-
    from_to(1, Side, Row),
    from_to(1, Side, Column),
    Re is 2.5 * Column / Side - 2.0,
    Im is 2.5 * Row / Side - 1.25,
    stays(200, 0.0, 0.0, Re, Im).

stays(Steps, X, Y, Re, Im) :-
    (   Steps =:= 0
    ->  true
    ;   X * X + Y * Y =< 4.0,
        X1 is X * X - Y * Y + Re,
        Y1 is 2.0 * X * Y + Im,
        Steps1 is Steps - 1,
        stays(Steps1, X1, Y1, Re, Im)
    ).
