/*  Functions that are not linear: Z = X Name Y.

    When X and Y are fixed, Z is computed. Until then the propagators reason on bounds. Products,
    powers and divisions are split by sign into a few cases, in each of which the function is
    monotonic, and a cell keeps what any case allows. So X*X #= 144 leaves X in -12\/12.

    A function that is undefined, as in division by zero, has no solution. In the rules, a range is
    Low-High, and only the ends that face outwards can be infinite.
*/

:- module(fd_functions, [function//5]).

:- use_module(cell).
:- use_module(domain).
:- use_module(linear).
:- use_module(store).

:- multifile clpfd:propagate//2.

%!  function(+Name, +X, +Y, ?Z, +Owner)// is semidet.
%   The cell Z, which is made if it is not given, is the function Name of the cells X and Y.

function(Name, X, Y, Z, Owner) -->
    { (   var(Z)
      ->  auxiliary(Z)
      ;   true
      )
    },
    (   { Name == abs }
    ->  propagator(absolute(X, Z), cheap, domain, [X, Z], Owner)
    ;   { Name == (/) }
    ->  remove(Y, 0),
        function(*, Y, Z, X, Owner)
    ;   { Name == (*),
          same_term(X, Y)
        }
    ->  { cell(2, Two) },
        function(^, X, Two, Z, Owner)
    ;   propagator(function(Name, X, Y, Z), linear, bounds, [X, Y, Z], Owner)
    ).

clpfd:propagate(absolute(X, Z), Self) -->
    { bounds(X, Min, Max) },
    (   { Min >= 0 }
    ->  { replace(Self, Owner) },
        linear(=, [1*X, -1*Z], 0, Owner)
    ;   { Max =< 0 }
    ->  { replace(Self, Owner) },
        linear(=, [1*X, 1*Z], 0, Owner)
    ;   at_least(Z, 0),
        either_sign(X, Z),
        either_sign(Z, X),
        { bounds(Z, Low, High),
          (   Low == High
          ->  retire(Self)
          ;   true
          )
        }
    ).
clpfd:propagate(function(Name, X, Y, Z), Self) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY)
    },
    (   { MinX == MaxX,
          MinY == MaxY
        }
    ->  { retire(Self),
          bounds(Z, MinZ, MaxZ),
          \+ overshoots(Name, MinX, MinY, MinZ, MaxZ),
          value(Name, MinX, MinY, Value)
        },
        fix(Z, Value)
    ;   narrow(Name, X, Y, Z, Self)
    ).

either_sign(From, To) -->
    { domain(From, Domain),
      domain_negation(Domain, Negated),
      domain_union([Domain, Negated], Both)
    },
    restrict(To, Both).

value(*, X, Y, Z)        :- Z is X * Y.
value(//, X, Y, Z)       :- Y =\= 0, Z is X // Y.
value(div, X, Y, Z)      :- Y =\= 0, Z is X div Y.
value(mod, X, Y, Z)      :- Y =\= 0, Z is X mod Y.
value(rem, X, Y, Z)      :- Y =\= 0, Z is X rem Y.
value(^, X, Y, Z)        :- ( abs(X) =:= 1 -> Z is X ^ (Y mod 2) ; Y >= 0, Z is X ^ Y ).
value(min, X, Y, Z)      :- Z is min(X, Y).
value(max, X, Y, Z)      :- Z is max(X, Y).
value(/\, X, Y, Z)       :- Z is X /\ Y.
value(\/, X, Y, Z)       :- Z is X \/ Y.
value(xor, X, Y, Z)      :- Z is xor(X, Y).
value(<<, X, Y, Z)       :- ( Y >= 0 -> Z is X << Y ; Z is X >> -Y ).
value(msb, X, _, Z)      :- X > 0, Z is msb(X).
value(lsb, X, _, Z)      :- X > 0, Z is lsb(X).
value(popcount, X, _, Z) :- X >= 0, Z is popcount(X).

% A power that is far beyond the result's bounds may be too big to compute.
overshoots(^, X, Y, Min, Max) :-
    integer(Min),
    integer(Max),
    abs(X) > 1,
    Y > msb(abs(Min) + abs(Max) + 1).

narrow(Name, X, Y, Z, Self) -->
    (   { Name == (*) }
    ->  product(X, Y, Z, Self)
    ;   { Name == max }
    ->  extreme(1, X, Y, Z, Self)
    ;   { Name == min }
    ->  extreme(-1, X, Y, Z, Self)
    ;   { \+ \+ signs(Name, _, _, _, _) }
    ->  by_cases(Name, X, Y, Z),
        { bounds(Y, MinY, MaxY),
          bounds(Z, MinZ, MaxZ),
          (   MinY == MaxY,
              MinZ == MaxZ,
              exact(Name, X, MinY, MinZ)
          ->  retire(Self)
          ;   true
          )
        }
    ;   []
    ).

% Does every value left to X give Z?
exact(Name, X, Y, Z) :-
    bounds(X, Min, Max),
    integer(Min),
    integer(Max),
    (   Name == (^)
    ->  domain(X, Domain),
        domain_size(Domain, Size),
        Size =< 2,
        \+ overshoots(^, Min, Y, Z, Z),
        \+ overshoots(^, Max, Y, Z, Z)
    ;   memberchk(Name, [//, div])
    ),
    value(Name, Min, Y, Z),
    value(Name, Max, Y, Z).

product(X, Y, Z, Self) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY)
    },
    (   { MinX == MaxX }
    ->  multiple(MinX, Y, Z, Self)
    ;   { MinY == MaxY }
    ->  multiple(MinY, X, Z, Self)
    ;   by_cases(*, X, Y, Z)
    ).

multiple(K, X, Z, Self) -->
    { replace(Self, Owner) },
    (   { K =:= 0 }
    ->  fix(Z, 0)
    ;   { same_term(X, Z) }
    ->  (   { K =:= 1 }
        ->  []
        ;   fix(Z, 0)
        )
    ;   linear(=, [K*X, -1*Z], 0, Owner)
    ).

% Sign*Z is the greater of Sign*X and Sign*Y.
extreme(Sign, X, Y, Z, Self) -->
    { signed_bounds(Sign, X, MinX-MaxX),
      signed_bounds(Sign, Y, MinY-MaxY),
      signed_bounds(Sign, Z, MinZ-MaxZ),
      Low is max(MinX, MinY),
      High is max(MaxX, MaxY)
    },
    signed_within(Sign, Z, Low-High),
    signed_within(Sign, X, MinX-MaxZ),
    signed_within(Sign, Y, MinY-MaxZ),
    (   { MaxY =< MinX
        ;   MaxY < MinZ
        }
    ->  { replace(Self, Owner) },
        linear(=, [1*X, -1*Z], 0, Owner)
    ;   { MaxX =< MinY
        ;   MaxX < MinZ
        }
    ->  { replace(Self, Owner) },
        linear(=, [1*Y, -1*Z], 0, Owner)
    ;   []
    ).

signed_bounds(Sign, Cell, Range) :-
    bounds(Cell, Min, Max),
    signed(Sign, Min-Max, Range).

signed_within(Sign, Cell, Range) -->
    { signed(Sign, Range, Low-High) },
    within(Cell, Low, High).

signed(1, Range, Range).
signed(-1, Min-Max, Low-High) :-
    Low is -Max,
    High is -Min.

                /* Splitting by sign */

% The first branch is the usual one, in which a single case applies.
by_cases(Name, X, Y, Z) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      bounds(Z, MinZ, MaxZ)
    },
    (   { MinX >= 0,
          MinY >= 0,
          signs(Name, Rule, _, 1-Least, 1-_)
        }
    ->  { FromY is max(Least, MinY),
          FromY =< MaxY,
          FromZ is max(0, MinZ),
          FromZ =< MaxZ,
          rule(Rule, MinX-MaxX, FromY-MaxY, FromZ-MaxZ, LowX-HighX, LowY-HighY, LowZ-HighZ)
        },
        within(X, LowX, HighX),
        within(Y, LowY, HighY),
        within(Z, LowZ, HighZ)
    ;   { findall(Ranges, case(Name, X, Y, Z, Ranges), Cases) },
        some_case(Cases, 1, X),
        some_case(Cases, 2, Y),
        some_case(Cases, 3, Z)
    ).

some_case(Cases, Position, Cell) -->
    { maplist(arg(Position), Cases, Intervals),
      intervals_domain(Intervals, Domain)
    },
    restrict(Cell, Domain).

case(Name, X, Y, Z, ranges(RangeX, RangeY, RangeZ)) :-
    signs(Name, Rule, SignX-LeastX, SignY-LeastY, SignZ-LeastZ),
    part(X, SignX, LeastX, X0),
    part(Y, SignY, LeastY, Y0),
    part(Z, SignZ, LeastZ, Z0),
    rule(Rule, X0, Y0, Z0, X1, Y1, Z1),
    common(X0, X1, SignX, RangeX),
    common(Y0, Y1, SignY, RangeY),
    common(Z0, Z1, SignZ, RangeZ).

% Range spans the values of Sign*Cell from Least up.
part(Cell, Sign, Least, Range) :-
    From is Least,
    Above is inf,
    signed(Sign, From-Above, Low-High),
    domain(Cell, Domain),
    domain_clip(Domain, Low, High, dom(Min, Max, _)),
    signed(Sign, Min-Max, Range).

common(Low0-High0, Low1-High1, Sign, Range) :-
    Low is max(Low0, Low1),
    High is min(High0, High1),
    Low =< High,
    signed(Sign, Low-High, Range).

% signs(Name, Rule, X, Y, Z): each of X, Y and Z is Sign-Least. When each cell times its Sign is
% at least its Least, those products obey Rule. The case without negation comes first.
signs(*,   times,       1-0,       1-0,  1-0).
signs(*,   times,       1-0,      -1-1, -1-0).
signs(*,   times,      -1-1,       1-0, -1-0).
signs(*,   times,      -1-1,      -1-1,  1-0).
signs(//,  quotient,    1-0,       1-1,  1-0).
signs(//,  quotient,    1-0,      -1-1, -1-0).
signs(//,  quotient,   -1-1,       1-1, -1-0).
signs(//,  quotient,   -1-1,      -1-1,  1-0).
signs(div, quotient,    1-(-inf),  1-1,  1-(-inf)).
signs(div, quotient,   -1-(-inf), -1-1,  1-(-inf)).
signs(rem, modulus,     1-0,       1-1,  1-0).
signs(rem, modulus,     1-0,      -1-1,  1-0).
signs(rem, modulus,    -1-1,       1-1, -1-0).
signs(rem, modulus,    -1-1,      -1-1, -1-0).
signs(mod, modulus,     1-(-inf),  1-1,  1-0).
signs(mod, modulus,    -1-(-inf), -1-1, -1-0).
signs(^,   power,       1-0,       1-0,  1-0).
signs(^,   power(0),   -1-1,       1-0,  1-1).
signs(^,   power(1),   -1-1,       1-0, -1-1).
signs(^,   reciprocal,  1-1,      -1-1,  1-1).
signs(^,   reciprocal, -1-1,      -1-1,  1-1).
signs(^,   reciprocal, -1-1,      -1-1, -1-1).

                /* The rules */

% rule(Rule, X0, Y0, Z0, X, Y, Z): given the ranges X0, Y0 and Z0, solutions lie within X, Y and Z.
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
