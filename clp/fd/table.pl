/*  Constraints that are given by a table: element/3 and tuples_in/2. Both leave only values that
    have a support.

    tuples_in/2 uses a compact table. Rows are numbered, and a set of rows is a bit set. A column is
    a list of Value-Rows, with the rows that have that value there. The propagator keeps the rows
    that are still possible, and for each cell the entries of its column that still meet them.
*/

:- module(fd_table, [element/3, tuples_in/2, element//4, tuples//3, table_formula/3]).

:- use_module(operators).
:- use_module(cell).
:- use_module(domain).
:- use_module(linear).
:- use_module(store).

:- multifile clpfd:propagate//2.

%!  element(?Index, +List, ?Value) is semidet.
%   Value is the element of List at Index, counting from 1.

element(Index, List, Value) :-
    post_constraint(clpfd:element(Index, List, Value), element(Index, List, Value)).

%!  element(?Index, +List, ?Value, +Owner)// is semidet.
%   Posts the propagator of element/3.

element(Index, List, Value, Owner) -->
    { cells(List, Cells),
      cell(Index, I),
      cell(Value, V),
      numbered(Cells, 1, Entries)
    },
    propagator(element(I, Entries, V), linear, domain, [I, V|Cells], Owner).

numbered([], _, []).
numbered([Item|Items], Position, [Position-Item|Entries]) :-
    Next is Position + 1,
    numbered(Items, Next, Entries).

%!  tuples_in(+Tuples, +Rows) is semidet.
%   Each of the lists Tuples is one of Rows, which are lists of integers.

tuples_in(Tuples, Rows) :-
    check_table(Tuples, Rows),
    (   Tuples == []
    ->  true
    ;   tuple_columns(Rows, Tables),
        maplist(tuple_in(Rows, Tables), Tuples)
    ).

check_table(Tuples, Rows) :-
    must_be(list(list), Tuples),
    must_be(list(list(integer)), Rows).

tuple_in(Rows, Tables, Tuple) :-
    length(Tuple, Width),
    memberchk(table(Width, Height, Columns), Tables),
    post_constraint(clpfd:tuples_in([Tuple], Rows), own_tuple(Tuple, Height, Columns)).

own_tuple(Tuple, Height, Columns, Owner) -->
    tuple(Height, Columns, Owner, Tuple).

%!  tuples(+Tuples, +Rows, +Owner)// is semidet.
%   Posts the propagators of tuples_in/2, for Tuples that are as wide as each of Rows.

tuples(Tuples, Rows, Owner) -->
    (   { Tuples == [] }
    ->  []
    ;   { tuple_columns(Rows, [table(_, Height, Columns)]) },
        foldl(tuple(Height, Columns, Owner), Tuples)
    ).

tuple(Height, Columns, Owner, Tuple) -->
    { cells(Tuple, Cells),
      maplist(column_view, Cells, Columns, Views),
      All is (1 << Height) - 1
    },
    restrict_views(Views),
    propagator(rows(Views, All), linear, domain, Cells, Owner).

column_view(Cell, Column, view(Cell, Size, Column)) :-
    length(Column, Size).

restrict_views([]) -->
    [].
restrict_views([view(Cell, _, Column)|Views]) -->
    restrict_to_column(Cell, Column),
    restrict_views(Views).

restrict_to_column(Cell, Column) -->
    { pairs_keys(Column, Values),
      values_domain(Values, Domain)
    },
    restrict(Cell, Domain).

% Tables has a table(Width, Height, Columns) for each width that Rows have.
tuple_columns(Rows, Tables) :-
    map_list_to_pairs(length, Rows, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(group_columns, Groups, Tables).

group_columns(Width-Rows, table(Width, Height, Columns)) :-
    length(Rows, Height),
    length(Columns, Width),
    foldl(next_column, Columns, Rows, _).

next_column(Column, Rows, Rests) :-
    first_values(Rows, 0, Pairs, Rests),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(row_set, Groups, Column).

first_values([], _, [], []).
first_values([[Value|Rest]|Rows], Number, [Value-Number|Pairs], [Rest|Rests]) :-
    Next is Number + 1,
    first_values(Rows, Next, Pairs, Rests).

% A set that starts far down the table stays an expression, or a column of keys would take room
% in proportion to the square of its length.
row_set(Value-Numbers, Value-Rows) :-
    Numbers = [First|Later],
    row_bits(Later, First, 1, Bits),
    (   First < 4096
    ->  Rows is Bits << First
    ;   Rows = Bits << First
    ).

row_bits([], _, Bits, Bits).
row_bits([Number|Numbers], First, Bits0, Bits) :-
    Bits1 is Bits0 \/ (1 << (Number - First)),
    row_bits(Numbers, First, Bits1, Bits).

%!  table_formula(+Tuples, +Rows, -Formula) is det.
%   Formula says the same as tuples_in(Tuples, Rows), in equations and connectives.

table_formula(Tuples, Rows, Formula) :-
    check_table(Tuples, Rows),
    maplist(cells, Tuples, _),
    foldl(and_some_row(Rows), Tuples, 1, Formula).

and_some_row(Rows, Tuple, Formula, Formula #/\ Some) :-
    foldl(or_row(Tuple), Rows, 0, Some).

or_row(Tuple, Row, Formula0, Formula) :-
    (   foldl(and_equal, Tuple, Row, 1, Equal)
    ->  Formula = (Formula0 #\/ Equal)
    ;   Formula = Formula0
    ).

and_equal(X, Value, Formula, Formula #/\ X #= Value).

                /* The propagators */

clpfd:propagate(element(I, Entries0, V), Self) -->
    { domain(I, Indices0),
      domain(V, Values0),
      candidates(Entries0, Indices0, Values0, Entries, IndexRuns, ValueRuns),
      intervals_domain(IndexRuns, Indices)
    },
    restrict(I, Indices),
    (   { Entries = [_-Cell] }
    ->  { replace(Self, Owner) },
        linear(=, [1*Cell, -1*V], 0, Owner)
    ;   { intervals_domain(ValueRuns, Values) },
        restrict(V, Values),
        { (   Values0 = dom(Only, Only, _),
              \+ ( member(_-Cell, Entries), \+ bounds(Cell, Only, Only) )
          ->  retire(Self)
          ;   revise(Self, element(I, Entries, V))
          )
        }
    ).
% With one cell left, every value that it keeps completes a row.
clpfd:propagate(rows(Views0, Rows0), Self) -->
    { possible_rows(Views0, Views1, Rows0, Rows, Changed) },
    (   { Changed == [] }
    ->  { Views = Views1 }
    ;   { Rows =\= 0 },
        supported(Views1, Rows, Changed, Views)
    ),
    { (   Views = [_, _|_]
      ->  revise(Self, rows(Views, Rows))
      ;   retire(Self)
      )
    }.

% The entries whose index is possible, and whose cell shares values with Values.
candidates([], _, _, [], [], []).
candidates([Entry|Entries], Indices, Values, Kept, IndexRuns, ValueRuns) :-
    Entry = Index-Cell,
    domain(Cell, Domain),
    (   domain_contains(Indices, Index),
        shared_runs(Domain, Values, ValueRuns, ValueRuns1)
    ->  Kept = [Entry|Kept1],
        IndexRuns = [Index-Index|IndexRuns1],
        candidates(Entries, Indices, Values, Kept1, IndexRuns1, ValueRuns1)
    ;   candidates(Entries, Indices, Values, Kept, IndexRuns, ValueRuns)
    ).

shared_runs(Domain, Values, Runs, Tail) :-
    Domain = dom(Min, Max, _),
    (   Min == Max
    ->  domain_contains(Values, Min),
        Runs = [Min-Min|Tail]
    ;   domain_intersection(Domain, Values, Shared),
        domain_intervals(Shared, Own),
        append(Own, Tail, Runs)
    ).

% A view is view(Cell, Size, Column). The cell's values are among the Size entries of Column, so
% the same size means that nothing has changed. A cell that is fixed needs no view afterwards.
possible_rows([], [], Rows, Rows, []).
possible_rows([View0|Views0], Views, Rows0, Rows, Changed) :-
    View0 = view(Cell, Size0, Column0),
    domain(Cell, Domain),
    domain_size(Domain, Size),
    (   Size =:= Size0
    ->  View = View0,
        Rows1 = Rows0,
        Changed = Changed1
    ;   domain_intervals(Domain, [From-To|Intervals]),
        split_column(Column0, From, To, Intervals, Column, Lost),
        (   2 * Size < Size0
        ->  union_of_rows(Column, 0, Own),
            Rows1 is Rows0 /\ Own
        ;   union_of_rows(Lost, 0, Gone),
            Rows1 is Rows0 - (Rows0 /\ Gone)
        ),
        View = view(Cell, Size, Column),
        Changed = [View|Changed1]
    ),
    (   Size =:= 1
    ->  Views = Later
    ;   Views = [View|Later]
    ),
    possible_rows(Views0, Later, Rows1, Rows, Changed1).

split_column([], _, _, _, [], []).
split_column([Entry|Entries], From, To, Intervals, Kept, Lost) :-
    Entry = Value-_,
    (   Value < From
    ->  Lost = [Entry|Lost1],
        split_column(Entries, From, To, Intervals, Kept, Lost1)
    ;   Value =< To
    ->  Kept = [Entry|Kept1],
        split_column(Entries, From, To, Intervals, Kept1, Lost)
    ;   Intervals == []
    ->  Kept = [],
        Lost = [Entry|Entries]
    ;   Intervals = [NextFrom-NextTo|Later],
        split_column([Entry|Entries], NextFrom, NextTo, Later, Kept, Lost)
    ).

union_of_rows([], Rows, Rows).
union_of_rows([_-Own|Entries], Rows0, Rows) :-
    Rows1 is Rows0 \/ Own,
    union_of_rows(Entries, Rows1, Rows).

% A cell cannot lose supports through its own change.
supported([], _, _, []) -->
    [].
supported([View0|Views0], Rows, Changed, [View|Views]) -->
    { View0 = view(Cell, Size0, Column0) },
    (   { Changed = [Only],
          same_term(Only, View0)
        }
    ->  { View = View0 }
    ;   { entries_meeting(Column0, Rows, Column, 0, Size),
          View = view(Cell, Size, Column)
        },
        (   { Size =:= Size0 }
        ->  []
        ;   restrict_to_column(Cell, Column)
        )
    ),
    supported(Views0, Rows, Changed, Views).

entries_meeting([], _, [], Size, Size).
entries_meeting([Entry|Entries], Rows, Column, Size0, Size) :-
    Entry = _-Own,
    (   Own /\ Rows =:= 0
    ->  entries_meeting(Entries, Rows, Column, Size0, Size)
    ;   Column = [Entry|Later],
        Size1 is Size0 + 1,
        entries_meeting(Entries, Rows, Later, Size1, Size)
    ).
