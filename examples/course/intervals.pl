/*  Chapter 5: an interval solver with a propagation queue, over the integers 0 to 100.

        ?- post(sum(X, Y, 10)), within(X, 7, 100), within(Y, 3, 100).
        X = 7,
        Y = 3.

    The attribute is range(Low, High, Constraints), where Low < High and Constraints are those that
    mention the variable. The queue of constraints to revise is a difference list: a grammar rule
    that gives a constraint puts it at the back.

    Invariant: a constraint that is not in the queue cannot narrow any range.
*/

:- module(intervals, [within/3, post/1, bounds/3, narrow/5]).

:- multifile revise/3.

%!  within(?X, +Low, +High) is semidet.
%   X is an integer from Low to High.

within(X, Low, High) :-
    narrow(X, Low, High, Queue, Back),
    propagate(Queue, Back).

%!  post(+Constraint) is semidet.
%   Constraint holds: less(X, Y), sum(X, Y, Z), or another that revise//1 has a rule for.

post(Constraint) :-
    term_variables(Constraint, Vars),
    maplist(watch([Constraint]), Vars),
    propagate([Constraint|Back], Back).

watch(New, Var) :-
    range(Var, Low, High, Old),
    append(New, Old, Constraints),
    put_attr(Var, intervals, range(Low, High, Constraints)).

propagate(Queue, Back) :-
    (   Queue == Back
    ->  true
    ;   Queue = [Constraint|Rest],
        revise(Constraint, Back, NewBack),
        propagate(Rest, NewBack)
    ).

revise(less(X, Y)) -->
    { bounds(X, LowX, _),
      bounds(Y, _, HighY)
    },
    narrow(X, 0, HighY - 1),
    narrow(Y, LowX + 1, 100).
revise(sum(X, Y, Z)) -->
    { bounds(X, LowX, HighX),
      bounds(Y, LowY, HighY),
      bounds(Z, LowZ, HighZ)
    },
    narrow(Z, LowX + LowY, HighX + HighY),
    narrow(X, LowZ - HighY, HighZ - LowY),
    narrow(Y, LowZ - HighX, HighZ - LowX).

%!  bounds(?X, -Low, -High) is semidet.
%   X is known to lie from Low to High.

bounds(X, Low, High) :-
    range(X, Low, High, _).

range(X, Low, High, Constraints) :-
    (   get_attr(X, intervals, Range)
    ->  true
    ;   var(X)
    ->  Range = range(0, 100, [])
    ;   integer(X),
        between(0, 100, X),
        Range = range(X, X, [])
    ),
    Range = range(Low, High, Constraints).

%!  narrow(?X, +Low, +High)// is semidet.
%   Cuts the range of X down to the expressions Low and High. If that changes it, the constraints of
%   X join the queue.

narrow(X, AtLeast, AtMost) -->
    { range(X, Low0, High0, Constraints),
      Low is max(Low0, AtLeast),
      High is min(High0, AtMost),
      Low =< High
    },
    (   { nonvar(X) }
    ->  []
    ;   { set_range(X, Low, High, Constraints) },
        (   { Low-High == Low0-High0 }
        ->  []
        ;   enqueue(Constraints)
        )
    ).

set_range(X, Low, High, Constraints) :-
    (   Low =:= High
    ->  del_attr(X, intervals),
        X = Low
    ;   put_attr(X, intervals, range(Low, High, Constraints))
    ).

enqueue(Constraints, Back, NewBack) :-
    append(Constraints, NewBack, Back).

attr_unify_hook(range(Low, High, Constraints), Other) :-
    (   var(Other)
    ->  watch(Constraints, Other)
    ;   true
    ),
    enqueue(Constraints, Queue, Middle),
    narrow(Other, Low, High, Middle, Back),
    propagate(Queue, Back).

% A constraint is shown by the first of its variables.
attribute_goals(X) -->
    { get_attr(X, intervals, range(Low, High, Constraints)),
      include(starts_with(X), Constraints, Own),
      sort(Own, Distinct)
    },
    [within(X, Low, High)],
    foldl(post_goal, Distinct).

starts_with(X, Constraint) :-
    term_variables(Constraint, [First|_]),
    First == X.

post_goal(Constraint) -->
    [post(Constraint)].
