/*  The steps of a run, and the tables of what they show. Their form is described in run.js.

    The tables survive backtracking. The *tip*, which is the latest step on the way from the query
    to the present moment, does not. Each step names the tip as its parent, so the steps form the
    search tree, and a tip that is not the latest step shows that the run has backtracked. No choice
    point is needed to notice that, so no cut can hide it.

    An *aside* is a step that changes nothing and is no part of the tree, such as a failure.
*/

:- module(prolog_explain_recorder,
          [ start_recording/0,
            is_recording/0,
            on_step/1,
            record/3,
            record_if_changed/3,
            record_aside/3,
            record_failure/2,
            record_ending/2,
            tip/1,
            place/1,
            set_place/1,
            pending_pairs/1,
            set_pending_pairs/1,
            deeper/1,
            pooled/3,
            entry/3,
            cut_by/1
          ]).

:- use_module('../watching/interception').
:- use_module('../watching/names').
:- use_module(json).
:- autoload(snapshot, [snapshot/3]).

:- meta_predicate
    on_step(0),
    deeper(0).

%!  entry(?Table, ?Index, ?Text) is nondet.
%   Text is the JSON of entry Index of Table.

%!  cut_by(-Limit) is semidet.
%   Recording has stopped short, at the limit that the atom Limit spells out.

:- dynamic
    entry/3,
    known/4,                                    % Hash, Table, Value, Index
    recording/0,
    cut_by/1.

:- forall(member(Counter, [sources, bindings, constraints, states, steps, characters, time]),
          ( atom_concat('$explain_', Counter, Key), nb_setval(Key, 0) )).
:- nb_setval('$explain_tip', tip(-1, none, none)).      % Step, its state, its clause's bindings
:- nb_setval('$explain_latest', -1).                    % the latest step that is no aside
:- nb_setval('$explain_kind', none).                    % that of the latest step of all
:- nb_setval('$explain_place', none).
:- nb_setval('$explain_caller', []).                    % the names in the clause that made the call
:- nb_setval('$explain_depth', 0).
:- nb_setval('$explain_pairs', []).

limit(steps, 5000, '5000 steps').
limit(characters, 8000000, '8 million characters').
limit(time, 10000, '10 seconds of recording').

%!  start_recording is det.
%!  is_recording is semidet.
%   Steps are recorded from now until a limit is reached.

start_recording :-
    assertz(recording).

is_recording :-
    recording,
    mode(loud).

stop_recording(Limit) :-
    retractall(recording),
    assertz(cut_by(Limit)).

%!  on_step(:Goal) is det.
%   Calls Goal, which records something, unless recording is over.

on_step(Goal) :-
    (   recording
    ->  observing(timed(Goal))
    ;   true
    ).

timed(Goal) :-
    statistics(cputime, Start),
    ignore(Goal),
    statistics(cputime, End),
    Milliseconds is 1000 * (End - Start),
    count(time, Milliseconds, _).

count(Counter, Amount, Before) :-
    atom_concat('$explain_', Counter, Key),
    nb_getval(Key, Before),
    After is Before + Amount,
    nb_setval(Key, After).


% Where the run is

%!  place(-Place) is det.
%!  set_place(+Place) is det.
%   Place is place(Source, Names, Line): the running clause, its variables and its current line.

place(Place) :-
    b_getval('$explain_place', Place).

set_place(Place) :-
    b_setval('$explain_place', Place),
    (   Place = place(_, Names, _)
    ->  b_getval('$explain_caller', Outer),
        append(Names, Outer, Both),
        suggest_names(Both)
    ;   true
    ).

%!  pending_pairs(-Pairs) is det.
%!  set_pending_pairs(+Pairs) is det.
%   Pairs has an object for each pair that is being woken or waits for its turn.

pending_pairs(Pairs) :-
    b_getval('$explain_pairs', Pairs).

set_pending_pairs(Pairs) :-
    b_setval('$explain_pairs', Pairs).

%!  deeper(:Goal) is nondet.
%   Runs Goal one level down, and then returns to the present place.

deeper(Goal) :-
    place(Place),
    b_getval('$explain_depth', Depth),
    Below is Depth + 1,
    b_setval('$explain_depth', Below),
    b_getval('$explain_caller', Outer),
    (   Place = place(_, Names, _)
    ->  b_setval('$explain_caller', Names)
    ;   true
    ),
    call(Goal),
    b_setval('$explain_caller', Outer),
    b_setval('$explain_depth', Depth),
    set_place(Place).

%!  tip(-Step) is det.
%   Step is the number of the tip.

tip(Step) :-
    b_getval('$explain_tip', tip(Step, _, _)).

has_backtracked :-
    tip(Tip),
    \+ nb_getval('$explain_latest', Tip).


% Steps

%!  record(+Kind, +Text, +Members) is det.
%   Adds a step, with the present state. Members are any more that its object has.

record(Kind, Text, Members) :-
    present(State, Locals, Shared),
    add_to_tree(Kind, Text, State, Locals, Shared, Members).

%!  record_if_changed(+Since, +Kind, +Text) is det.
%   As record/3, if there is news: another solution, or a change that no step has shown. Since is
%   what the tip was when the goal began.

record_if_changed(Since, Kind, Text) :-
    present(State, Locals, Shared),
    b_getval('$explain_tip', tip(Tip, OldState, OldLocals)),
    (   \+ has_backtracked,
        State == OldState,
        ( Tip \== Since ; Locals == OldLocals )
    ->  true
    ;   add_to_tree(Kind, Text, State, Locals, Shared, [])
    ).

present(State, Locals, [source-Source, line-Line, locals-array(Locals), state-State]) :-
    place(place(Source, Names, Line)),
    snapshot(Names, State, Locals).

add_to_tree(Kind, Text, State, Locals, Shared, Members) :-
    note_backtracking,
    tip(Parent),
    pending_pairs(Pairs),
    append(Shared, [pairs-array(Pairs)|Members], All),
    add_step(Kind, Text, Parent, All, Step),
    b_setval('$explain_tip', tip(Step, State, Locals)),
    nb_setval('$explain_latest', Step).

note_backtracking :-
    (   has_backtracked
    ->  tip(Tip),
        add_step(undo, '', Tip, [], _),
        nb_setval('$explain_latest', Tip)
    ;   true
    ).

%!  record_aside(+Kind, +Text, +Members) is det.
%!  record_ending(+Kind, +Text) is det.
%   Adds an aside at the tip, or at the latest step if the run has left it for good.

record_aside(Kind, Text, Members) :-
    note_backtracking,
    tip(Tip),
    add_step(Kind, Text, Tip, Members, _).

record_ending(Kind, Text) :-
    nb_getval('$explain_latest', Latest),
    add_step(Kind, Text, Latest, [], _).

%!  record_failure(+Term, +Note) is det.
%   Adds the failure of Term as an aside, unless it only passes on the failure of one of its parts.

record_failure(Term, Note) :-
    (   nb_getval('$explain_kind', fail)
    ->  true
    ;   term_text(Term, [psts(braces)], Text),
        nb_getval('$explain_latest', Latest),
        add_step(fail, Text, Latest, [note-Note], _)
    ).

add_step(Kind, Text, Parent, Members, Step) :-
    recording,
    (   limit(Counter, Most, Limit),
        count(Counter, 0, Used),
        Used >= Most
    ->  stop_recording(Limit),
        fail
    ;   b_getval('$explain_depth', Depth),
        add_entry(steps, object([kind-Kind, text-Text, parent-Parent, depth-Depth|Members]), Step),
        nb_setval('$explain_kind', Kind)
    ).


% Tables

%!  pooled(+Table, +Value, -Index) is det.
%   Entry Index of Table is the JSON Value. Steps share most of what they show.

pooled(Table, Value, Index) :-
    term_hash(Value, Hash),
    (   known(Hash, Table, Value, Found)
    ->  Index = Found
    ;   add_entry(Table, Value, Index),
        assertz(known(Hash, Table, Value, Index))
    ).

add_entry(Table, Value, Index) :-
    json_text(Value, Text),
    atom_length(Text, Length),
    count(characters, Length, _),
    count(Table, 1, Index),
    assertz(entry(Table, Index, Text)).
