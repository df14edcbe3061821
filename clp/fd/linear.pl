/*  Linear constraints: A1*X1 + ... + An*Xn + C  Relation  0.

    Terms is the list of the A*Cell, where no A is zero, and Relation is =, \= or =<. A constraint
    is one propagator, chosen by linear//4. As its cells are fixed, it folds them into C, and hands
    over to a simpler propagator when there is one.

    Equations of two cells with unit coefficients keep their holes in step. The other equations
    and the inequalities reason on bounds. Disequations wait until one cell is left.
*/

:- module(fd_linear, [linear//4, free_terms/4, negated_terms/2, least_sum/4]).

:- use_module(cell).
:- use_module(domain).
:- use_module(store).

:- multifile clpfd:propagate//2.

%!  linear(+Relation, +Terms, +C, +Owner)// is semidet.
%   Posts that the sum of Terms and C stands in Relation to zero.

linear(Relation, Terms0, C0, Owner) -->
    { free_terms(Terms0, Terms, C0, C) },
    by_length(Terms, Relation, C, Owner).

%!  free_terms(+Terms, -Free, +C0, -C) is det.
%   Free are the Terms whose cells are not fixed, and C is C0 plus the others.

free_terms([], [], C, C).
free_terms([Term|Terms], Free, C0, C) :-
    Term = A*X,
    bounds(X, Min, Max),
    (   Min == Max
    ->  C1 is C0 + A*Min,
        free_terms(Terms, Free, C1, C)
    ;   Free = [Term|Free1],
        free_terms(Terms, Free1, C0, C)
    ).

%!  negated_terms(+Terms, -Negated) is det.
%   Negated are Terms with the opposite signs.

negated_terms([], []).
negated_terms([A*X|Terms], [B*X|Negated]) :-
    B is -A,
    negated_terms(Terms, Negated).

                /* Choosing a propagator */

by_length([], Relation, C, _) -->
    { holds(Relation, C) }.
by_length([A*X|Terms], Relation, C, Owner) -->
    (   { Terms == [] }
    ->  unary(Relation, A, X, C)
    ;   { Terms = [B*Y],
          A*A =:= 1,
          B*B =:= 1
        }
    ->  binary(Relation, A, X, B, Y, C, Owner)
    ;   { common_divisor(Terms, A, Divisor) },
        divided(Divisor, Relation, [A*X|Terms], C, Owner)
    ).

holds(=, C) :-
    C =:= 0.
holds(\=, C) :-
    C =\= 0.
holds(=<, C) :-
    C =< 0.

unary(=, A, X, C) -->
    { C mod A =:= 0,
      Value is -C // A
    },
    fix(X, Value).
unary(\=, A, X, C) -->
    (   { C mod A =:= 0 }
    ->  { Value is -C // A },
        remove(X, Value)
    ;   []
    ).
unary(=<, A, X, C) -->
    (   { A > 0 }
    ->  { High is -C div A },
        at_most(X, High)
    ;   { Low is -(C div A) },
        at_least(X, Low)
    ).

binary(Relation, A, X, B, Y, C, Owner) -->
    (   { A =:= B }
    ->  (   { Relation == (=) }
        ->  { Sum is -C*A },
            propagator(mirror(X, Y, Sum), cheap, domain, [X, Y], Owner)
        ;   general(Relation, [A*X, B*Y], C, Owner)
        )
    ;   { same_term(X, Y) }
    ->  { holds(Relation, C) }
    ;   { A =:= 1 }
    ->  difference(Relation, X, Y, C, Owner)
    ;   difference(Relation, Y, X, C, Owner)
    ).

% X + C stands in the relation to Y.
difference(=, X, Y, C, Owner) -->
    (   { C =:= 0,
          visible(X),
          visible(Y)
        }
    ->  { variable(X, Left),
          variable(Y, Right)
        },
        afterwards(Left = Right)
    ;   []
    ),
    propagator(offset(X, Y, C), cheap, domain, [X, Y], Owner).
difference(\=, X, Y, C, Owner) -->
    propagator(differ(X, Y, C), cheap, value, [X, Y], Owner).
difference(=<, X, Y, C, Owner) -->
    propagator(precede(X, Y, C), cheap, bounds, [X, Y], Owner).

common_divisor([], Divisor, Divisor).
common_divisor([A*_|Terms], Divisor0, Divisor) :-
    Divisor1 is gcd(A, Divisor0),
    common_divisor(Terms, Divisor1, Divisor).

% Bounds alone would never find that 2*X #= 2*Y + 1 has no solution.
divided(Divisor, Relation, Terms0, C0, Owner) -->
    (   { Divisor =:= 1 }
    ->  general(Relation, Terms0, C0, Owner)
    ;   { C0 mod Divisor =\= 0,
          Relation \== (=<)
        }
    ->  { Relation == (\=) }
    ;   { divide_terms(Terms0, Divisor, Terms),
          C is -(-C0 div Divisor)
        },
        by_length(Terms, Relation, C, Owner)
    ).

divide_terms([], _, []).
divide_terms([A*X|Terms0], Divisor, [B*X|Terms]) :-
    B is A // Divisor,
    divide_terms(Terms0, Divisor, Terms).

general(Relation, Terms, C, Owner) -->
    { term_cells(Terms, Cells) },
    (   { Relation == (\=) }
    ->  propagator(nonzero_sum(Terms, C), cheap, value, Cells, Owner)
    ;   { bounded(Cells) }
    ->  bounded_sum(Relation, Terms, C, Cells, Owner)
    ;   prune_open(Relation, Terms, C),
        (   { bounded(Cells) }
        ->  linear(Relation, Terms, C, Owner)
        ;   propagator(open_sum(Relation, Terms, C), linear, bounds, Cells, Owner)
        )
    ).

bounded_sum(Relation, Terms, C, Cells, Owner) -->
    (   { Relation == (=),
          Terms = [A*X, B*Y, D*Z],
          addition(A, B, D, X, Y, Z, C, Goal)
        }
    ->  propagator(Goal, cheap, bounds, Cells, Owner)
    ;   propagator(sum(Relation, Terms, C), linear, bounds, Cells, Owner)
    ).

addition( 1,  1, -1, X, Y, Z, C, add(X, Y, Z, C)).
addition( 1, -1,  1, X, Z, Y, C, add(X, Y, Z, C)).
addition(-1,  1,  1, Z, X, Y, C, add(X, Y, Z, C)).
addition(-1, -1,  1, X, Y, Z, C, add(X, Y, Z, D)) :- D is -C.
addition(-1,  1, -1, X, Z, Y, C, add(X, Y, Z, D)) :- D is -C.
addition( 1, -1, -1, Z, X, Y, C, add(X, Y, Z, D)) :- D is -C.

term_cells([], []).
term_cells([_*X|Terms], [X|Cells]) :-
    term_cells(Terms, Cells).

bounded([]).
bounded([X|Cells]) :-
    bounds(X, Min, Max),
    integer(Min),
    integer(Max),
    bounded(Cells).

                /* The propagators */

:- inline(shift_bounds/6).
shift_bounds(Min, Max, C, Cell) -->
    { bound_plus(Min, C, Low),
      bound_plus(Max, C, High)
    },
    within(Cell, Low, High).

% X + C \= Y
clpfd:propagate(differ(X, Y, C), Self) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY)
    },
    (   { MinX == MaxX }
    ->  { retire(Self),
          Value is MinX + C
        },
        remove(Y, Value)
    ;   { MinY == MaxY }
    ->  { retire(Self),
          Value is MinY - C
        },
        remove(X, Value)
    ;   []
    ).
% X + C =< Y
clpfd:propagate(precede(X, Y, C), Self) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      Back is -C,
      bound_plus(MinX, C, Low),
      bound_plus(MaxY, Back, High),
      bound_plus(MinY, Back, Safe),
      (   MaxX > Safe,
          MinX \== MaxX,
          MinY \== MaxY
      ->  true
      ;   retire(Self)
      )
    },
    at_least(Y, Low),
    at_most(X, High).
% X + C = Y
clpfd:propagate(offset(X, Y, C), Self) -->
    { domain(X, DomainX),
      domain(Y, DomainY),
      DomainX = dom(MinX, MaxX, ShapeX),
      DomainY = dom(MinY, MaxY, ShapeY)
    },
    (   { MinX == MaxX }
    ->  { retire(Self),
          Value is MinX + C
        },
        fix(Y, Value)
    ;   { MinY == MaxY }
    ->  { retire(Self),
          Value is MinY - C
        },
        fix(X, Value)
    ;   { ShapeX == [],
          ShapeY == []
        }
    ->  { Back is -C },
        shift_bounds(MinX, MaxX, C, Y),
        shift_bounds(MinY, MaxY, Back, X)
    ;   { domain_shift(DomainX, C, Image) },
        restrict(Y, Image),
        { domain(Y, Narrowed) },
        (   { Narrowed == Image }
        ->  []
        ;   { Back is -C,
              domain_shift(Narrowed, Back, Source)
            },
            restrict(X, Source)
        )
    ).
% X + Y = Sum
clpfd:propagate(mirror(X, Y, Sum), Self) -->
    reflect(X, Sum, Y),
    reflect(Y, Sum, X),
    { (   is_fixed(X)
      ->  retire(Self)
      ;   true
      )
    }.
% X + Y + C = Z
clpfd:propagate(add(X, Y, Z, C), Self) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      bounds(Z, MinZ, MaxZ)
    },
    (   { MinX < MaxX,
          MinY < MaxY,
          MinZ < MaxZ
        }
    ->  { LowZ is MinX + MinY + C,
          HighZ is MaxX + MaxY + C,
          LowX is MinZ - MaxY - C,
          HighX is MaxZ - MinY - C,
          LowY is MinZ - MaxX - C,
          HighY is MaxZ - MinX - C
        },
        within(Z, LowZ, HighZ),
        within(X, LowX, HighX),
        within(Y, LowY, HighY)
    ;   { replace(Self, Owner) },
        linear(=, [1*X, 1*Y, -1*Z], C, Owner)
    ).
clpfd:propagate(nonzero_sum(Terms, C0), Self) -->
    { free_terms(Terms, Free, C0, C) },
    (   { Free = [_, _|_] }
    ->  { revise(Self, nonzero_sum(Free, C)) }
    ;   { replace(Self, Owner) },
        by_length(Free, \=, C, Owner)
    ).
% All bounds are finite. The sum can rise by Up from its least value, and fall by Down from its
% greatest, so only a term that is wider than one of those needs pruning.
clpfd:propagate(sum(Relation, Terms, C0), Self) -->
    { extent(Terms, Free, C0, 0, 0, 0, extent(C, Low, Width, Widest)),
      Up is -(C + Low),
      Up >= 0
    },
    (   { Relation == (=<),
          Width =< Up
        }
    ->  { retire(Self) }
    ;   { simple(Free, Relation) }
    ->  { replace(Self, Owner) },
        by_length(Free, Relation, C, Owner)
    ;   { revise(Self, sum(Relation, Free, C)),
          (   Relation == (=)
          ->  Down is Width - Up,
              Down >= 0
          ;   Down = Width
          )
        },
        (   { Widest > min(Up, Down) }
        ->  prune(Free, Up, Down)
        ;   []
        )
    ).
% Some bound is infinite.
clpfd:propagate(open_sum(Relation, Terms, C0), Self) -->
    { free_terms(Terms, Free, C0, C),
      term_cells(Free, Cells)
    },
    (   { simple(Free, Relation)
        ;   bounded(Cells)
        }
    ->  { replace(Self, Owner) },
        by_length(Free, Relation, C, Owner)
    ;   { Relation == (=<),
          negated_terms(Free, Negated),
          least_sum(Negated, 0, Least, []),
          C =< Least
        }
    ->  { retire(Self) }
    ;   { revise(Self, open_sum(Relation, Free, C)) },
        prune_open(Relation, Free, C)
    ).

reflect(From, Sum, To) -->
    { domain(From, Domain),
      domain_negation(Domain, Negated),
      domain_shift(Negated, Sum, Image)
    },
    restrict(To, Image).

% Does by_length//4 have something better than a sum for these terms?
simple([], _).
simple([A*_|Terms], Relation) :-
    (   Terms == []
    ->  true
    ;   Terms = [B*_],
        A*A =:= 1,
        (   Relation == (=)
        ->  B*B =:= 1
        ;   B =:= -A
        )
    ).

% The free terms sum to between Low and Low + Width, and none spans more than Widest.
extent([], [], C, Low, Width, Widest, extent(C, Low, Width, Widest)).
extent([Term|Terms], Free, C0, Low0, Width0, Widest0, Extent) :-
    Term = A*X,
    bounds(X, Min, Max),
    (   Min == Max
    ->  C is C0 + A*Min,
        extent(Terms, Free, C, Low0, Width0, Widest0, Extent)
    ;   Free = [Term|Free1],
        (   A > 0
        ->  Low is Low0 + A*Min,
            Span is A*(Max - Min)
        ;   Low is Low0 + A*Max,
            Span is A*(Min - Max)
        ),
        Width is Width0 + Span,
        Widest is max(Widest0, Span),
        extent(Terms, Free1, C0, Low, Width, Widest, Extent)
    ).

prune([], _, _) -->
    [].
prune([A*X|Terms], Up, Down) -->
    { bounds(X, Min, Max),
      (   A > 0
      ->  Low is Max - Down // A,
          High is Min + Up // A
      ;   Low is Max + Up // A,
          High is Min - Down // A
      )
    },
    within(X, Low, High),
    prune(Terms, Up, Down).

                /* Sums with infinite bounds */

prune_open(Relation, Terms, C) -->
    prune_above(Terms, C),
    (   { Relation == (=) }
    ->  { negated_terms(Terms, Negated),
          D is -C
        },
        prune_above(Negated, D)
    ;   []
    ).

% A term gets an upper bound when all the others have a lower one.
prune_above(Terms, C) -->
    { least_sum(Terms, C, Least, Open) },
    (   { Open == [] }
    ->  cap_each(Terms, Least)
    ;   { Open = [A*X] }
    ->  unary(=<, A, X, Least)
    ;   []
    ).

cap_each([], _) -->
    [].
cap_each([A*X|Terms], Least) -->
    { least_end(A, X, End),
      Others is Least - A*End
    },
    unary(=<, A, X, Others),
    cap_each(Terms, Least).

%!  least_sum(+Terms, +C, -Sum, -Open) is det.
%   Open are the Terms that have no least value. Sum is C plus those of the others.

least_sum([], Sum, Sum, []).
least_sum([A*X|Terms], Sum0, Sum, Open) :-
    least_end(A, X, End),
    (   integer(End)
    ->  Sum1 is Sum0 + A*End,
        least_sum(Terms, Sum1, Sum, Open)
    ;   Open = [A*X|Open1],
        least_sum(Terms, Sum0, Sum, Open1)
    ).

least_end(A, X, End) :-
    bounds(X, Min, Max),
    (   A > 0
    ->  End = Min
    ;   End = Max
    ).
