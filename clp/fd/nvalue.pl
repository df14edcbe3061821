/*  nvalue/2: how many different values some variables take.

    Exact pruning is NP-hard, so the count is only bounded. It is at least the size of a set of
    cells whose bounds do not overlap, and at least the number of values that are taken already. It
    is at most one more than those for each free cell, and at most the number of values on offer.
*/

:- module(fd_nvalue, [nvalue/2]).

:- use_module(cell).
:- use_module(distinct).
:- use_module(domain).
:- use_module(store).

:- multifile clpfd:propagate//2.

%!  nvalue(?Count, +Vars) is semidet.
%   Vars take Count different values.

nvalue(Count, Vars) :-
    post_constraint(clpfd:nvalue(Count, Vars), count_values(Count, Vars)).

count_values(Count, Vars, Owner) -->
    { cells(Vars, _),
      sort(Vars, Set),
      cells([Count|Set], [N|Cells])
    },
    propagator(nvalue(N, Cells), costly, domain, [N|Cells], Owner).

clpfd:propagate(nvalue(N, Cells), Self) -->
    { partition(is_fixed, Cells, Fixed, Free),
      maplist(only_value, Fixed, Values),
      sort(Values, Taken),
      length(Taken, Used),
      length(Free, Undecided),
      separate_count(Cells, Separate),
      offered_count(Cells, Offered),
      Least is max(Used, Separate),
      Most is min(Used + Undecided, Offered)
    },
    within(N, Least, Most),
    { bounds(N, Min, Max) },
    (   { Free == [] }
    ->  { retire(Self) }
    ;   { Max =:= Used }
    ->  { retire(Self),
          values_domain(Taken, Domain)
        },
        restrict_each(Free, Domain)
    ;   { Min =:= Used + Undecided }
    ->  { replace(Self, Owner),
          maplist(cell, Taken, Known),
          append(Known, Free, Different)
        },
        distinct_cells(Different, Owner)
    ;   []
    ).

only_value(Cell, Value) :-
    bounds(Cell, Value, _).

offered_count(Cells, Count) :-
    maplist(domain, Cells, Domains),
    (   domain_union(Domains, Union)
    ->  domain_size(Union, Count)
    ;   Count = 0
    ).

% Taking the cell that ends first, again and again, finds the most that do not overlap.
separate_count(Cells, Count) :-
    findall(Max-Min, (member(Cell, Cells), bounds(Cell, Min, Max), integer(Max)), Spans),
    keysort(Spans, Sorted),
    foldl(take_if_clear, Sorted, 0-none, Found-_),
    length(Cells, Length),
    Count is max(Found, min(1, Length)).

take_if_clear(Max-Min, Count0-End0, Count-End) :-
    (   ( End0 == none ; Min > End0 )
    ->  Count is Count0 + 1,
        End = Max
    ;   Count-End = Count0-End0
    ).
