/*  Tasks that share time or space: serialized/2, cumulative/1,2 and disjoint2/1.

    cumulative/2 uses a time table. Wherever a task starts, it surely runs from its latest start to
    its earliest end. Those parts add up to a profile, a list of step(From, To, Height), and a task
    cannot overlap a step that has no room for it.
*/

:- module(fd_schedule, [serialized/2, cumulative/1, cumulative/2, disjoint2/1]).

:- use_module(operators).
:- use_module(cell).
:- use_module(domain).
:- use_module(expression).
:- use_module(linear).
:- use_module(store).
:- autoload(reify, [formula/4]).

:- multifile clpfd:propagate//2.

%!  serialized(+Starts, +Durations) is semidet.
%   Of any two tasks with these Starts and Durations, which are integers from 0 up, one ends by the
%   time the other starts.

serialized(Starts, Durations) :-
    must_be(list(integer), Durations),
    post_constraint(clpfd:serialized(Starts, Durations), one_at_a_time(Starts, Durations)).

one_at_a_time(Starts, Durations, Owner) -->
    { cells(Starts, Cells),
      maplist(=<(0), Durations),
      pairs_keys_values(Tasks, Cells, Durations)
    },
    each_pair(Tasks, tasks_apart(Owner)).

each_pair([], _) -->
    [].
each_pair([Item|Items], Constraint) -->
    foldl(call(Constraint, Item), Items),
    each_pair(Items, Constraint).

tasks_apart(Owner, X-LengthX, Y-LengthY) -->
    (   { same_term(X, Y) }
    ->  { min(LengthX, LengthY) =:= 0 }
    ;   propagator(either_first(X, LengthX, Y, LengthY), cheap, bounds, [X, Y], Owner)
    ).

%!  disjoint2(+Rectangles) is semidet.
%   No two of Rectangles overlap. Each is a term F(X, Width, Y, Height), with any name F.

disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    maplist(rectangle, Rectangles, Boxes),
    post_constraint(clpfd:disjoint2(Rectangles), no_overlap(Boxes)).

rectangle(Rectangle, Box) :-
    must_be(compound, Rectangle),
    (   Rectangle =.. [_|Box],
        Box = [_, _, _, _]
    ->  cells(Box, _)
    ;   domain_error(rectangle, Rectangle)
    ).

no_overlap(Boxes, Owner) -->
    each_pair(Boxes, boxes_apart(Owner)).

boxes_apart(Owner, [X1, W1, Y1, H1], [X2, W2, Y2, H2]) -->
    formula((X1 + W1 #=< X2 #\/ X2 + W2 #=< X1) #\/ (Y1 + H1 #=< Y2 #\/ Y2 + H2 #=< Y1), Owner).

%!  cumulative(+Tasks) is semidet.
%   As cumulative/2 with a limit of 1.

cumulative(Tasks) :-
    post_constraint(clpfd:cumulative(Tasks), share(Tasks, 1)).

%!  cumulative(+Tasks, +Options) is semidet.
%   Each task(Start, Duration, End, Use, Name) has a positive Duration and a Use from 0 up. At no
%   time do the running tasks use more than the option limit(Limit), which is 1 by default.

cumulative(Tasks, Options) :-
    must_be(list, Options),
    maplist(must_be(nonvar), Options),
    (   Options == []
    ->  Limit = 1
    ;   Options = [limit(Limit)]
    ->  true
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    post_constraint(clpfd:cumulative(Tasks, Options), share(Tasks, Limit)).

share(Terms, Limit, Owner) -->
    { must_be(list, Terms),
      cell(Limit, Capacity)
    },
    tasks(Terms, Capacity, Owner, Tasks, Cells),
    propagator(time_table(Tasks, Capacity, Cells), costly, bounds, [Capacity|Cells], Owner).

tasks([], _, _, [], []) -->
    [].
tasks([Term|Terms], Capacity, Owner, [task(S, D, E, U)|Tasks], [S, D, E, U|Cells]) -->
    (   { nonvar(Term),
          Term = task(Start, Duration, End, Use, _)
        }
    ->  { cells([Start, Duration, End, Use], [S, D, E, U]) },
        at_least(D, 1),
        at_least(U, 0),
        compare_sides(=, Start + Duration, End, Owner),
        linear(=<, [1*U, -1*Capacity], 0, Owner)
    ;   { must_be(nonvar, Term),
          type_error(task, Term)
        }
    ),
    tasks(Terms, Capacity, Owner, Tasks, Cells).

                /* The propagators */

% X + LengthX =< Y or Y + LengthY =< X. While both can hold, each task still rules out the starts
% at which the other would be sure to overlap it.
clpfd:propagate(either_first(X, LengthX, Y, LengthY), Self) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      bound_plus(MinX, LengthX, EndX),
      bound_plus(MinY, LengthY, EndY)
    },
    (   { EndX > MaxY }
    ->  { replace(Self, Owner) },
        linear(=<, [1*Y, -1*X], LengthY, Owner)
    ;   { EndY > MaxX }
    ->  { replace(Self, Owner) },
        linear(=<, [1*X, -1*Y], LengthX, Owner)
    ;   avoid(Y, LengthY, MaxX, EndX),
        avoid(X, LengthX, MaxY, EndY),
        { (   ( MinX == MaxX ; MinY == MaxY )
          ->  retire(Self)
          ;   true
          )
        }
    ).
clpfd:propagate(time_table(Tasks, Capacity, Cells), Self) -->
    { sure_parts(Tasks, Parts, Changes),
      keysort(Changes, Sorted),
      profile(Sorted, 0, Profile, 0, Peak),
      (   all_fixed(Cells)
      ->  retire(Self)
      ;   true
      )
    },
    at_least(Capacity, Peak),
    { bounds(Capacity, _, Limit) },
    (   { integer(Limit) }
    ->  fit_each(Parts, Profile, Limit, Peak)
    ;   []
    ).

% A task of this Length does not both start before To and end after From.
:- inline(avoid/6).
avoid(Start, Length, From, To) -->
    (   { integer(From),
          integer(To),
          From - Length + 1 < To
        }
    ->  { First is From - Length + 1,
          Last is To - 1
        },
        outside(Start, First, Last)
    ;   []
    ).

% Each part(Task, From, To, Height) is what its task surely uses. It is empty unless From < To.
sure_parts([], [], []).
sure_parts([Task|Tasks], [part(Task, From, To, Height)|Parts], Changes) :-
    Task = task(S, _, E, U),
    bounds(S, _, From),
    bounds(E, To, _),
    bounds(U, Height, _),
    (   From < To
    ->  Drop is -Height,
        Changes = [From-Height, To-Drop|Later]
    ;   Changes = Later
    ),
    sure_parts(Tasks, Parts, Later).

profile([], _, [], Peak, Peak).
profile([Time-Change|Changes], Height0, Profile, Peak0, Peak) :-
    Height is Height0 + Change,
    (   Height > 0,
        Changes = [Next-_|_],
        Next > Time
    ->  Profile = [step(Time, Next, Height)|Steps],
        Peak1 is max(Peak0, Height),
        profile(Changes, Height, Steps, Peak1, Peak)
    ;   profile(Changes, Height, Profile, Peak0, Peak)
    ).

fit_each([], _, _, _) -->
    [].
fit_each([Part|Parts], Profile, Limit, Peak) -->
    { Part = part(task(S, D, _, U), _, _, Height),
      bounds(S, MinS, MaxS),
      bounds(D, Length, _),
      bounds(U, _, MaxU)
    },
    (   { MaxU =< Limit - Peak
        ;   MinS == MaxS,
            Height == MaxU,
            bounds(D, _, Length)
        }
    ->  []
    ;   fit(Profile, Part, Length, Limit)
    ),
    fit_each(Parts, Profile, Limit, Peak).

fit([], _, _, _) -->
    [].
fit([step(From, To, Height)|Steps], Part, Length, Limit) -->
    { Part = part(task(S, _, E, U), OwnFrom, OwnTo, Own) },
    (   { OwnFrom =< From,
          To =< OwnTo
        }
    ->  { Room is Limit - Height + Own },
        at_most(U, Room)
    ;   { Height + Own > Limit }
    ->  avoid(S, Length, From, To),
        (   { OwnFrom < To }
        ->  at_most(E, From)
        ;   []
        )
    ;   []
    ),
    fit(Steps, Part, Length, Limit).
