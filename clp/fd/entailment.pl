/*  The leaves of a formula: the truth of one comparison, or of one in/2.

    Each has a propagator that fixes its truth cell once the answer is known, or turns into the
    plain constraint, or its negation, once that cell is fixed.
*/

:- module(fd_entailment, [reify_total//4, reify_membership//4]).

:- use_module(cell).
:- use_module(domain).
:- use_module(expression).
:- use_module(linear).
:- use_module(range).
:- use_module(store).

:- multifile clpfd:propagate//2.

%!  reify_membership(?X, +Range, +Truth, +Owner)// is semidet.
%   The cell Truth is 1 if X is in Range, and 0 if not.

reify_membership(X, Range, Truth, Owner) -->
    { cell(X, Cell) },
    (   { term_domain(Range, Domain) }
    ->  propagator(if_member(Cell, Domain, Truth), cheap, domain, [Cell, Truth], Owner)
    ;   fix(Truth, 0)
    ).

%!  reify_total(+Relation, ?Difference, +Truth, +Owner)// is semidet.
%   The cell Truth is 1 if the expression Difference, which is defined everywhere, stands in
%   Relation (=, \= or =<) to zero, and 0 if not.

reify_total(Relation, Difference, Truth, Parent) -->
    { part_owner(Parent, Owner) },
    difference_terms(Difference, 0, Owner, Terms0, C0),
    { free_terms(Terms0, Terms, C0, C) },
    two_sides(Terms, Owner, X, Y),
    (   { Relation == (=<) }
    ->  propagator(if_precede(X, Y, C, Truth), cheap, bounds, [X, Y, Truth], Owner)
    ;   { Relation == (=) }
    ->  propagator(if_offset(X, Y, C, Truth, 1), cheap, domain, [X, Y, Truth], Owner)
    ;   propagator(if_offset(X, Y, C, Truth, 0), cheap, domain, [X, Y, Truth], Owner)
    ).

% The sum of Terms is X - Y.
two_sides(Terms, Owner, X, Y) -->
    (   { sides(Terms, X, Y) }
    ->  []
    ;   { auxiliary(X),
          cell(0, Y)
        },
        linear(=, [-1*X|Terms], 0, Owner)
    ).

sides([], Zero, Zero) :- cell(0, Zero).
sides([1*X], X, Zero) :- cell(0, Zero).
sides([-1*Y], Zero, Y) :- cell(0, Zero).
sides([1*X, -1*Y], X, Y).
sides([-1*Y, 1*X], X, Y).

% Neither the comparison nor the cells that compute its sides are needed any more.
conclude(Self, Truth, Value) -->
    { replace(Self, Owner),
      withdraw(Owner)
    },
    fix(Truth, Value).

                /* The propagators */

% X + C = Y when Truth is IfEqual, and not otherwise.
clpfd:propagate(if_offset(X, Y, C, Truth, IfEqual), Self) -->
    { bounds(Truth, Least, Most),
      domain(X, DomainX),
      domain(Y, DomainY),
      DomainX = dom(MinX, MaxX, _),
      DomainY = dom(MinY, MaxY, _)
    },
    (   { Least == Most }
    ->  { replace(Self, Owner) },
        (   { Least == IfEqual }
        ->  linear(=, [1*X, -1*Y], C, Owner)
        ;   linear(\=, [1*X, -1*Y], C, Owner)
        )
    ;   { MinY == MaxY
        ->  Value is MinY - C,
            domain_contains(DomainX, Value)
        ;   domain_shift(DomainX, C, Image),
            domain_intersection(Image, DomainY, _)
        }
    ->  (   { MinX == MaxX,
              MinY == MaxY
            }
        ->  conclude(Self, Truth, IfEqual)
        ;   []
        )
    ;   { IfDifferent is 1 - IfEqual },
        conclude(Self, Truth, IfDifferent)
    ).
% Truth is that of X + C =< Y.
clpfd:propagate(if_precede(X, Y, C, Truth), Self) -->
    { bounds(Truth, Least, Most),
      bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      bound_plus(MinX, C, Low),
      bound_plus(MaxX, C, High)
    },
    (   { Least =:= 1 }
    ->  { replace(Self, Owner) },
        linear(=<, [1*X, -1*Y], C, Owner)
    ;   { Most =:= 0 }
    ->  { replace(Self, Owner),
          D is 1 - C
        },
        linear(=<, [1*Y, -1*X], D, Owner)
    ;   { High =< MinY }
    ->  conclude(Self, Truth, 1)
    ;   { Low > MaxY }
    ->  conclude(Self, Truth, 0)
    ;   []
    ).
clpfd:propagate(if_member(X, Domain, Truth), Self) -->
    { bounds(Truth, Least, Most),
      domain(X, Own)
    },
    (   { Least =:= 1 }
    ->  { retire(Self) },
        restrict(X, Domain)
    ;   { Most =:= 0 }
    ->  { retire(Self),
          domain_complement(Domain, Others)
        },
        restrict(X, Others)
    ;   { \+ domain_intersection(Own, Domain, _) }
    ->  { retire(Self) },
        fix(Truth, 0)
    ;   { domain_subset(Own, Domain) }
    ->  { retire(Self) },
        fix(Truth, 1)
    ;   []
    ).
