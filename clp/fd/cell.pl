/*  Cells: what propagators read and narrow.

    A cell is cell(X, Domain, Watchers), where X is a variable or an integer, and store.pl keeps
    the Watchers. Narrowing replaces Domain with setarg/3, so backtracking restores it. Propagators
    hold cells, not variables, which saves an attribute look-up and a type test at every read.

    Narrowing wakes nothing by itself. Each operation is a nonterminal that describes the event it
    causes, if any, and loop.pl consumes the list:

        fixed(Cell)             one value is left
        bounds(Cell, Domain)    a bound moved
        holes(Cell, Domain)     only inner values went

    A fixed cell never changes again. Its variable is bound a little later, by the loop.
*/

:- module(fd_cell,
          [ bounds/3, domain/2, contains/2, is_fixed/1, all_fixed/1, variable/2,
            fix//2, remove//2, at_least//2, at_most//2, within//3, outside//3,
            restrict//2, restrict_each//2
          ]).

:- use_module(domain).

%!  bounds(+Cell, -Min, -Max) is det.
%   Min and Max are the bounds of Cell: integers or infinite floats. Min == Max if it is fixed.

:- inline(bounds/3).
bounds(Cell, Min, Max) :-
    Cell = cell(_, dom(Min, Max, _), _).

%!  domain(+Cell, -Domain) is det.
%   Domain is the set of values left to Cell, as library(fd/domain) represents it.

:- inline(domain/2).
domain(Cell, Domain) :-
    Cell = cell(_, Domain, _).

%!  contains(+Cell, +Integer) is semidet.
%   Cell can still take the value Integer.

contains(cell(_, Domain, _), Value) :-
    domain_contains(Domain, Value).

%!  is_fixed(+Cell) is semidet.
%!  all_fixed(+Cells) is semidet.
%   Cell, or each of Cells, has one value left.

:- inline(is_fixed/1).
is_fixed(Cell) :-
    bounds(Cell, Min, Max),
    Min == Max.

all_fixed([]).
all_fixed([Cell|Cells]) :-
    is_fixed(Cell),
    all_fixed(Cells).

%!  variable(+Cell, -X) is det.
%   X is the variable or integer that Cell stands for.

:- inline(variable/2).
variable(Cell, X) :-
    Cell = cell(X, _, _).

%!  fix(+Cell, +Integer)// is semidet.
%   Cell takes the value Integer.

fix(Cell, Value) -->
    { Cell = cell(_, Domain, _),
      Domain = dom(Min, Max, _)
    },
    (   { Min == Max }
    ->  { Value =:= Min }
    ;   { domain_contains(Domain, Value),
          setarg(2, Cell, dom(Value, Value, 1))
        },
        [fixed(Cell)]
    ).

%!  remove(+Cell, +Integer)// is semidet.
%   Cell does not take the value Integer.

:- inline(remove/4).
remove(Cell, Value) -->
    { Cell = cell(_, dom(Min, Max, Shape), _) },
    (   { Value >= Min,
          Value =< Max
        }
    ->  (   { \+ integer(Shape) }
        ->  outside(Cell, Value, Value)
        ;   { (Shape >> (Value - Min)) /\ 1 =:= 0 }
        ->  []
        ;   remove_bit(Shape, Min, Max, Value, Cell)
        )
    ;   []
    ).

remove_bit(Shape, Min, Max, Value, Cell) -->
    { Bits is Shape - (1 << (Value - Min)) },
    (   { Value > Min,
          Value < Max
        }
    ->  make_holes(Cell, dom(Min, Max, Bits))
    ;   { bits_domain(Min, Bits, Domain) },
        move_bounds(Cell, Domain)
    ).

%!  at_least(+Cell, +Low)// is semidet.
%   Cell takes no value below Low.

:- inline(at_least/4).
at_least(Cell, Low) -->
    { Cell = cell(_, dom(Min, Max, _), _) },
    (   { Low =< Min }
    ->  []
    ;   clip(Cell, Low, Max)
    ).

%!  at_most(+Cell, +High)// is semidet.
%   Cell takes no value above High.

:- inline(at_most/4).
at_most(Cell, High) -->
    { Cell = cell(_, dom(Min, Max, _), _) },
    (   { High >= Max }
    ->  []
    ;   clip(Cell, Min, High)
    ).

%!  within(+Cell, +Low, +High)// is semidet.
%   Cell takes a value from Low to High.

:- inline(within/5).
within(Cell, Low, High) -->
    { Cell = cell(_, dom(Min, Max, _), _) },
    (   { Low =< Min,
          High >= Max
        }
    ->  []
    ;   clip(Cell, Low, High)
    ).

clip(Cell, Low, High) -->
    { Cell = cell(_, Old, _),
      domain_clip(Old, Low, High, New)
    },
    move_bounds(Cell, New).

%!  outside(+Cell, +From, +To)// is semidet.
%   Cell takes none of the integers From..To. That range may be empty.

outside(Cell, From, To) -->
    { Cell = cell(_, Old, _),
      Old = dom(Min, Max, _)
    },
    (   { From =< To,
          From =< Max,
          To >= Min
        }
    ->  { domain_without(Old, From, To, New) },
        update(Old, New, Cell)
    ;   []
    ).

%!  restrict(+Cell, +Domain)// is semidet.
%   Cell takes a value in Domain.

restrict(Cell, Domain) -->
    { Cell = cell(_, Old, _),
      domain_intersection(Old, Domain, New)
    },
    update(Old, New, Cell).

update(dom(Min0, Max0, Shape0), New, Cell) -->
    { New = dom(Min, Max, Shape) },
    (   { Min == Min0,
          Max == Max0
        }
    ->  (   { Shape == Shape0 }
        ->  []
        ;   make_holes(Cell, New)
        )
    ;   move_bounds(Cell, New)
    ).

%!  restrict_each(+Cells, +Domain)// is semidet.
%   Each of Cells takes a value in Domain.

restrict_each([], _) -->
    [].
restrict_each([Cell|Cells], Domain) -->
    restrict(Cell, Domain),
    restrict_each(Cells, Domain).

% Most cells have no propagator that cares about holes.
:- inline(make_holes/4).
make_holes(Cell, Domain) -->
    { setarg(2, Cell, Domain),
      Cell = cell(_, _, watchers(_, _, OnDomain, _, _))
    },
    (   { OnDomain == [] }
    ->  []
    ;   [holes(Cell, Domain)]
    ).

:- inline(move_bounds/4).
move_bounds(Cell, Domain) -->
    { setarg(2, Cell, Domain),
      Domain = dom(Min, Max, _)
    },
    (   { Min == Max }
    ->  [fixed(Cell)]
    ;   [bounds(Cell, Domain)]
    ).
