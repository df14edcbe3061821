% The shortest Golomb ruler with eight marks, by trying each length in turn.
% Prints: 34
:- use_module(library(clpfd)).

main :- between(28, 64, Length), ruler(8, Length), !, write(Length), nl.

ruler(N, Length) :-
    length(Marks, N), Marks = [0|_], last(Marks, Length), Marks ins 0..Length,
    gaps(Marks, Length, Gaps, []), all_different(Gaps), label(Marks).

gaps([], _, Gs, Gs).
gaps([M|Ms], Max, Gs0, Gs) :- from(Ms, M, Max, Gs0, Gs1), gaps(Ms, Max, Gs1, Gs).
from([], _, _, Gs, Gs).
from([B|Bs], A, Max, [G|Gs0], Gs) :- G in 1..Max, G #= B-A, from(Bs, A, Max, Gs0, Gs).
