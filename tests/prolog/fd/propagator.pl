% A user's own propagators, through library(fd/propagator).

:- use_module('../harness').
:- use_module(library(clpfd)).
:- use_module(library(fd/propagator)).
:- use_module(fixtures/brute_force).

:- multifile clpfd:propagate//2.

% X and Y have the same parity.
same_parity(X, Y) :-
    post_constraint(same_parity(X, Y), post_parity(X, Y)).

post_parity(X, Y, Owner) -->
    { cells([X, Y], [A, B]) },
    propagator(parity(A, B), cheap, value, [A, B], Owner).

% Notes each run of a propagator that does nothing else.
watched(Name, Cost, Event, X) :-
    post_constraint(watched(Name, Cost, Event, X), post_watch(Name, Cost, Event, X)).

post_watch(Name, Cost, Event, X, Owner) -->
    { cell(X, Cell) },
    propagator(note(Name), Cost, Event, [Cell], Owner).

clpfd:propagate(parity(A, B), Self) -->
    (   { bounds(A, Value, Value), Other = B
        ;   bounds(B, Value, Value), Other = A
        }
    ->  { replace(Self, Owner),
          auxiliary(Half)
        },
        linear(=, [2*Half, -1*Other], Value, Owner)
    ;   []
    ).
clpfd:propagate(note(Name), _) -->
    { write(Name) }.

test('a constraint of your own agrees with brute force') :-
    for_seeds(20, agrees([X, Y], same_parity(X, Y), (X - Y) mod 2 =:= 0)).
test('it is shown once, and no more when it has retired') :-
    same_parity(X, Y),
    copy_term(X-Y, A-B, [Goal]),
    strip_module(Goal, _, Shown),
    Shown == same_parity(A, B),
    X = 1, Y = 3,
    copy_term(X-Y, _, []).
test('each event wakes its own propagators') :-
    X in 1..9,
    prints((watched(v, cheap, value, X), watched(b, cheap, bounds, X)), vb),
    prints(watched(d, cheap, domain, X), d),
    prints(X #\= 5, d),
    prints(X #> 2, db),
    prints(X #> 1, ''),
    prints(X = 3, vdb).
test('cheap propagators run first, and queued ones once') :-
    [X, Y] ins 1..9, X #< Y, X + 3 #< Y,
    prints(( watched(1, cheap, bounds, Y), watched(2, linear, bounds, Y),
             watched(3, costly, bounds, Y)
           ), '123'),
    prints(X #> 2, '123').
test('an unknown event or cost is an error') :-
    throws(watched(a, cheap, often, _), domain_error(propagator_event, often)),
    throws(watched(a, free, value, _), domain_error(propagator_cost, free)).
