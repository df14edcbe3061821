/*  A short cut for the test of a constraint: a few steps of plain resolution.

    One solution shows that the literals are satisfiable, and says which clause each of them used.
    A literal is forced if no solution uses another of its clauses. The search keeps no binding, and
    has fuel in proportion to the literals. When that runs out, the transformation has to decide.

    A goal is goal(Kind, Literal, Except, Id): it must not use alternative Except, and did use Id.
    What remains to be proven is todo(Literals, Goals, PutOff), to be taken in that order.
*/

:- module(cup_witness, [witness_verdict/2, satisfiability/2]).

:- use_module('../pst/graph').
:- use_module(literals).
:- use_module(terms).

:- nb_setval(cup_fuel, 0).
:- nb_setval(cup_unreached, 0).

%!  witness_verdict(+Items, -Verdict) is semidet.
%   Verdict is `unsatisfiable`, `open`, unfold(Item, Id, OtherItems) if every solution uses
%   alternative Id of Item, or becomes(Equation, Literals) if every solution starts with a run of
%   steps that leaves those. Fails if the search is inconclusive. Items are sorted by preference.

witness_verdict(Items, Verdict) :-
    nb_getval(cup_fuel, OuterFuel),
    length(Items, Count),
    fuel(Count, Fuel),
    findall(Found, search(Items, Fuel, Found), [First]),
    (   First == inconclusive,
        more_fuel(Items, Count, More),
        More > 2 * Fuel
    ->  findall(Found, search(Items, More, Found), [Result])
    ;   Result = First
    ),
    nb_setval(cup_fuel, OuterFuel),
    (   Result = forced(Position, Id)
    ->  once(nth1(Position, Items, Item, Others)),
        Verdict = unfold(Item, Id, Others)
    ;   Result = leaves(Values, Literals)
    ->  pairs_values(Items, Original),
        term_variables(Original, Variables),
        Verdict = becomes(Variables = Values, Literals)
    ;   Result \== inconclusive,
        Verdict = Result
    ).

fuel(Count, Fuel) :-
    Fuel is min(300 + 20 * Count, 3000).

% Enough for a few steps at each element of a long list, or for each literal to go along what the
% others have built. The transformation would copy all that at each step.
more_fuel(Items, Count, Fuel) :-
    pairs_values(Items, Literals),
    acyclic_term(Literals),
    count_subterms(100000, Literals, Size),
    Fuel is Size * min(3 + Size // 100, 20) + min(Count * Count, 100000).

search(Items, Fuel, Result) :-
    pairs_values(Items, Literals),
    isolate(Literals),
    maplist(item_goal, Items, Goals, Ids),
    nb_setval(cup_fuel, Fuel),
    solution(todo([], Goals, []), Ids, Outcome),
    (   Outcome \= found(_, _)
    ->  Result = Outcome
    ;   ground(Literals)
    ->  Result = open
    ;   Outcome = found(Used, Path),
        nb_setval(cup_fuel, Fuel),
        suspects(Goals, Used, 1, Suspects),
        clear(Suspects, Goals, Ids, Found),
        (   Found = forced(Position, _),
            is_long(Path, Goals),
            forced_run(Position, Goals, Literals, Fuel, Run)
        ->  Result = Run
        ;   Result = Found
        )
    ).

item_goal(Kind-Literal, goal(Kind, Literal, _, Id), Id).

% Outcome is found(Ids, Path) for the first solution, or `unsatisfiable`, or `inconclusive`.
solution(Todo, Ids, Outcome) :-
    catch(findall(found(Ids, Path), first_proof(Todo, Path), Found), cup_out_of_fuel, true),
    (   var(Found)
    ->  Outcome = inconclusive
    ;   Found = [First]
    ->  Outcome = First
    ;   Outcome = unsatisfiable
    ).


% Conflicts among a few of many literals

%!  satisfiability(+Items, -Outcome) is det.
%   Outcome is `satisfiable`, `unsatisfiable` or `inconclusive`, for Items that carry no attributes
%   but those of PSTs. A search can spend its fuel on choices that have nothing to do with a later
%   conflict, so it starts again, a few times, with the goal that it could not pass at the front.

satisfiability(Items, Outcome) :-
    nb_getval(cup_fuel, OuterFuel),
    maplist(item_goal, Items, Goals, _),
    length(Goals, Count),
    hardest_first(Goals, Count, 0, Outcome),
    nb_setval(cup_fuel, OuterFuel).

hardest_first(Goals, Count, Moved, Outcome) :-
    fuel(Count, Fuel),
    nb_setval(cup_fuel, Fuel),
    nb_setval(cup_unreached, Count),
    solution(todo([], Goals, []), [], Found),
    nb_getval(cup_unreached, Unreached),
    Furthest is Count - Unreached,
    (   Found = found(_, _)
    ->  Outcome = satisfiable
    ;   Found == inconclusive,
        Furthest > Moved,
        Moved < 12
    ->  once(nth1(Furthest, Goals, Hard, Others)),
        More is Moved + 1,
        hardest_first([Hard|Others], Count, More, Outcome)
    ;   Outcome = Found
    ).

note_unreached(Goals) :-
    length(Goals, Count),
    nb_getval(cup_unreached, Fewest),
    (   Count < Fewest
    ->  nb_setval(cup_unreached, Count)
    ;   true
    ).


% Which literal is forced

suspects([], [], _, []).
suspects([goal(Kind, _, _, _)|Goals], [Id|Ids], Position, Suspects) :-
    (   is_choice(Kind-_)
    ->  Suspects = [Position-Id|Rest]
    ;   Suspects = Rest
    ),
    Next is Position + 1,
    suspects(Goals, Ids, Next, Rest).

% Looks for a solution in which the first suspect uses another clause. That may clear others too.
% Only the best literal is worth a transformation, should the fuel run out.
clear([], _, _, open).
clear([Position-Id|Suspects], Goals, Ids, Result) :-
    once(nth1(Position, Goals, goal(Kind, Literal, _, Chosen), Others)),
    solution(todo([], [goal(Kind, Literal, Id, Chosen)|Others], []), Ids, Outcome),
    (   Outcome = found(Used, _)
    ->  Uses =.. [uses|Used],
        include(used_again(Uses), Suspects, Remaining),
        clear(Remaining, Goals, Ids, Result)
    ;   Outcome == unsatisfiable
    ->  Result = forced(Position, Id)
    ;   Position =:= 1
    ->  Result = inconclusive
    ;   Result = open
    ).

used_again(Uses, Position-Id) :-
    arg(Position, Uses, Used),
    Used == Id.


% Runs of forced steps. In member(X, List), X > Bound, each element that is too small forces one.
% Were they found one at a time, each would cost a search to the end of the list.

is_long(Path, Goals) :-
    length(Path, Steps),
    length(Goals, Count),
    Steps > 4 * Count + 16.

forced_run(Position, Goals, Literals, Fuel, leaves(Variables, Left)) :-
    term_variables(Literals, Variables),
    nth1(Position, Goals, Forced, Others),
    Start = todo([], [Forced|Others], []),
    nb_setval(cup_fuel, Fuel),
    solution(Start, [], found(_, [Id|Path])),
    nb_setval(cup_fuel, Fuel),
    forced_step(Id, Start, Next),
    forced_steps(Path, Next, todo(Body, Later, PutOff)),
    reverse(PutOff, Earlier),
    append(Earlier, Later, Remaining),
    maplist(arg(2), Remaining, Tail),
    append(Body, Tail, Left).

forced_steps(Path, Todo0, Todo) :-
    (   Path = [Id|Ids],
        forced_step(Id, Todo0, Todo1)
    ->  forced_steps(Ids, Todo1, Todo)
    ;   Todo = Todo0
    ).

forced_step(Id, Todo, todo(Body, Goals, PutOff)) :-
    next_goal(Todo, goal(Kind, Literal, _, _), todo(Literals, Goals, PutOff)),
    forall(alternative(Kind, Literal, Id, _, Other, Literals),
           solution(todo(Other, Goals, PutOff), [], unsatisfiable)),
    commit_to(Kind, Literal, Id, Body, Literals).


% Resolution

first_proof(Todo, Path) :-
    prove(Todo, Path),
    !.

% Path lists the alternative that each step took.
prove(Todo, Path) :-
    (   next_goal(Todo, goal(Kind, Literal, Except, Id), todo(Literals, Goals, PutOff))
    ->  alternative(Kind, Literal, Except, Id, Body, Literals),
        burn_fuel,
        Path = [Id|Ids],
        prove(todo(Body, Goals, PutOff), Ids)
    ;   Path = []
    ).

burn_fuel :-
    nb_getval(cup_fuel, Fuel0),
    (   Fuel0 > 0
    ->  Fuel is Fuel0 - 1,
        nb_setval(cup_fuel, Fuel)
    ;   throw(cup_out_of_fuel)
    ).

% Depth first, except that whatever cannot be unfolded, or only blindly, is put off to the end.
% Fails if all that is left is waiting.
next_goal(todo(Literals, Goals, PutOff), Goal, Todo) :-
    (   Literals = [Literal|Rest]
    ->  literal_kind(Literal, Kind),
        if_guided(goal(Kind, Literal, _, _), Rest, Goals, PutOff, Goal, Todo)
    ;   Goals = [First|Rest]
    ->  note_unreached(Rest),
        if_guided(First, [], Rest, PutOff, Goal, Todo)
    ;   PutOff \== [],
        reverse(PutOff, Oldest),
        maplist(refreshed, Oldest, Refreshed),
        most_urgent(Refreshed, Goal, Others),
        reverse(Others, Newest),
        Todo = todo([], [], Newest)
    ).

if_guided(Candidate, Literals, Goals, PutOff, Goal, Todo) :-
    (   arg(1, Candidate, Kind),
        is_guided(Kind)
    ->  Goal = Candidate,
        Todo = todo(Literals, Goals, PutOff)
    ;   next_goal(todo(Literals, Goals, [Candidate|PutOff]), Goal, Todo)
    ).

refreshed(goal(Old, Literal, Except, Id), goal(Kind, Literal, Except, Id)) :-
    (   compound(Old)
    ->  Kind = Old
    ;   literal_kind(Literal, Kind)
    ).

most_urgent(Goals, Goal, Others) :-
    Goal = goal(Kind, Literal, _, _),
    (   select(Goal, Goals, Others),
        is_guided(Kind)
    ->  true
    ;   select(Goal, Goals, Others),
        compound(Kind)
    ->  true
    ;   select(goal(late, Literal, _, _), Goals, Others)
    ->  evaluate(Literal, Kind)
    ).
