/*  The propagation loop: events (cell.pl) wake propagators (store.pl), which cause more events.

    A cheap propagator runs as soon as it is woken. Any other is queued as run(Cost, Propagator),
    and a goal that may do anything as call(Goal).

    Invariants:
      - Propagators never unify constrained variables. Bindings that would wake other solvers wait
        for the fixpoint, so the loop is never entered from inside a propagator.
      - Fixing a cell always wakes its propagators, so every constraint is checked in the end.
*/

:- module(fd_loop, [settle/2, wake//1, wake_all//1, skip_retired/2]).

:- use_module(library(domains)).
:- use_module(budget).
:- use_module(cell).

:- multifile clpfd:propagate//2.

%!  settle(+Events, +Tail) is semidet.
%   Propagates the events in the open list Events-Tail until nothing changes.

% There is one queue for each cost. Each loop empties its own queue, and describes what it leaves
% to the next loop. Run stands for this propagation in budget.pl.
settle(Events, Tail) :-
    new_run(Run),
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
    { Cell = cell(X, dom(Value, _, _), _) },
    bind(X, Cell, Value),
    { wake_all(Cell, Tail0, Tail) }.
event(bounds(Cell, dom(Min, Max, _)), Run, Tail0, Tail) -->
    { Cell = cell(_, dom(MinNow, MaxNow, _), Watchers),
      (   Min == MinNow,
          Max == MaxNow
      ->  Watchers = watchers(_, OnBounds, OnDomain, _, _),
          wake_if_affordable(OnDomain, OnBounds, Cell, Run, Tail0, Tail)
      ;   Tail = Tail0
      )
    }.
event(holes(Cell, Then), Run, Tail0, Tail) -->
    { Cell = cell(_, Now, Watchers),
      (   Now == Then
      ->  Watchers = watchers(_, _, OnDomain, _, _),
          wake_if_affordable(OnDomain, [], Cell, Run, Tail0, Tail)
      ;   Tail = Tail0
      )
    }.
event(run(Cost, Propagator), _, Tail, Tail) -->
    [run(Cost, Propagator)].
event(call(Goal), _, Tail, Tail) -->
    [Goal].

% A variable that no other solver watches is bound at once, and with no hook.
:- inline(bind/5).
bind(X, Cell, Value) -->
    (   { get_attrs(X, Slots),
          Slots = att(clpfd, Own, []),
          same_term(Own, Cell)
        }
    ->  { del_attrs(X),
          X = Value
        }
    ;   [X = Value]
    ).

%!  wake_all(+Cell)// is semidet.
%   Wakes the propagators of the fixed Cell, which lets go of them for the collector to have.

wake_all(Cell) -->
    { Cell = cell(_, _, Watchers) },
    (   { Watchers == none }
    ->  []
    ;   { Watchers = watchers(OnValue, OnBounds, OnDomain, _, _),
          setarg(3, Cell, none)
        },
        wake_some(OnValue),
        wake_some(OnDomain),
        wake_some(OnBounds)
    ).

:- inline(wake_if_affordable/6).
wake_if_affordable(First, Second, Cell, Run) -->
    { bounds(Cell, Min, Max),
      (   integer(Min),
          integer(Max),
          Max - Min < 1024
      ->  Affordable = true
      ;   charge(Cell, Run, Affordable)
      )
    },
    (   { Affordable == false }
    ->  []
    ;   { First == [] }
    ->  wake_and_tidy(Second)
    ;   wake_and_tidy(First),
        wake_and_tidy(Second)
    ).

:- inline(wake_some/3).
wake_some(Propagators) -->
    (   { Propagators == [] }
    ->  []
    ;   wake(Propagators)
    ).

%!  wake(+Propagators)// is semidet.
%   Runs those of Propagators that are cheap, and queues the others.

wake([]) -->
    [].
wake([Propagator|Later]) -->
    { Propagator = propagator(Retired, Cost, Goal, _) },
    (   { nonvar(Retired) }
    ->  wake(Later)
    ;   rouse(Cost, Goal, Propagator),
        wake(Later)
    ).

% The same for a list that will be woken again. Each run of retired propagators shrinks to two, so
% they never much outnumber the live ones.
wake_and_tidy([]) -->
    [].
wake_and_tidy([Propagator|Later]) -->
    { Propagator = propagator(Retired, Cost, Goal, _) },
    (   { var(Retired) }
    ->  rouse(Cost, Goal, Propagator),
        wake_and_tidy(Later)
    ;   { starts_retired(Later, Rest),
          starts_retired(Rest, _)
        }
    ->  { skip_retired(Rest, Live),
          setarg(2, Later, Live)
        },
        wake_and_tidy(Live)
    ;   wake_and_tidy(Later)
    ).

:- inline(rouse/5).
rouse(Cost, Goal, Propagator) -->
    (   { Cost == cheap }
    ->  clpfd:propagate(Goal, Propagator)
    ;   { Cost == queued }
    ->  []
    ;   { setarg(2, Propagator, queued) },
        [run(Cost, Propagator)]
    ).

%!  skip_retired(+Propagators, -Live) is det.
%   Live is what is left of Propagators from the first that has not retired.

skip_retired(Propagators, Live) :-
    (   starts_retired(Propagators, Later)
    ->  skip_retired(Later, Live)
    ;   Live = Propagators
    ).

% The type test lets a condition that calls this compile to jumps.
:- inline(starts_retired/2).
starts_retired(Propagators, Later) :-
    nonvar(Propagators),
    Propagators = [First|Later],
    arg(1, First, Retired),
    nonvar(Retired).
