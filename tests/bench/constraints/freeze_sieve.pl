% Primes by a pipeline of suspended filters: nearly every step is a wake-up.
% Prints: 3245
main :- sift(Ns, Ps), feed(2, 30000, Ns), length(Ps, N), write(N), nl.

feed(I, Max, Ns) :- ( I > Max -> Ns = [] ; Ns = [I|T], J is I+1, feed(J, Max, T) ).

sift(Ns, Ps) :- freeze(Ns, sift_(Ns, Ps)).
sift_([], []).
sift_([P|Ns], [P|Ps]) :- filter(Ns, P, Ms), sift(Ms, Ps).

filter(Ns, P, Ms) :- freeze(Ns, filter_(Ns, P, Ms)).
filter_([], _, []).
filter_([N|Ns], P, Ms) :-
    ( N mod P =:= 0 -> filter(Ns, P, Ms) ; filter(Ns, P, Rest), Ms = [N|Rest] ).
