/*  SEND + MORE = MONEY, where different letters are different digits.

        limpet examples/fd/send_more.pl -g main

    Propagation alone finds three of the letters. Try `puzzle(P).` at the top level to see how much.
*/

:- use_module(library(clpfd)).

puzzle([S,E,N,D] + [M,O,R,E] = [M,O,N,E,Y]) :-
    Letters = [S,E,N,D,M,O,R,Y],
    Letters ins 0..9,
    all_different(Letters),
    S #\= 0,
    M #\= 0,
                1000*S + 100*E + 10*N + D
    +           1000*M + 100*O + 10*R + E
    #= 10000*M + 1000*O + 100*N + 10*E + Y.

main :-
    puzzle(Puzzle),
    term_variables(Puzzle, Letters),
    label(Letters),
    Puzzle = (Send + More = Money),
    maplist(atomic_list_concat, [Send, More, Money], Numbers),
    format("~w + ~w = ~w~n", Numbers).
