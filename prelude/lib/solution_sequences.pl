/*  Taking some of the solutions of a goal. */

:- module(lib_solution_sequences,
          [ call_nth/2,
            limit/2,
            offset/2,
            distinct/1,
            distinct/2,
            order_by/2,
            findnsols/4
          ]).

:- meta_predicate
    call_nth(0, ?),
    limit(+, 0),
    offset(+, 0),
    distinct(0),
    distinct(?, 0),
    order_by(+, 0),
    findnsols(+, ?, 0, -).

:- dynamic
    seen/3,                             % seen(Hash, Call, Witness)
    gathered/2.                         % gathered(Call, Instance)

%!  call_nth(:Goal, ?Nth) is nondet.
%   Goal succeeds for the Nth time, counting from 1.

call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered_solution(Goal, Nth)
    ;   must_be(integer, Nth),
        Nth < 0
    ->  domain_error(not_less_than_zero, Nth)
    ;   Nth > 0,
        once(numbered_solution(Goal, Nth))
    ).

numbered_solution(Goal, Nth) :-
    Counter = count(0),
    call(Goal),
    arg(1, Counter, Before),
    Count is Before + 1,
    nb_setarg(1, Counter, Count),
    Nth = Count.

%!  limit(+Count, :Goal) is nondet.
%   The first Count solutions of Goal. Count may be `infinite`.

limit(Count, Goal) :-
    Count == infinite,
    !,
    call(Goal).
limit(Count, Goal) :-
    must_be(integer, Count),
    Count > 0,
    numbered_solution(Goal, Nth),
    (   Nth =:= Count
    ->  !
    ;   true
    ).

%!  offset(+Count, :Goal) is nondet.
%   The solutions of Goal after the first Count.

offset(Count, Goal) :-
    must_be(nonneg, Count),
    numbered_solution(Goal, Nth),
    Nth > Count.

%!  distinct(:Goal) is nondet.
%!  distinct(?Witness, :Goal) is nondet.
%   The solutions of Goal in which Witness, or Goal, is no variant of what it was in an earlier one.
%   Its constraints count as a part of it.

distinct(Goal) :-
    distinct(Goal, Goal).

distinct(Witness, Goal) :-
    new_call(Call),
    call_cleanup(( Goal, first_sight(Call, Witness) ),
                 retractall(seen(_, Call, _))).

% What a call has seen must survive backtracking, so it is in the database, under the call's number.
new_call(Call) :-
    (   nb_current(distinct_calls, Last)
    ->  Call is Last + 1
    ;   Call = 1
    ),
    nb_setval(distinct_calls, Call).

first_sight(Call, Witness) :-
    copy_term(Witness, Copy, Constraints),
    term_hash(Copy-Constraints, Hash),
    \+ ( seen(Hash, Call, Earlier), Earlier =@= Copy-Constraints ),
    assertz(seen(Hash, Call, Copy-Constraints)).

%!  order_by(+Orders, :Goal) is nondet.
%   The solutions of Goal, sorted by a list of asc(Term) and desc(Term). The first counts most.

order_by(Orders, Goal) :-
    must_be(list, Orders),
    reverse(Orders, LeastFirst),
    maplist(direction, LeastFirst, Directions, Keys),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    foldl(sort_by_column, Directions, 2-Rows, _-Sorted),
    member(Found, Sorted),
    arg(1, Found, Variables).

direction(Order, Direction, Key) :-
    must_be(nonvar, Order),
    (   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

sort_by_column(Direction, Column-Rows, Next-Sorted) :-
    sort(Column, Direction, Rows, Sorted),
    Next is Column + 1.

%!  findnsols(+Count, @Template, :Goal, -List) is nondet.
%   As findall/3, but List has at most Count solutions, and backtracking gives the next ones.

findnsols(Count, Template, Goal, List) :-
    must_be(nonneg, Count),
    (   Count =:= 0
    ->  List = []
    ;   copy_term(Template-Goal, Instance-Copy),
        new_call(Call),
        call_cleanup(next_batch(Count, Instance, Copy, Call, Batch), retractall(gathered(Call, _))),
        List = Batch
    ).

next_batch(Count, Instance, Goal, Call, Batch) :-
    (   call_cleanup(numbered_solution(Goal, Nth), Last = true),
        assertz(gathered(Call, Instance)),
        (   Last == true
        ->  !
        ;   Nth mod Count =:= 0
        )
    ;   true
    ),
    findall(Found, retract(gathered(Call, Found)), Batch).
