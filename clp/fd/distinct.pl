/*  Variables that take pairwise different values.

    all_different/1 has a cheap propagator for each cell, which takes its value from the others.
    all_distinct/1 adds a costly one that keeps only the values of some matching (matching.pl).
*/

:- module(fd_distinct, [all_different/1, all_distinct/1, distinct//2, distinct_cells//2]).

:- use_module(cell).
:- use_module(domain).
:- use_module(store).
:- autoload(matching, [matching_values/3]).

:- multifile clpfd:propagate//2.

%!  all_different(+Vars) is semidet.
%   Vars are pairwise different. When one is fixed, its value is taken from the others.

all_different(Vars) :-
    post_constraint(clpfd:all_different(Vars), different(Vars)).

%!  all_distinct(+Vars) is semidet.
%   As all_different/1, but removes every value that is in no assignment of different values.

all_distinct(Vars) :-
    post_constraint(clpfd:all_distinct(Vars), distinct(Vars)).

different(Vars, Owner) -->
    { separate_cells(Vars, Cells) },
    different_cells(Cells, Owner).

% Fails if a variable occurs twice.
separate_cells(Vars, Cells) :-
    cells(Vars, Cells),
    sort(Vars, Set),
    same_length(Vars, Set).

different_cells(Cells, Parent) -->
    (   { Cells = [_, _|_] }
    ->  { part_owner(Parent, Owner) },
        watch_each(Cells, rivals(Cells), Owner)
    ;   []
    ).

watch_each([], _, _) -->
    [].
watch_each([Cell|Cells], Rivals, Owner) -->
    propagator(unique(Cell, Rivals), cheap, value, [Cell], Owner),
    watch_each(Cells, Rivals, Owner).

%!  distinct(+Vars, +Owner)// is semidet.
%!  distinct_cells(+Cells, +Owner)// is semidet.
%   Posts the propagators of all_distinct/1. No cell may occur twice in Cells.

distinct(Vars, Owner) -->
    { separate_cells(Vars, Cells) },
    distinct_cells(Cells, Owner).

distinct_cells(Cells, Owner) -->
    different_cells(Cells, Owner),
    propagator(matching(Cells), costly, domain, Cells, Owner).

% The propagators of one constraint share rivals(Cells): those whose values are not yet dealt with.
clpfd:propagate(unique(Cell, Rivals), Self) -->
    { bounds(Cell, Min, Max) },
    (   { Min == Max }
    ->  { replace(Self, Owner),
          Rivals = rivals(Cells)
        },
        remove_from_others(Cells, Cell, Min, Others),
        { (   Others = [_, _|_]
          ->  setarg(1, Rivals, Others)
          ;   withdraw(Owner)
          )
        }
    ;   []
    ).
% The values of fixed cells are gone from the others by now. K cells can use up K values only if
% none of them has more, so cells with many values take no part in the matching.
clpfd:propagate(matching(Cells), Self) -->
    { free_cells(Cells, Free),
      length(Free, Count)
    },
    (   { Count < 2 }
    ->  { retire(Self) }
    ;   { revise(Self, matching(Free)),
          split_by_size(Free, Count, Small, Large)
        },
        (   { Small = [_, _|_] }
        ->  match(Small, Large)
        ;   []
        )
    ).

remove_from_others([Cell|Cells], Fixed, Value, Others) -->
    (   { is_fixed(Cell),
          same_term(Cell, Fixed)
        }
    ->  { Others = Cells },
        remove_from_all(Cells, Value)
    ;   { Others = [Cell|Later] },
        remove(Cell, Value),
        remove_from_others(Cells, Fixed, Value, Later)
    ).

remove_from_all([], _) -->
    [].
remove_from_all([Cell|Cells], Value) -->
    remove(Cell, Value),
    remove_from_all(Cells, Value).

free_cells([], []).
free_cells([Cell|Cells], Free) :-
    (   is_fixed(Cell)
    ->  free_cells(Cells, Free)
    ;   Free = [Cell|Later],
        free_cells(Cells, Later)
    ).

split_by_size([], _, [], []).
split_by_size([Cell|Cells], Count, Small, Large) :-
    domain(Cell, Domain),
    domain_size(Domain, Size),
    (   Size < Count
    ->  Small = [Cell|Small1],
        split_by_size(Cells, Count, Small1, Large)
    ;   Large = [Cell|Large1],
        split_by_size(Cells, Count, Small, Large1)
    ).

match(Small, Large) -->
    { numbering(Small, Numbering),
      masks(Small, Numbering, Masks),
      matching_values(Masks, Kept, UsedUp)
    },
    keep_each(Small, Masks, Kept, Numbering),
    (   { UsedUp =\= 0,
          Large \== []
        }
    ->  { mask_domain(Numbering, UsedUp, Domain),
          domain_values(Domain, Values)
        },
        remove_each(Values, Large)
    ;   []
    ).

keep_each([], [], [], _) -->
    [].
keep_each([Cell|Cells], [Mask|Masks], [Kept|Later], Numbering) -->
    (   { Kept =:= Mask }
    ->  []
    ;   { mask_domain(Numbering, Kept, Domain) },
        restrict(Cell, Domain)
    ),
    keep_each(Cells, Masks, Later, Numbering).

remove_each([], _) -->
    [].
remove_each([Value|Values], Cells) -->
    remove_from_all(Cells, Value),
    remove_each(Values, Cells).

                /* Values as bits */

% Bit I stands for Base + I or, if the values lie far apart, for the I-th of them.
numbering([Cell|Cells], Numbering) :-
    bounds(Cell, Min0, Max0),
    hull(Cells, Min0, Min, Max0, Max),
    (   Max - Min < 4096
    ->  Numbering = from(Min)
    ;   maplist(domain, [Cell|Cells], Domains),
        domain_union(Domains, Union),
        domain_values(Union, Values),
        Numbering = among(Values)
    ).

hull([], Min, Min, Max, Max).
hull([Cell|Cells], Min0, Min, Max0, Max) :-
    bounds(Cell, Low, High),
    Min1 is min(Min0, Low),
    Max1 is max(Max0, High),
    hull(Cells, Min1, Min, Max1, Max).

masks([], _, []).
masks([Cell|Cells], Numbering, [Mask|Masks]) :-
    domain(Cell, Domain),
    domain_mask(Numbering, Domain, Mask),
    masks(Cells, Numbering, Masks).

domain_mask(from(Base), Domain, Mask) :-
    domain_bits(Domain, Base, Mask).
domain_mask(among(Values), Domain, Mask) :-
    findall(I, (nth0(I, Values, Value), domain_contains(Domain, Value)), Positions),
    values_domain(Positions, Numbers),
    domain_bits(Numbers, 0, Mask).

mask_domain(from(Base), Mask, Domain) :-
    bits_domain(Base, Mask, Domain).
mask_domain(among(Values), Mask, Domain) :-
    findall(Value, (nth0(I, Values, Value), (Mask >> I) /\ 1 =:= 1), Members),
    values_domain(Members, Domain).
