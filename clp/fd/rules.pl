/*  Interval arithmetic for products, quotients, remainders and powers, forwards and backwards.

    A range is Low-High, and only the ends that face outwards can be infinite. Each rule covers one
    case of signs, in which its function is monotonic. functions.pl brings the other cases to these.
*/

:- module(fd_rules, [rule/7]).

:- use_module(domain).

%!  rule(+Rule, +X0, +Y0, +Z0, -X, -Y, -Z) is semidet.
%   Within the ranges X0, Y0 and Z0, the solutions of Z = X Rule Y lie within X, Y and Z.

rule(times, MinX-MaxX, MinY-MaxY, Z0, X, Y, Low-High) :-
    Low is MinX * MinY,
    bound_times(MaxX, MaxY, High),
    factor(Z0, MinY-MaxY, X),
    factor(Z0, MinX-MaxX, Y).
rule(quotient, MinX-MaxX, MinY-MaxY, MinZ-MaxZ, LowX-HighX, LowY-HighY, LowZ-HighZ) :-
    (   MinX >= 0
    ->  quotient(MinX, MaxY, LowZ)
    ;   quotient(MinX, MinY, LowZ)
    ),
    (   MaxX >= 0
    ->  quotient(MaxX, MinY, HighZ)
    ;   quotient(MaxX, MaxY, HighZ)
    ),
    (   MinZ >= 0
    ->  LowX is MinZ * MinY
    ;   bound_times(MinZ, MaxY, LowX)
    ),
    bound_plus(MaxZ, 1, Next),
    (   Next > 0
    ->  bound_times(Next, MaxY, Beyond)
    ;   Beyond is Next * MinY
    ),
    bound_plus(Beyond, -1, HighX),
    (   MinX >= 0,
        Next > 0
    ->  quotient(MinX, Next, TooSmall),
        LowY is TooSmall + 1
    ;   LowY = MinY
    ),
    (   MinZ > 0
    ->  quotient(MaxX, MinZ, HighY)
    ;   HighY = MaxY
    ).
rule(modulus, MinX-MaxX, MinY-MaxY, MinZ-MaxZ, LowX-HighX, LowY-MaxY, LowZ-HighZ) :-
    LowY is MinZ + 1,
    (   MinY == MaxY
    ->  next_residue(MinX, MinY, MinZ, MaxZ, LowX),
        previous_residue(MaxX, MinY, MinZ, MaxZ, HighX)
    ;   MinX >= 0
    ->  LowX = MinZ,
        HighX = MaxX
    ;   LowX = MinX,
        HighX = MaxX
    ),
    bound_plus(MaxY, -1, Largest),
    (   MinY == MaxY,
        integer(MinX),
        integer(MaxX),
        MinX div MinY =:= MaxX div MinY
    ->  LowZ is MinX mod MinY,
        HighZ is MaxX mod MinY
    ;   MinX < 0
    ->  LowZ = 0,
        HighZ = Largest
    ;   MaxX < MinY
    ->  LowZ = MinX,
        HighZ = MaxX
    ;   LowZ = 0,
        HighZ is min(MaxX, Largest)
    ).
rule(power, MinX-MaxX, MinY-MaxY, MinZ-MaxZ, LowX-HighX, LowY-HighY, LowZ-HighZ) :-
    (   MinX > 1,
        integer(MaxZ)
    ->  logarithm(MaxZ, MinX, HighY)
    ;   HighY = MaxY
    ),
    MinY =< HighY,
    (   MinY > 0,
        integer(MaxZ)
    ->  root(MaxZ, MinY, HighX)
    ;   HighX = MaxX
    ),
    (   MinZ > 1
    ->  MaxX > 1,
        MaxY > 0,
        Below is MinZ - 1,
        root(Below, MaxY, SmallX),
        logarithm(Below, MaxX, SmallY),
        LowX is SmallX + 1,
        LowY is SmallY + 1
    ;   LowX is min(MinZ, MinY),
        LowY is 1 - min(1, MaxZ)
    ),
    least_power(MinX, MinY, LowZ),
    greatest_power(MaxX, MaxY, HighZ).
rule(power(Parity), X0, MinY-MaxY, Z0, X, Y, Z) :-
    From is MinY + (MinY + Parity) mod 2,
    From =< MaxY,
    rule(power, X0, From-MaxY, Z0, X, Y, Z).
rule(reciprocal, _, Y, _, 1-1, Y, 1-1).

factor(MinZ-MaxZ, MinOther-MaxOther, Low-High) :-
    (   MinZ > 0
    ->  MaxOther > 0,
        Below is MinZ - 1,
        quotient(Below, MaxOther, TooSmall),
        Low is TooSmall + 1
    ;   Low = 0
    ),
    (   MinOther > 0
    ->  quotient(MaxZ, MinOther, High)
    ;   High is inf
    ).

% A div B for a positive B, or its limit when one of them is infinite.
quotient(A, B, Quotient) :-
    (   float(A)
    ->  Quotient = A
    ;   float(B)
    ->  Quotient is max(-1, min(0, A))
    ;   Quotient is A div B
    ).

% The nearest integer from X up, or down, whose residue is within Low..High.
next_residue(X, Modulus, Low, High, Next) :-
    (   integer(X),
        (X - Low) mod Modulus > min(High, Modulus - 1) - Low
    ->  Next is X + (Low - X) mod Modulus
    ;   Next = X
    ).

previous_residue(X, Modulus, Low, High, Previous) :-
    Last is min(High, Modulus - 1),
    (   integer(X),
        (Last - X) mod Modulus > Last - Low
    ->  Previous is X - (X - Last) mod Modulus
    ;   Previous = X
    ).

% A bound with more than about 10,000 bits is not worth its cost, so a weaker one stands in.
least_power(X, Y, Low) :-
    (   X < 2
    ->  Low = X
    ;   Low is X ^ min(Y, 2 + 10000 // msb(X))
    ).

greatest_power(X, Y, High) :-
    (   ( X < 2 ; Y =:= 0 )
    ->  High = 1
    ;   integer(X),
        Y =< 2 + 10000 // msb(X)
    ->  High is X ^ Y
    ;   High is inf
    ).

% The greatest Exponent with Base^Exponent =< N, or -1 if there is none.
logarithm(N, Base, Exponent) :-
    (   N < Base
    ->  Exponent is min(N, 1) - 1
    ;   Rest is N // Base,
        logarithm(Rest, Base, Smaller),
        Exponent is Smaller + 1
    ).

% The greatest Root with Root^Degree =< N, by Newton's method from above.
root(N, Degree, Root) :-
    (   N =:= 0
    ->  Root = 0
    ;   Degree > msb(N)
    ->  Root = 1
    ;   Guess is 2 << (msb(N) // Degree),
        descend(Guess, N, Degree, Root)
    ).

descend(Guess, N, Degree, Root) :-
    Better is ((Degree - 1) * Guess + N // Guess ^ (Degree - 1)) // Degree,
    (   Better < Guess
    ->  descend(Better, N, Degree, Root)
    ;   Root = Guess
    ).
