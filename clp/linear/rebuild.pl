/*  Working out rows of floats again, from the equations as they were posted.

    The simplex method cannot always choose a large pivot. A small one costs digits, and later
    pivots do not bring them back: in the end a coefficient that should be zero is taken for a
    pivot, and the tableau is nonsense. So tableau.pl watches for sums that cancel almost to
    nothing, and before anything is concluded from such a row, it and all that are linked to it are
    rebuilt. Their errors then depend on which unknowns are basic, and no longer on the way there.

    Each basic unknown holds one posted equation, its source, and a pivot hands that on. Solving the
    sources for the same basic unknowns gives the same rows but for rounding. Parameters stay where
    they stand.
*/

:- module(linear_rebuild, [rebuild/1]).

:- use_module(store).
:- use_module(tableau).
:- use_module(links).

%!  rebuild(+Doubted) is det.
%   Works out the rows that are linked to the unknowns in Doubted. If the sources cannot be solved
%   for the basic unknowns, the rows stay as they are.

rebuild(Doubted) :-
    set_trust(sound),
    ignore(solve_again(Doubted)).

solve_again(Doubted) :-
    linked_unknowns(sources, Doubted, seen(_), Unknowns),
    maplist(forget_users, Unknowns),
    convlist(unsolve, Unknowns, Basics),
    maplist(arg(3), Basics, Sources),
    maplist(count_mentions, Sources),
    map_list_to_pairs(turn, Sources, Turns),
    keysort(Turns, InOrder),
    maplist(solve_source, InOrder),
    maplist(keep_value, Basics),
    maplist(refresh_if_bounded, Unknowns).

forget_users(Unknown) :-
    set_users(Unknown, []),
    set_watchers(Unknown, []),
    set_uses(Unknown, 0).

% An unknown that is to be solved for is marked with the number of times that sources mention it.
unsolve(Unknown, basic(Unknown, State, Source)) :-
    source(Unknown, Source),
    Source \== none,
    state(Unknown, State),
    set_state(Unknown, at(0, 0)),
    set_mark(Unknown, mentions(0)).

count_mentions(source(_, Terms)) :-
    include(is_unsolved, Terms, Unsolved),
    maplist(count_mention, Unsolved).

is_unsolved(t(_, _, Unknown)) :-
    mark(Unknown, mentions(_)).

count_mention(t(_, _, Unknown)) :-
    mark(Unknown, mentions(Count0)),
    Count is Count0 + 1,
    set_mark(Unknown, mentions(Count)).

% Short equations go first. One with an unknown of its own, such as a slack, only defines that. It
% goes last, and so adds no error to the others.
turn(source(_, Terms), Turn) :-
    include(is_unsolved, Terms, Unsolved),
    (   member(t(Id, _, Unknown), Unsolved),
        mark(Unknown, mentions(1))
    ->  Turn = last(Id)
    ;   length(Unsolved, Turn)
    ).

solve_source(Turn-Source) :-
    Source = source(Constant0, Terms0),
    expand(Terms0, Constant0, Terms, Constant),
    (   Turn = last(Id)
    ->  memberchk(t(Id, Coefficient, Subject), Terms)
    ;   include(is_unsolved, Terms, Unsolved),
        largest_term(Unsolved, t(_, Coefficient, Subject))
    ),
    solve_for(Subject, Coefficient, Constant, Terms),
    set_source(Subject, Source).

% A variable may have been bound to that value.
keep_value(basic(Unknown, State, _)) :-
    (   State = row(_, [])
    ->  set_state(Unknown, State)
    ;   true
    ).

refresh_if_bounded(Unknown) :-
    (   bounds(Unknown, none, none)
    ->  true
    ;   refresh(Unknown)
    ).
