/*  Functions that are not linear: Z = X Name Y.

    When X and Y are fixed, Z is computed. Until then the propagators reason on bounds. Products,
    powers and divisions are split by sign into a few cases, in each of which the function is
    monotonic (rules.pl), and a cell keeps what any case allows. So X*X #= 144 leaves X in -12\/12.

    A function that is undefined, as in division by zero, has no solution.
*/

:- module(fd_functions, [function//5]).

:- use_module(cell).
:- use_module(domain).
:- use_module(linear).
:- use_module(rules).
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
    ;   { Name == (<<),
          bounds(Y, Shift, Shift),
          abs(Shift) < 4096
        }
    ->  { Power is 1 << abs(Shift),
          cell(Power, Scale),
          (   Shift < 0
          ->  Scaling = div
          ;   Scaling = (*)
          )
        },
        function(Scaling, X, Scale, Z, Owner)
    ;   { Name == (*),
          same_term(X, Y)
        }
    ->  { cell(2, Two) },
        function(^, X, Two, Z, Owner)
    ;   { sign_event(X, Y, Event) },
        propagator(function(Name, X, Y, Z), linear, Event, [X, Y, Z], Owner)
    ).

% Where signs are open, a hole at zero moves the bounds of a case.
sign_event(X, Y, Event) :-
    bounds(X, MinX, _),
    bounds(Y, MinY, _),
    (   MinX >= 0,
        MinY >= 0
    ->  Event = bounds
    ;   Event = domain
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
        { (   is_fixed(Z)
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
    ;   { Name == (^),
          bounds(Y, 0, 0)
        }
    ->  { retire(Self) },
        fix(Z, 1)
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
