/*  From cu-Prolog clauses to Prolog clauses.

        noun({pos/n}, N) :- or(a(N), not b(N)) ; small(N).

    becomes

        'noun/2'(P, N) :-
            hold(Outer), add_map(P, [pos-n]), release(Outer, [small(N)]),
            ( 'a/1'(N) ; \+ 'b/1'(N) ).

    Between hold/1 and release/2 woken constraints only queue up, so the PSTs of a head and the
    clause's constraint cost one transformation. While tracing, %c or %u is on, each call goes
    through tracer.pl; otherwise nothing is added.
*/

:- module(cup_translate,
          [ translate_clause/3,
            was_inlined/1,
            run/1,
            run_goals/1,
            run_to_cut/2,
            still_in_use/1,
            set_watched/2
          ]).

:- use_module('../pst/graph').
:- use_module(builtins).
:- use_module(program).
:- use_module(settings).
:- use_module(terms).
:- autoload(generated, [is_lent/1]).
:- autoload(tracer, [watch/2, clause_entered/2]).

:- dynamic
    inlined/2,
    watching/0.

%!  translate_clause(+Clause, +Id, -Code) is det.
%   Code is the Prolog clause for chc(Head, Body, Constraint).

translate_clause(chc(Head, Body, Constraint), Id, Code) :-
    once(entry(Head, CodeHead)),
    deep_variables(Head-Constraint, Known),
    pst_nodes(Known, Nodes),
    phrase(( entrance(Nodes, Constraint),
             announcement(Head, Id),
             body(Body, Known)
           ),
           Goals),
    list_conjunction(Goals, CodeBody),
    copy_term_nat((CodeHead :- CodeBody), Code).

entrance([], []) -->
    !.
entrance(Nodes, Constraint) -->
    { partition(is_equation, Constraint, Equations, Literals) },
    [cup_store:hold(Outer)],
    goals(Equations),
    build(Nodes),
    [cup_store:release(Outer, Literals)].

is_equation(Goal) :-
    nonvar(Goal),
    Goal = (_ = _).

announcement(Head, Id) -->
    (   { watching }
    ->  { functor(Head, Name, Arity) },
        [cup_translate:clause_entered(Name/Arity, Id)]
    ;   []
    ).

% A PST is made just before the first goal that needs it. For X = {...} the features go straight
% onto X.
body([], _) -->
    [].
body([Goal|Goals], Known) -->
    { deep_variables(Known-Goal, All),
      append(Known, New, All),
      pst_nodes(New, Nodes)
    },
    (   { is_equation(Goal) }
    ->  [Goal],
        entrance(Nodes, [])
    ;   build(Nodes),
        goals([Goal])
    ),
    body(Goals, All).

build([]) -->
    [].
build([Pst-Map|Nodes]) -->
    [pst_graph:add_map(Pst, Map)],
    build(Nodes).

goals([]) -->
    [].
goals([Goal|Goals]) -->
    { goal_code(Goal, Code) },
    [Code],
    goals(Goals).

% Goals is a list, a clause or a goal.
goals_code(Goals, Code) :-
    (   var(Goals)
    ->  Code = cup_translate:run_goals(Goals)
    ;   Goals == []
    ->  Code = true
    ;   Goals = [Goal|Rest]
    ->  goal_code(Goal, First),
        (   Rest == []
        ->  Code = First
        ;   Code = (First, Second),
            goals_code(Rest, Second)
        )
    ;   goal_code(Goals, Code)
    ).

goal_code(Goal, Code) :-
    (   \+ is_goal(Goal)
    ->  Code = cup_translate:run(Goal)
    ;   builtin(Goal, Meaning)
    ->  note_inlined(Goal),
        (   is_defined(Goal)
        ->  call_code(Goal, Code)
        ;   builtin_code(Meaning, Code)
        )
    ;   call_code(Goal, Code)
    ).

call_code(Goal, Code) :-
    declare(Goal),
    once(entry(Goal, Call)),
    (   watching
    ->  Plain = cup_translate:watch(Goal, cup_code:Call)
    ;   Plain = cup_code:Call
    ),
    functor(Goal, Name, _),
    (   is_lent(Name)
    ->  Code = (Plain, cup_translate:still_in_use(Name))
    ;   Code = Plain
    ).

%!  still_in_use(+Name) is det.
%   Does nothing. But until it has been called for the last time, the garbage collector finds Name,
%   so a generated predicate is not freed while it runs or has clauses left to try.

still_in_use(_).

builtin_code(Meaning, Code) :-
    (   control_code(Meaning, Control)
    ->  Code = Control
    ;   Code = cup_builtins:Meaning
    ).

control_code(inline(Code), Code).
control_code(and(First, Second), (FirstCode, SecondCode)) :-
    goal_code(First, FirstCode),
    goal_code(Second, SecondCode).
control_code(or([Goals|Others]), Code) :-
    (   var(Goals)
    ->  First = ( cup_translate:run_to_cut(Goals, Rest),
                  (   Rest == none
                  ->  true
                  ;   !,
                      cup_translate:run_goals(Rest)
                  )
                )
    ;   goals_code(Goals, First)
    ),
    (   Others == []
    ->  Code = First
    ;   Code = (First ; Second),
        control_code(or(Others), Second)
    ).
control_code(not(Goals), \+ Code) :-
    goals_code(Goals, Code).
control_code(forall(Generator, Test), \+ (GeneratorCode, \+ TestCode)) :-
    goals_code(Generator, GeneratorCode),
    goals_code(Test, TestCode).
control_code(execute(Goals), cup_translate:run_goals(Goals)).
control_code(constrained(Goals, Constraint), (cup_builtins:attach(Constraint), Code)) :-
    goal_code(Goals, Code).

note_inlined(Goal) :-
    functor(Goal, Name, Arity),
    (   inlined(Name, Arity)
    ->  true
    ;   assertz(inlined(Name, Arity))
    ).

%!  was_inlined(+Predicate) is semidet.
%   Name/Arity is a built-in that translated code uses, so defining it calls for a new translation.

was_inlined(Name/Arity) :-
    inlined(Name, Arity),
    !.

%!  run(+Goal) is nondet.
%   Runs a cu-Prolog goal. A cut in it is local.

run(Goal) :-
    expect(callable, Goal, execute/1),
    goal_code(Goal, Code),
    call(Code).

%!  run_goals(+Goals) is nondet.
%   Runs a list of goals, a clause or one goal.

run_goals(Goals) :-
    expect(callable, Goals, execute/1),
    goals_code(Goals, Code),
    call(Code).

%!  run_to_cut(+Goals, -Rest) is nondet.
%   Runs a branch of or/2 as far as its first cut, which is for the calling clause to make. Rest
%   lists the goals after that cut, or is `none` if no cut was met.

run_to_cut(Goals, Rest) :-
    expect(callable, Goals, or/2),
    goal_list(Goals, List),
    (   has_cut(List)
    ->  run_each_to_cut(List, Rest)
    ;   Rest = none,
        run_goals(Goals)
    ).

run_each_to_cut([], none).
run_each_to_cut([Goal|Goals], Rest) :-
    (   Goal == !
    ->  Rest = Goals
    ;   has_cut([Goal])
    ->  builtin(Goal, or(Branches)),
        member(Branch, Branches),
        goal_list(Branch, Inner),
        append(Inner, Goals, All),
        run_each_to_cut(All, Rest)
    ;   run(Goal),
        run_each_to_cut(Goals, Rest)
    ).

%!  set_watched(+Name, +Value) is det.
%   Changes a setting on which it depends whether calls are watched.

set_watched(Name, Value) :-
    change_setting(Name, Value),
    (   setting(trace, off),
        setting(depth_bound, none),
        setting(undefined, fail)
    ->  (   retract(watching)
        ->  recompile_program
        ;   true
        )
    ;   watching
    ->  true
    ;   assertz(watching),
        recompile_program
    ).
