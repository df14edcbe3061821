/*  Watching calls: spy points, the two trace modes, the depth bound of %c and the errors of %u.

        [0>>member(X, [b,c])            a call, with its depth; after `;`, any constraint on it
          <=0-1=member(X, [X|Y]).       its first clause fits
        <<0]member(b, [b,c])            it exits
          <=2-no= fail member.          a call has no answer

    The global variable cup_calls is calls(Depth, Ancestors, Skipping) for the goal being run.
*/

:- module(cup_tracer,
          [ watch/2,
            clause_entered/2,
            spied/2,
            set_spy/2,
            trace_mode/1,
            trace_for_this_query/1,
            start_query/0,
            trace_answer/1,
            common_command/2
          ]).

:- use_module(components).
:- use_module(console).
:- use_module(program).
:- use_module(settings).
:- use_module(writer).
:- autoload(listing, [stored_clause_text/3]).
:- autoload(toplevel, [break/0]).

:- meta_predicate watch(+, 0).

%!  spied(?Name, ?Arity) is nondet.
%   There is a spy point on Name/Arity.

:- dynamic
    spied/2,
    mode_of_query/1.

:- nb_setval(cup_calls, calls(0, [], false)).

%!  set_spy(+Predicate, +Switch) is det.
%   Turns the spy point on Name/Arity `on` or `off`.

set_spy(Name/Arity, Switch) :-
    retractall(spied(Name, Arity)),
    (   Switch == on
    ->  assertz(spied(Name, Arity))
    ;   true
    ).

%!  trace_mode(-Mode) is det.
%   Mode is off, normal or step: that of %t and %s, unless the user has changed it for this query.

trace_mode(Mode) :-
    (   mode_of_query(Changed)
    ->  Mode = Changed
    ;   once(setting(trace, Mode))
    ).

%!  trace_for_this_query(+Mode) is det.
%   Changes the trace mode until start_query/0.

trace_for_this_query(Mode) :-
    retractall(mode_of_query(_)),
    assertz(mode_of_query(Mode)).

%!  start_query is det.
%   Forgets what the user chose while an earlier query ran.

start_query :-
    retractall(mode_of_query(_)),
    b_setval(cup_calls, calls(0, [], false)).

%!  watch(+Goal, :Code) is nondet.
%   Calls Code, the translation of Goal.

watch(Goal, Code) :-
    b_getval(cup_calls, Outer),
    Outer = calls(Depth, Ancestors, Skipping),
    check_defined(Goal),
    check_depth(Depth),
    Below is Depth + 1,
    functor(Goal, Name, Arity),
    (   is_traced(Name/Arity, Skipping)
    ->  call_port(Goal, Outer, Skip),
        b_setval(cup_calls, calls(Below, [Goal|Ancestors], Skip)),
        (   call(Code)
        *-> show_goal('<<~d]~a~n', Depth, Goal)
        ;   show('  <=~d-no= fail ~a.~n', [Depth, Name]),
            fail
        )
    ;   b_setval(cup_calls, calls(Below, [Goal|Ancestors], Skipping)),
        call(Code)
    ),
    b_setval(cup_calls, Outer).

check_depth(Depth) :-
    (   setting(depth_bound, Bound),
        integer(Bound),
        Depth >= Bound
    ->  bound_reached(depth_bound),
        fail
    ;   true
    ).

is_traced(Name/Arity, false) :-
    spied(Name, Arity),
    \+ trace_mode(off).

show(Format, Arguments) :-
    (   trace_mode(off)
    ->  true
    ;   say(Format, Arguments)
    ).

show_goal(Format, Depth, Goal) :-
    goals_text([Goal], GoalText),
    literals_on(Goal, Constraint),
    (   Constraint == []
    ->  Text = GoalText
    ;   goals_text(Constraint, ConstraintText),
        atomic_list_concat([GoalText, ' ; ', ConstraintText], Text)
    ),
    show(Format, [Depth, Text]).

%!  clause_entered(+Predicate, +Id) is det.
%   Shows that the head and the constraint of clause Id fit the goal.

clause_entered(Name/Arity, Id) :-
    b_getval(cup_calls, calls(Below, _, Skipping)),
    functor(Head, Name, Arity),
    (   Below > 0,
        is_traced(Name/Arity, Skipping),
        findall(Each, stored(Head, Each, _, _, _), Ids),
        nth1(Position, Ids, Id),
        stored_clause_text(Name/Arity, Id, Text)
    ->  Depth is Below - 1,
        say('  <=~d-~d=~a~n', [Depth, Position, Text])
    ;   true
    ).

%!  trace_answer(+Query) is det.
%   Shows Query as it has been solved, if goals are being traced.

trace_answer(Query) :-
    (   spied(_, _),
        \+ trace_mode(off)
    ->  term_text(Query, quoted, Text),
        say('success.~n~a~n', [Text])
    ;   true
    ).


% Stepping. Skip is `true` if nothing inside Goal is to be shown.

call_port(Goal, Calls, Skip) :-
    Calls = calls(Depth, Ancestors, _),
    show_goal('[~d>>~a~n', Depth, Goal),
    (   trace_mode(step)
    ->  (   ask('#<trace ?> ', Words)
        ->  true
        ;   Words = [x]
        ),
        step_command(Words, Depth, Ancestors, Next),
        (   Next == ask_again
        ->  call_port(Goal, Calls, Skip)
        ;   Next == skip
        ->  Skip = true
        ;   Skip = false
        )
    ;   Skip = false
    ).

step_command(Words, Depth, Ancestors, Next) :-
    (   Words == [s]
    ->  Next = skip
    ;   Words == [f]
    ->  fail
    ;   Words == [z]
    ->  throw(cup_quit_query)
    ;   Words == [a]
    ->  foldl(show_ancestor, Ancestors, Depth, _),
        Next = ask_again
    ;   common_command(Words, Common)
    ->  Next = Common
    ;   say('Return: go on   a: ancestors   b: break   f: fail this goal   h: help~n', []),
        say('n: normal trace   s: skip this goal   x: no trace   z: quit the query~n', []),
        Next = ask_again
    ).

show_ancestor(Goal, Below, Depth) :-
    Depth is Below - 1,
    show_goal('  ancestor [~d] ~a~n', Depth, Goal).

%!  common_command(+Words, -Next) is semidet.
%   Obeys a command that is the same for goals and transformations. Next is go_on or ask_again.

common_command([], go_on).
common_command([n], go_on) :-
    trace_for_this_query(normal).
common_command([x], go_on) :-
    trace_for_this_query(off).
common_command([b], ask_again) :-
    break,
    trace_for_this_query(step).
