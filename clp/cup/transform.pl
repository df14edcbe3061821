/*  The unfold/fold transformation.

        @ member(A, X), append(X, Y, Z).
        solution = c0(A, X, Y, Z)

    The constraint becomes the definition of a new predicate (definitions.pl). Then, in turn:

      unfold      One literal of a definition is resolved with each of its clauses.
      integrate   The body of each resulting clause is split by shared variables, and each part
                  becomes the definition of a further predicate,
      fold        unless a variant of it has one already, which is then called. This ends recursion.

    A definition is proven by a clause whose callees are all proven. When a pass over the
    definitions proves nothing and leaves nothing untried, those that are still open can only prove
    each other, so they all fail. That is how even(X), odd(X) fails finitely.

    Passes are depth first, to a depth that grows, so an endless branch cannot hide a solution. But
    a bushy tree could hide one that lies deep, so once a run is large each pass is followed by a
    dive, which goes to any depth until the run has doubled.
*/

:- module(cup_transform, [transform/3, unfold_definition/3, resolvents/6]).

:- use_module(definitions).
:- use_module(literals).
:- use_module(propagate).
:- use_module(settings).
:- use_module(witness).
:- autoload(stepper, [show_step/1, before_unfolding/2]).

%!  transform(+Literals, +Effort, -Root) is semidet.
%   Root is the proven definition of Literals, which must carry no attributes but those of PSTs.
%   Fails if they have no solution, or with a warning if the %M bound is reached first. Effort is
%
%       m_solvable      stop when Root is known to have two clauses, or only one
%       readings        make every clause modular, as far as a small budget goes
%       all_modular     make every clause modular, and warn if the bound is reached

transform(Literals, Effort, Root) :-
    new_run(Run),
    define(Run, 0, Literals, Root, _),
    passes(Root, 1, 4, Run),
    field(state, Run, Ending),
    (   Ending == accepted
    ->  accept(Root, Run)
    ;   field(state, Root, proven)
    ->  refine(Effort, Root, Run),
        \+ field(state, Run, rejected)
    ;   Ending == exhausted,
        bound_reached(variable_bound),
        fail
    ).

refine(m_solvable, Root, Run) :-
    limit_budget(Run, 500),
    passes(Root, 2, 4, Run).
refine(readings, Root, Run) :-
    limit_budget(Run, 2000),
    passes(Root, all, 4, Run).
refine(all_modular, Root, Run) :-
    passes(Root, all, 4, Run),
    (   field(state, Run, exhausted)
    ->  bound_reached(variable_bound)
    ;   true
    ).

limit_budget(Run, Limit) :-
    field(budget, Run, Left),
    Budget is min(Left, Limit),
    set_field(budget, Run, Budget).

% The user has stopped the transformation, and takes it as it stands.
accept(Root, Run) :-
    (   field(state, Root, new)
    ->  definition_body(Root, Arguments, Literals),
        new_clause(Run, Arguments, Literals, Clause),
        set_field(clauses, Root, [Clause])
    ;   true
    ).


% Passes. Wanted is how many clauses of a definition are to be proven: 1, 2 or `all`.

passes(Root, Wanted, Depth, Run) :-
    pass(Root, Wanted, Depth, Run),
    (   ( is_finished(Root, Wanted) ; \+ field(state, Run, running) )
    ->  true
    ;   field(cut_off, Run, true)
    ->  (   Wanted == 1,
            is_large(Run)
        ->  field(number, Run, Records),
            Doubled is 2 * Records,
            pass(Root, Wanted, dive(Doubled), Run)
        ;   true
        ),
        Deeper is Depth + Depth // 2,
        passes(Root, Wanted, Deeper, Run)
    ;   field(progress, Run, true)
    ->  passes(Root, Wanted, Depth, Run)
    ;   field(definitions, Run, Definitions),
        maplist(fail_if_unfounded(Run), Definitions)
    ).

pass(Root, Wanted, Reach, Run) :-
    add_to_field(pass, Run, 1),
    set_field(progress, Run, false),
    set_field(cut_off, Run, false),
    visit(Root, Wanted, Reach, Run).

is_large(Run) :-
    field(number, Run, Records),
    Records > 100.

% Reach is a depth, or dive(Records). A dive stops short of the %M bound, which would end the run.
go_below(Reach, Definition, Run, Below) :-
    (   Reach = dive(Limit)
    ->  field(number, Run, Records),
        Records < Limit,
        field(spent, Definition, Spent),
        once(setting(variable_bound, Bound)),
        Spent =< Bound,
        Below = Reach
    ;   Reach > 0,
        Below is Reach - 1
    ).

is_finished(Definition, Wanted) :-
    (   field(state, Definition, failed)
    ->  true
    ;   integer(Wanted),
        field(proofs, Definition, Proofs),
        Proofs >= Wanted
    ).

in_this_pass(Definition, Run) :-
    field(pass, Run, Pass),
    field(pass, Definition, Pass).

fail_if_unfounded(Run, Definition) :-
    (   field(state, Definition, open),
        in_this_pass(Definition, Run)
    ->  conclude(Definition, failed, Run)
    ;   true
    ).

visit(Definition, Wanted, Reach, Run) :-
    (   ( is_finished(Definition, Wanted) ; in_this_pass(Definition, Run) )
    ->  true
    ;   go_below(Reach, Definition, Run, Below)
    ->  field(pass, Run, Pass),
        set_field(pass, Definition, Pass),
        unfold_if_new(Definition, Run),
        field(clauses, Definition, Clauses),
        visit_clauses(Clauses, Definition, Wanted, Below, Run),
        (   field(state, Definition, open),
            live_clauses(Definition, [])
        ->  conclude(Definition, failed, Run)
        ;   true
        )
    ;   set_field(cut_off, Run, true)
    ).

visit_clauses([], _, _, _, _).
visit_clauses([Clause|Clauses], Definition, Wanted, Reach, Run) :-
    (   field(state, Run, running),
        \+ is_finished(Definition, Wanted)
    ->  visit_clause(Clause, Definition, Wanted, Reach, Run),
        visit_clauses(Clauses, Definition, Wanted, Reach, Run)
    ;   true
    ).

visit_clause(Clause, Definition, Wanted, Reach, Run) :-
    (   field(state, Clause, raw)
    ->  integrate(Clause, Definition, Run)
    ;   true
    ),
    field(callees, Clause, Callees),
    (   field(state, Clause, failed)
    ->  true
    ;   visit_callees(Callees, Wanted, Reach, Run, State),
        (   field(state, Clause, open)
        ->  set_clause_state(State, Clause, Definition, Run)
        ;   true
        )
    ).

% Later callees wait until the earlier ones are proven, since the work may turn out useless.
visit_callees([], _, _, _, proven).
visit_callees([Callee|Callees], Wanted, Reach, Run, State) :-
    (   Wanted == all
    ->  visit(Callee, all, Reach, Run)
    ;   visit(Callee, 1, Reach, Run)
    ),
    field(state, Callee, CalleeState),
    (   CalleeState == proven
    ->  visit_callees(Callees, Wanted, Reach, Run, State)
    ;   CalleeState == failed
    ->  State = failed
    ;   State = open
    ).

set_clause_state(State, Clause, Definition, Run) :-
    set_field(state, Clause, State),
    (   State == proven
    ->  add_to_field(proofs, Definition, 1),
        (   field(state, Definition, proven)
        ->  true
        ;   conclude(Definition, proven, Run)
        )
    ;   true
    ).

conclude(Definition, State, Run) :-
    set_field(state, Definition, State),
    set_field(progress, Run, true),
    report(Run, concluded(Definition)).


% Unfolding

unfold_if_new(Definition, Run) :-
    (   field(state, Definition, new),
        field(traced, Run, true)
    ->  before_unfolding(Definition, Run)
    ;   true
    ),
    (   field(state, Definition, new),
        field(state, Run, running)
    ->  field(budget, Run, Budget),
        field(spent, Definition, Spent),
        once(setting(variable_bound, Bound)),
        (   ( Budget < 0 ; Spent > Bound )
        ->  set_field(state, Run, exhausted)
        ;   unfold_definition(Definition, best, Run)
        )
    ;   true
    ).

%!  unfold_definition(+Definition, +Which, +Run) is det.
%   Gives a new Definition its clauses, by unfolding the `best` literal or literal number Which.

unfold_definition(Definition, Which, Run) :-
    field(arguments, Definition, Arguments),
    field(literals, Definition, Literals),
    set_field(state, Definition, open),
    resolvents(Definition, Arguments, Literals, Which, Run, Clauses),
    set_field(clauses, Definition, Clauses).

%!  resolvents(+Definition, +Arguments, +Literals, +Which, +Run, -Clauses) is det.
%   Clauses are the new clauses of Definition that come of unfolding one of Literals.

resolvents(Definition, Arguments, Literals, Which, Run, Clauses) :-
    maplist(literal_item, Literals, Items),
    once(setting(variable_bound, Bound)),
    Limit is max(8, Bound // 10),
    search_ahead(Items, Run, Outcome),
    (   Outcome == unsatisfiable
    ->  Clauses = []
    ;   selected(Which, Run, Items, Kind-Literal, Others)
    ->  pairs_values(Others, Rest),
        findall(resolvent(Arguments, Body, Steps),
                ( alternative(Kind, Literal, none, _, Unfolded, Rest),
                  propagate(Unfolded, [], Limit, Steps, Remaining),
                  pairs_values(Remaining, Body)
                ),
                Resolvents),
        maplist(resolvent_clause(Run, Limit), Resolvents, Clauses),
        report(Run, unfolded(Definition, Literal, Clauses))
    ;   copy_term(Arguments-Literals, Head-Body),
        new_clause(Run, Head, Body, Clause),
        Clauses = [Clause]
    ),
    maplist(prove_if_unit(Definition, Run), Clauses).

% Choices on the features of one PST never split or fold, so a conflict among the last of them would
% be met again under every combination of the others. A large run asks the search first, until that
% turns out to be of no help.
search_ahead(Items, Run, Outcome) :-
    (   is_long(Items, Run),
        \+ field(last_search, Run, inconclusive)
    ->  satisfiability(Items, Outcome),
        set_field(last_search, Run, Outcome)
    ;   Outcome = inconclusive
    ).

is_long([_, _, _, _, _|_], Run) :-
    is_large(Run).

% The heuristic may pick literals all along a long constraint, and then each combination of their
% clauses leaves a different rest. So a run that has grown large works from one end instead.
selected(best, Run, Items, Choice, Others) :-
    (   is_long(Items, Run),
        choose_foremost(Items, Choice, Others)
    ->  true
    ;   choose(Items, Choice, Others)
    ).
selected(Position, _, Items, Choice, Others) :-
    integer(Position),
    nth1(Position, Items, Item, Others),
    choose([Item], Choice, _).

% Steps that reached their limit may be endless, so they count against the bound.
resolvent_clause(Run, Limit, resolvent(Arguments, Body, Steps), Clause) :-
    (   Steps =:= Limit
    ->  Cost is -Limit,
        add_to_field(budget, Run, Cost)
    ;   true
    ),
    new_clause(Run, Arguments, Body, Clause).

prove_if_unit(Definition, Run, Clause) :-
    (   field(body, Clause, body(_, [], _, _))
    ->  set_clause_state(proven, Clause, Definition, Run)
    ;   true
    ).


% Integrating and folding

integrate(Clause, Definition, Run) :-
    field(body, Clause, body(Arguments, Literals, _, _)),
    maplist(literal_item, Literals, Items),
    split_items(Items, Groups),
    field(spent, Definition, Spent),
    fold_groups(Groups, Run, Spent, Callees, Calls, Waiting),
    set_field(body, Clause, body(Arguments, Literals, Calls, Waiting)),
    set_field(callees, Clause, Callees),
    set_field(state, Clause, open).

fold_groups([], _, _, [], [], []).
fold_groups([_-Items|Groups], Run, Spent, Callees, Calls, Waiting) :-
    pairs_values(Items, Literals),
    (   maplist(is_waiting, Items)
    ->  append(Literals, MoreWaiting, Waiting),
        fold_groups(Groups, Run, Spent, Callees, Calls, MoreWaiting)
    ;   define(Run, Spent, Literals, Callee, Call),
        Callees = [Callee|MoreCallees],
        Calls = [Call|MoreCalls],
        fold_groups(Groups, Run, Spent, MoreCallees, MoreCalls, Waiting)
    ).

define(Run, Spent, Literals, Definition, Arguments) :-
    find_definition(Run, Spent, Literals, Definition, Arguments, How),
    report(Run, defined(How, Definition)).

report(Run, Step) :-
    (   field(traced, Run, true)
    ->  show_step(Step)
    ;   true
    ).
