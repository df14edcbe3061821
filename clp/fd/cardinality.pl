/*  global_cardinality/2: how many variables take each value.

    Each key has a propagator that counts the cells that must take it and those that may. The
    counts add up to the number of variables, and weighted by their keys, to the variables' sum.
    A costly propagator also matches the variables to the places that the keys still have.
*/

:- module(fd_cardinality, [global_cardinality/2, global_cardinality/3]).

:- use_module(cell).
:- use_module(domain).
:- use_module(expression).
:- use_module(matching).
:- use_module(store).
:- autoload(table, [element/6]).

:- multifile clpfd:propagate//2.

%!  global_cardinality(+Vars, +Pairs) is semidet.
%   Pairs are Key-Count, with different integers as keys. Each of Vars is one of the keys, and
%   Count of them are Key.

global_cardinality(Vars, Pairs) :-
    post_constraint(clpfd:global_cardinality(Vars, Pairs), cardinality(Vars, Pairs, [])).

%!  global_cardinality(+Vars, +Pairs, +Options) is semidet.
%   The option consistency(value) prunes less, at less cost. With cost(Cost, Matrix), Matrix has a
%   row for each variable and a column for each key, and Cost is the sum of the chosen entries.

global_cardinality(Vars, Pairs, Options) :-
    must_be(list, Options),
    post_constraint(clpfd:global_cardinality(Vars, Pairs, Options),
                    cardinality(Vars, Pairs, Options)).

cardinality(Vars, Pairs, Options, Owner) -->
    { cells(Vars, Cells),
      must_be(list, Pairs),
      maplist(key_cell, Pairs, Keys, Counts, Counters),
      (   sort(Keys, Set),
          same_length(Keys, Set)
      ->  true
      ;   domain_error(gcc_unique_key_pairs, Pairs)
      ),
      length(Vars, Length),
      foldl(plus_term, Counts, 0, Total),
      foldl(plus_product, Keys, Counts, 0, Weighted),
      foldl(plus_term, Vars, 0, Sum)
    },
    among_keys(Cells, Keys),
    count_each(Counters, Cells, Owner),
    compare_sides(=, Total, Length, Owner),
    compare_sides(=, Weighted, Sum, Owner),
    options(Options, Vars, Keys, Owner),
    (   { memberchk(consistency(value), Options) }
    ->  []
    ;   { pairs_values(Counters, CountCells),
          append(CountCells, Cells, Watched)
        },
        propagator(places(Cells, Counters), costly, domain, Watched, Owner)
    ).

key_cell(Pair, Key, Count, Key-Cell) :-
    (   Pair = Key-Count
    ->  must_be(integer, Key),
        cell(Count, Cell)
    ;   domain_error(gcc_pair, Pair)
    ).

plus_term(X, Sum, Sum + X).

plus_product(Key, Count, Sum, Sum + Key*Count).

among_keys([], _) -->
    [].
among_keys([Cell|Cells], Keys) -->
    { values_domain(Keys, Domain) },
    restrict_each([Cell|Cells], Domain).

count_each([], _, _) -->
    [].
count_each([Key-Count|Counters], Cells, Owner) -->
    { length(Cells, Length) },
    within(Count, 0, Length),
    propagator(count(Key, Cells, 0, Count), linear, domain, [Count|Cells], Owner),
    count_each(Counters, Cells, Owner).

options([], _, _, _) -->
    [].
options([Option|Options], Vars, Keys, Owner) -->
    (   { var(Option) }
    ->  { instantiation_error(Option) }
    ;   { Option == consistency(value) }
    ->  []
    ;   { Option = cost(Cost, Matrix) }
    ->  { must_be(list(list(integer)), Matrix) },
        costs(Vars, Matrix, Keys, Owner, Sum),
        { must_be_finite(Cost, clpfd_expression) },
        compare_sides(=, Cost, Sum, Owner)
    ;   { domain_error(global_cardinality_option, Option) }
    ),
    options(Options, Vars, Keys, Owner).

costs([], [], _, _, 0) -->
    [].
costs([X|Vars], [Row|Rows], Keys, Owner, Sum + Cost) -->
    { auxiliary(IndexCell),
      auxiliary(CostCell),
      variable(IndexCell, Index),
      variable(CostCell, Cost)
    },
    element(Index, Keys, X, Owner),
    element(Index, Row, Cost, Owner),
    costs(Vars, Rows, Keys, Owner, Sum).

                /* The propagators */

% Count is Sure0 plus the number of Cells that take Key.
clpfd:propagate(count(Key, Cells, Sure0, Count), Self) -->
    { tally(Cells, Key, Open, Sure0, Sure),
      length(Open, Undecided),
      Most is Sure + Undecided
    },
    within(Count, Sure, Most),
    { bounds(Count, Min, Max) },
    (   { Max =:= Sure }
    ->  { retire(Self) },
        foldl(refuse(Key), Open)
    ;   { Min =:= Most }
    ->  { retire(Self) },
        foldl(take(Key), Open)
    ;   { revise(Self, count(Key, Open, Sure, Count)) }
    ).
% A key has one bit for each further cell that may take it.
clpfd:propagate(places(Cells, Counters), Self) -->
    { partition(is_fixed, Cells, Fixed, Free) },
    (   { Free = [_, _|_] }
    ->  { foldl(key_places(Fixed), Counters, Places, 0, _),
          maplist(cell_places(Places), Free, Masks),
          matching_values(Masks, Kept, _)
        },
        foldl(keep_places(Places), Free, Masks, Kept)
    ;   { retire(Self) }
    ).

tally([], _, [], Sure, Sure).
tally([Cell|Cells], Key, Open, Sure0, Sure) :-
    domain(Cell, Domain),
    (   \+ domain_contains(Domain, Key)
    ->  tally(Cells, Key, Open, Sure0, Sure)
    ;   Domain = dom(Min, Max, _),
        Min == Max
    ->  Sure1 is Sure0 + 1,
        tally(Cells, Key, Open, Sure1, Sure)
    ;   Open = [Cell|Later],
        tally(Cells, Key, Later, Sure0, Sure)
    ).

refuse(Key, Cell) -->
    remove(Cell, Key).

take(Key, Cell) -->
    fix(Cell, Key).

key_places(Fixed, Key-Count, Key-Bits, First, Next) :-
    tally(Fixed, Key, _, 0, Taken),
    bounds(Count, _, Max),
    Next is First + max(0, Max - Taken),
    Bits is (1 << Next) - (1 << First).

cell_places(Places, Cell, Mask) :-
    domain(Cell, Domain),
    places_in(Places, Domain, 0, Mask).

places_in([], _, Mask, Mask).
places_in([Key-Bits|Places], Domain, Mask0, Mask) :-
    (   domain_contains(Domain, Key)
    ->  Mask1 is Mask0 \/ Bits
    ;   Mask1 = Mask0
    ),
    places_in(Places, Domain, Mask1, Mask).

keep_places(Places, Cell, Mask, Kept) -->
    (   { Kept =:= Mask }
    ->  []
    ;   { findall(Key, (member(Key-Bits, Places), Bits /\ Kept =\= 0), Keys),
          values_domain(Keys, Domain)
        },
        restrict(Cell, Domain)
    ).
