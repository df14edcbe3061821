/*  Keeping constraints solved while a program runs.

        p(X) ; member(X, [a, b]).
        q(X) ; member(X, [b, c]).
        :- p(X), q(X).
        X = b

    A constraint is posted when its clause is entered, and its component (components.pl) wakes when
    a variable of it is bound or a PST of it grows. Either way the literals are settled:

      1. Those that one clause fits are unfolded in place (propagate.pl).
      2. The rest are joined with the components that they touch, and split by shared variables.
      3. Each group is tested. If it has no solution, the unification fails. If only one clause of a
         literal leads to a solution, that is unfolded in place too, and settling starts again.

    The test is the unfold/fold transformation (transform.pl). Most groups are so small that looking
    for two solutions (witness.pl) gives the same verdict sooner, so that is tried first. Only the
    verdict is kept: the generated predicates are garbage unless somebody asks to see them.

    Invariant: every component has a solution, provided that its waiting literals come true.

    The global variable cup_agenda is `idle`, or lists the literals that woke while others were
    being settled or a clause was being entered.
*/

:- module(cup_store, [post/1, hold/1, release/2]).

:- use_module('../domains').
:- use_module('../pst/graph').
:- use_module(components).
:- use_module(literals).
:- use_module(program).
:- use_module(propagate).
:- use_module(settings).
:- use_module(timer).
:- use_module(witness).
:- autoload(prolog_goals, [hand_over/2, residual_goal/2]).
:- autoload(simplify, [transformed_verdict/2]).

:- nb_setval(cup_agenda, idle).

%!  post(+Literals) is nondet.
%   Adds Literals to the constraints. Only another solver that they wake can leave a choice point.

post(Literals) :-
    hold(Outer),
    release(Outer, Literals).

%!  hold(-Outer) is det.
%   Until release/2, woken constraints are only noted.

hold(Outer) :-
    b_getval(cup_agenda, Outer),
    (   Outer == idle
    ->  b_setval(cup_agenda, [])
    ;   true
    ).

%!  release(+Outer, +Literals) is nondet.
%   Settles Literals and all that woke since hold/1, unless an earlier hold is still on.

release(Outer, Literals) :-
    b_getval(cup_agenda, Woken),
    (   Outer \== idle
    ->  append(Literals, Woken, Agenda),
        b_setval(cup_agenda, Agenda)
    ;   Woken == [],
        Literals == []
    ->  b_setval(cup_agenda, idle)
    ;   notice_prolog_changes,
        timed(settle(Literals)),
        b_setval(cup_agenda, idle)
    ).


% Waking

attr_unify_hook(Component, Other) :-
    (   var(Other),
        \+ get_attr(Other, pst, _),
        \+ live_component(Other, _)
    ->  put_attr(Other, cup_store, Component)
    ;   wake(Component, Other)
    ).

:- multifile pst_graph:growth_watcher/2.

pst_graph:growth_watcher(cup_store, wake).

wake(Component, _) :-
    Component = component(Retired, Literals, _),
    (   var(Retired)
    ->  retire(Component),
        post(Literals)
    ;   true
    ).

attribute_goals(Variable) -->
    (   { live_component(Variable, Component) }
    ->  { Component = component(shown, Literals, _),
          residual_goal(Literals, Goal)
        },
        [Goal]
    ;   []
    ).


% Settling

settle(Posted) :-
    b_getval(cup_agenda, Woken),
    append(Posted, Woken, Literals),
    (   Literals == []
    ->  true
    ;   b_setval(cup_agenda, []),
        term_attvars(Literals, Attributed),
        shared_with_other_solvers(Attributed, Guarded),
        catch(propagate_to_the_end(Literals, Guarded, Items),
              cup_endless,
              propagate(Literals, Guarded, 0, _, Items)),
        keep_our_own(Items, Kept),
        (   b_getval(cup_agenda, []),
            same_length(Items, Kept)
        ->  groups(Items, Groups),
            test_groups(Groups, Steps),
            take_steps(Steps, Next)
        ;   pairs_values(Kept, Next)
        ),
        settle(Next)
    ).

keep_our_own(Items, Kept) :-
    (   member(waiting-Literal, Items),
        nonvar(Literal),
        Literal = 'Prolog goal'(_, _)
    ->  hand_over(Items, Kept)
    ;   Kept = Items
    ).

% Steps that seem endless are undone, and the transformation gets the literals as they were.
propagate_to_the_end(Literals, Guarded, Items) :-
    once(setting(variable_bound, Bound)),
    Limit is max(5000, 10 * Bound),
    propagate(Literals, Guarded, Limit, Steps, Items),
    (   Steps < Limit
    ->  true
    ;   throw(cup_endless)
    ).

shared_with_other_solvers([], []).
shared_with_other_solvers([Variable|Variables], Guarded) :-
    (   get_attrs(Variable, Slots),
        only_ours(Slots)
    ->  Guarded = Rest
    ;   Guarded = [Variable|Rest]
    ),
    shared_with_other_solvers(Variables, Rest).

only_ours([]).
only_ours(att(Module, _, Slots)) :-
    ours(Module),
    only_ours(Slots).

ours(pst).
ours(cup_store).
ours(cup_writer).

groups(Items, Groups) :-
    units(Items, Units),
    group_by_variables(Units, Groups).

units([], []).
units([Kind-Literal|Items], [Variables-[Kind-Literal]|Units]) :-
    deep_variables(Literal, Variables),
    absorb_components(Variables, Units, Rest),
    units(Items, Rest).

absorb_components([], Units, Units).
absorb_components([Variable|Variables], Units, Tail) :-
    (   live_component(Variable, Component)
    ->  retire(Component),
        Component = component(_, Literals, Own),
        maplist(literal_item, Literals, Items),
        Units = [Own-Items|Rest]
    ;   Units = Rest
    ),
    absorb_components(Variables, Rest, Tail).

% Every group is tested and stored before a step binds anything, since a binding may reach another
% group by way of another solver.
test_groups([], []).
test_groups([Variables-Items|Groups], Steps) :-
    verdict(Items, Verdict),
    (   Verdict \== open
    ->  Steps = [Verdict|Rest]
    ;   Steps = Rest,
        (   Variables == [],
            \+ memberchk(waiting-_, Items)
        ->  true
        ;   pairs_values(Items, Literals),
            add_component(Variables, Literals)
        )
    ),
    test_groups(Groups, Rest).

% Verdict is `open`, unfold(Item, Id, OtherItems) or becomes(Equation, Literals).
verdict(Items, Verdict) :-
    (   choose(Items, Choice, Others)
    ->  (   Choice = cases([_], finite)-_
        ->  Verdict = unfold(Choice, 1, Others)
        ;   tracing_transformation
        ->  traced_verdict(Items, [Choice|Others], Verdict)
        ;   witness_verdict([Choice|Others], Found)
        ->  Found \== unsatisfiable,
            Verdict = Found
        ;   pairs_values(Items, Literals),
            transformed_verdict(Literals, Verdict)
        )
    ;   Verdict = open
    ).

% The search can force any literal, not just the best, and a trace must not change what is bound.
traced_verdict(Items, Sorted, Verdict) :-
    pairs_values(Items, Literals),
    transformed_verdict(Literals, Shown),
    (   Shown == open,
        witness_verdict(Sorted, Step),
        compound(Step)
    ->  Verdict = Step
    ;   Verdict = Shown
    ).

take_steps([], []).
take_steps([Step|Steps], Literals) :-
    take_step(Step, Literals, Rest),
    take_steps(Steps, Rest).

take_step(unfold(Kind-Literal, Id, Others), Literals, Tail) :-
    pairs_values(Others, OtherLiterals),
    append(OtherLiterals, Tail, Rest),
    commit_to(Kind, Literal, Id, Literals, Rest).
take_step(becomes(Left = Right, Body), Literals, Tail) :-
    Left = Right,
    append(Body, Tail, Literals).
