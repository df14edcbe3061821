/*  The constraint store: variables, constraints, propagators, and the loop that runs them.

    A variable's attribute is

        fd(Cell, Role, OnValue, OnBounds, OnDomain, Effort)

    Role is `user` or `auxiliary` (answers hide those). The three lists hold the propagators that
    wait for the cell to be fixed, for a bound to move, and for any change. See affordable/3 for
    Effort.

        propagator(Retired, Cost, Goal, Owner)

    Retired is unbound until the propagator has nothing more to do. Cost is `cheap`, `linear` or
    `costly`, or `queued` while it waits for its turn. Goal selects a clause of clpfd:propagate//2.

        owner(constraint(Shown, Poster, Root, Printed), Group)

    A constraint is what the user posted: answers print Shown, and Poster makes its propagators.
    They form a tree of group(Parts) from Root, where a part is a group or a Retired variable, so
    that any subtree can be retired at once.

    Invariants:
      - Propagators never unify constrained variables. Bindings that would wake other solvers wait
        for the fixpoint, so the loop is never entered from inside a propagator.
      - Fixing a cell always wakes its propagators, so every constraint is checked in the end.
      - Every cycle of references passes through an attributed variable.
*/

:- module(fd_store,
          [ post_constraint/2, cell/2, cells/2, auxiliary/1, auxiliary/3,
            propagator//5, afterwards//1, retire/1, revise/2, replace/2,
            part_owner/2, withdraw/1, settle/2, pending_constraints/2, degree/2,
            unified/2
          ]).

:- use_module(cell).
:- use_module(domain).

:- multifile clpfd:propagate//2.
:- meta_predicate
    post_constraint(?, 3),
    afterwards(0, ?, ?).

                /* Variables */

%!  cell(?X, -Cell) is det.
%   Cell stands for the variable or integer X. From now on X can only be an integer.

cell(X, Cell) :-
    (   integer(X)
    ->  Cell = cell(X, dom(X, X, 1))
    ;   nonvar(X)
    ->  type_error(integer, X)
    ;   get_attr(X, clpfd, Attribute)
    ->  Attribute = fd(Cell, _, _, _, _, _)
    ;   unbounded(X, Cell),
        attach(X, fd(Cell, user, [], [], [], none))
    ).

%!  cells(+Xs, -Cells) is det.
%   Cells stand for the variables and integers in the list Xs.

cells(Xs, Cells) :-
    (   is_list(Xs)
    ->  list_cells(Xs, Cells)
    ;   must_be(list, Xs)
    ).

list_cells([], []).
list_cells([X|Xs], [Cell|Cells]) :-
    cell(X, Cell),
    list_cells(Xs, Cells).

%!  auxiliary(-Cell) is det.
%   Cell is new, has no bounds, and does not appear in answers.

auxiliary(Cell) :-
    unbounded(X, Cell),
    put_attr(X, clpfd, fd(Cell, auxiliary, [], [], [], none)).

%!  auxiliary(+Min, +Max, -Cell) is det.
%   As auxiliary/1, for a cell with the bounds Min < Max.

auxiliary(Min, Max, Cell) :-
    interval_domain(Min, Max, Domain),
    Cell = cell(X, Domain),
    put_attr(X, clpfd, fd(Cell, auxiliary, [], [], [], none)).

unbounded(X, Cell) :-
    Min is -inf,
    Max is inf,
    Cell = cell(X, dom(Min, Max, [])).

% Ours goes first, so that the hooks of other solvers find the cells up to date.
attach(X, Attribute) :-
    (   get_attrs(X, Others)
    ->  put_attrs(X, att(clpfd, Attribute, Others))
    ;   put_attr(X, clpfd, Attribute)
    ).

                /* Constraints and propagators */

%!  post_constraint(+Shown, :Poster) is semidet.
%   Calls the nonterminal Poster with one more argument, an owner for the propagators that it
%   makes, and propagates. Answers show the goal Shown until all of those have retired.

post_constraint(Shown, Poster) :-
    post(Shown, Poster, Events, Tail),
    settle(Events, Tail).

post(Shown, Poster) -->
    { Root = group([]) },
    call(Poster, owner(constraint(Shown, Poster, Root, _), Root)).

%!  propagator(+Goal, +Cost, +Event, +Cells, +Owner)// is semidet.
%   Runs clpfd:propagate//2 on Goal, now and whenever Event (value, bounds or domain) happens to
%   one of Cells. Cost (cheap, linear or costly) says how urgently.

propagator(Goal, Cost, Event, Cells, Owner) -->
    { Propagator = propagator(Retired, Cost, Goal, Owner),
      add_part(Owner, Retired),
      (   event_slot(Event, Slot)
      ->  watch(Cells, Slot, Propagator)
      ;   domain_error(propagator_event, Event)
      )
    },
    wake([Propagator]).

event_slot(value, 3).
event_slot(bounds, 4).
event_slot(domain, 5).

watch([], _, _).
watch([cell(X, _)|Cells], Slot, Propagator) :-
    (   get_attr(X, clpfd, Attribute)
    ->  arg(Slot, Attribute, Watchers0),
        skip_retired(Watchers0, Watchers),
        setarg(Slot, Attribute, [Propagator|Watchers])
    ;   true
    ),
    watch(Cells, Slot, Propagator).

skip_retired([], []).
skip_retired([Propagator|Later], Watchers) :-
    Propagator = propagator(Retired, _, _, _),
    (   var(Retired)
    ->  Watchers = [Propagator|Later]
    ;   skip_retired(Later, Watchers)
    ).

add_part(owner(_, Group), Part) :-
    Group = group(Parts),
    setarg(1, Group, [Part|Parts]).

%!  retire(+Propagator) is det.
%   Propagator does not run again: it holds for all the values that are left.

:- inline(retire/1).
retire(Propagator) :-
    Propagator = propagator(retired, _, _, _).

%!  revise(+Propagator, +Goal) is det.
%   From now on Propagator runs Goal, on the same events.

:- inline(revise/2).
revise(Propagator, Goal) :-
    setarg(3, Propagator, Goal).

%!  replace(+Propagator, -Owner) is det.
%   Retires Propagator. Owner is for the simpler propagators that take over from it.

:- inline(replace/2).
replace(Propagator, Owner) :-
    Propagator = propagator(retired, _, _, Owner).

%!  part_owner(+Owner, -Part) is det.
%   Part is an owner within Owner, whose propagators withdraw/1 can retire by themselves.

part_owner(Owner, owner(Constraint, Group)) :-
    Owner = owner(Constraint, _),
    Group = group([]),
    add_part(Owner, Group).

%!  withdraw(+Owner) is det.
%   Retires all the propagators of Owner and of its parts.

withdraw(owner(_, group(Parts))) :-
    retire_parts(Parts).

retire_parts([]).
retire_parts([Part|Parts]) :-
    (   var(Part)
    ->  Part = retired
    ;   Part = group(Inner)
    ->  retire_parts(Inner)
    ;   true
    ),
    retire_parts(Parts).

%!  afterwards(:Goal)// is det.
%   Calls Goal when propagation has ended. Unlike a propagator, it may do anything.

afterwards(Goal) -->
    [call(Goal)].

%!  pending_constraints(+Attribute, -Constraints) is det.
%   Constraints has the constraint of each live propagator in Attribute, so some may recur.

pending_constraints(fd(_, _, OnValue, OnBounds, OnDomain, _), Constraints) :-
    pending(OnValue, [], Constraints1),
    pending(OnBounds, Constraints1, Constraints2),
    pending(OnDomain, Constraints2, Constraints).

pending([], Constraints, Constraints).
pending([propagator(Retired, _, _, owner(Constraint, _))|Watchers], Constraints0, Constraints) :-
    (   var(Retired)
    ->  pending(Watchers, [Constraint|Constraints0], Constraints)
    ;   pending(Watchers, Constraints0, Constraints)
    ).

%!  degree(?X, -Degree) is det.
%   Degree live propagators wait on X.

degree(X, Degree) :-
    (   get_attr(X, clpfd, Attribute)
    ->  pending_constraints(Attribute, Constraints),
        length(Constraints, Degree)
    ;   Degree = 0
    ).

                /* Propagation */

%!  settle(+Events, +Tail) is semidet.
%   Propagates the events in the open list Events-Tail until nothing changes.

% There is one queue for each cost. Each loop empties its own queue, and describes what it leaves
% to the next loop. The variable Run identifies this propagation.
settle(Events, Tail) :-
    run_cheap(Events, Tail, Run, Jobs, JobsTail),
    (   var(Jobs)
    ->  true
    ;   run_linear(Jobs, JobsTail, Run, Rest, RestTail),
        run_costly(Rest, RestTail, Run, Goals, []),
        call_all(Goals)
    ).

run_cheap(Queue, Tail0, Run) -->
    (   { var(Queue) }
    ->  []
    ;   { Queue = [Event|Later] },
        event(Event, Run, Tail0, Tail),
        run_cheap(Later, Tail, Run)
    ).

run_linear(Queue, Tail0, Run) -->
    (   { var(Queue) }
    ->  []
    ;   { Queue = [Job|Later] },
        (   { Job = run(linear, Propagator) }
        ->  { run(Propagator, linear, Run, Tail0, Tail) }
        ;   { Tail = Tail0 },
            [Job]
        ),
        run_linear(Later, Tail, Run)
    ).

run_costly(Queue, Tail0, Run) -->
    (   { var(Queue) }
    ->  []
    ;   { Queue = [Job|Later] },
        (   { Job = run(costly, Propagator) }
        ->  { run(Propagator, costly, Run, Jobs, JobsTail),
              run_linear(Jobs, JobsTail, Run, Tail0, Tail)
            }
        ;   { Tail = Tail0 },
            [Job]
        ),
        run_costly(Later, Tail, Run)
    ).

run(Propagator, Cost, Run) -->
    { Propagator = propagator(Retired, _, Goal, _) },
    (   { var(Retired) }
    ->  { setarg(2, Propagator, Cost),
          clpfd:propagate(Goal, Propagator, Events, Tail)
        },
        run_cheap(Events, Tail, Run)
    ;   []
    ).

call_all([]).
call_all([Job|Jobs]) :-
    (   Job = run(Cost, _)
    ->  domain_error(propagator_cost, Cost)
    ;   call(Job)
    ),
    call_all(Jobs).

% An event is dropped when a later one, which wakes at least as much, is already in the queue.
event(fixed(Cell), _, Tail0, Tail) -->
    { Cell = cell(X, dom(Value, _, _)) },
    (   { get_attrs(X, Attributes) }
    ->  bind(Attributes, X, Cell, Value, Tail0, Tail)
    ;   { Tail = Tail0 }
    ).
event(bounds(cell(X, Now), dom(Min, Max, _)), Run, Tail0, Tail) -->
    { Now = dom(MinNow, MaxNow, _),
      (   Min == MinNow,
          Max == MaxNow,
          get_attr(X, clpfd, Attribute),
          affordable(Now, Attribute, Run)
      ->  Attribute = fd(_, _, _, OnBounds, OnDomain, _),
          wake(OnDomain, Tail0, Tail1),
          wake(OnBounds, Tail1, Tail)
      ;   Tail = Tail0
      )
    }.
event(holes(cell(X, Now), Then), Run, Tail0, Tail) -->
    { (   get_attr(X, clpfd, Attribute),
          Attribute = fd(_, _, _, _, OnDomain, _),
          OnDomain \== [],
          same_term(Now, Then),
          affordable(Now, Attribute, Run)
      ->  wake(OnDomain, Tail0, Tail)
      ;   Tail = Tail0
      )
    }.
event(run(Cost, Propagator), _, Tail, Tail) -->
    [run(Cost, Propagator)].
event(call(Goal), _, Tail, Tail) -->
    [Goal].

% A variable that no other solver watches is bound at once, and with no hook. If the cell is not
% its own, X has just been unified, and the hook that is about to run will take over.
bind(Attributes, X, Cell, Value, Tail0, Tail) -->
    (   { Attributes = att(clpfd, Attribute, []),
          owns(Attribute, Cell)
        }
    ->  { del_attrs(X),
          X = Value,
          wake_all(Attribute, Tail0, Tail)
        }
    ;   { get_attr(X, clpfd, Attribute),
          owns(Attribute, Cell)
        }
    ->  { wake_all(Attribute, Tail0, Tail) },
        [X = Value]
    ;   { Tail = Tail0 }
    ).

:- inline(owns/2).
owns(Attribute, Cell) :-
    Attribute = fd(Own, _, _, _, _, _),
    same_term(Own, Cell).

wake_all(fd(_, _, OnValue, OnBounds, OnDomain, _)) -->
    wake(OnValue),
    wake(OnDomain),
    wake(OnBounds).

wake([]) -->
    [].
wake([Propagator|Watchers]) -->
    { Propagator = propagator(Retired, Cost, Goal, _) },
    (   { nonvar(Retired) }
    ->  []
    ;   { Cost == cheap }
    ->  clpfd:propagate(Goal, Propagator)
    ;   { Cost == queued }
    ->  []
    ;   { setarg(2, Propagator, queued) },
        [run(Cost, Propagator)]
    ),
    wake(Watchers).

% X #> Y, Y #> X can push bounds for ever, or for as good as ever. So in one propagation a very
% wide domain wakes its propagators only so often, and less often still if it is infinite or its
% bound is growing huge. That loses pruning, never a constraint.
affordable(dom(Min, Max, Shape), Attribute, Run) :-
    (   integer(Shape)
    ->  true
    ;   integer(Min),
        integer(Max)
    ->  (   Max - Min < 1 << 20
        ->  true
        ;   spend(1, Attribute, Run)
        )
    ;   (   integer(Min)
        ->  Price is 20 + msb(abs(Min) + 1)
        ;   integer(Max)
        ->  Price is 20 + msb(abs(Max) + 1)
        ;   Price = 20
        ),
        spend(Price, Attribute, Run)
    ).

spend(Price, Attribute, Run) :-
    (   arg(6, Attribute, spent(Earlier, Spent0)),
        Earlier == Run
    ->  Spent0 < 2000,
        Spent is Spent0 + Price
    ;   Spent = Price
    ),
    setarg(6, Attribute, spent(Run, Spent)).

                /* Unification */

%!  unified(+Attribute, ?Other) is semidet.
%   The variable that had Attribute has been unified with Other.

unified(Attribute, Other) :-
    Attribute = fd(Cell, _, _, _, _, _),
    (   integer(Other)
    ->  contains(Cell, Other),
        setarg(2, Cell, dom(Other, Other, 1)),
        wake_all(Attribute, Events, Tail),
        settle(Events, Tail)
    ;   nonvar(Other)
    ->  type_error(integer, Other)
    ;   get_attr(Other, clpfd, Existing)
    ->  (   Existing = fd(_, user, [], [], [], _)
        ->  put_attr(Other, clpfd, Attribute),
            merge(Existing, Attribute, Events, Tail)
        ;   merge(Attribute, Existing, Events, Tail)
        ),
        settle(Events, Tail)
    ;   attach(Other, Attribute)
    ).

% One cell is given up, and its constraints are posted again. Posting sees that two operands are
% the same variable, so no propagator has to look out for that.
merge(Lost, fd(Cell, _, _, _, _, _)) -->
    { Lost = fd(cell(_, Domain), _, _, _, _, _),
      pending_constraints(Lost, Constraints),
      withdraw_each(Constraints, Withdrawn)
    },
    restrict(Cell, Domain),
    post_each(Withdrawn).

withdraw_each([], []).
withdraw_each([constraint(Shown, Poster, Root, _)|Constraints], Withdrawn) :-
    Root = group(Parts),
    (   Parts == []
    ->  Withdrawn = Later
    ;   retire_parts(Parts),
        setarg(1, Root, []),
        Withdrawn = [Shown-Poster|Later]
    ),
    withdraw_each(Constraints, Later).

post_each([]) -->
    [].
post_each([Shown-Poster|Constraints]) -->
    post(Shown, Poster),
    post_each(Constraints).
