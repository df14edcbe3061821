/*  A short cut for the test of a constraint: a few steps of plain resolution.

    One solution shows that the literals are satisfiable, and says which clause each of them used.
    A literal is forced if no solution uses another of its clauses. The search keeps no binding, and
    has fuel in proportion to the literals. When that runs out, the transformation has to decide.
*/

:- module(cup_witness, [witness_verdict/2]).

:- use_module('../pst/graph').
:- use_module(literals).
:- use_module(terms).

:- nb_setval(cup_fuel, 0).

%!  witness_verdict(+Items, -Verdict) is semidet.
%   Verdict is `unsatisfiable`, `open`, or unfold(Item, Id, OtherItems) if every solution uses
%   alternative Id of Item. Fails if the search is inconclusive. Items are sorted by preference.

witness_verdict(Items, Verdict) :-
    nb_getval(cup_fuel, OuterFuel),
    length(Items, Count),
    Fuel is min(300 + 20 * Count, 3000),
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
    ;   Result \== inconclusive,
        Verdict = Result
    ).

% Enough to go along a long list a few times, or for each literal to go along what the others have
% built. The transformation would copy all that at each step.
more_fuel(Items, Count, Fuel) :-
    pairs_values(Items, Literals),
    acyclic_term(Literals),
    count_subterms(100000, Literals, Size),
    Fuel is 3 * Size + min(Count * Count, 100000).

% A goal is goal(Kind, Literal, Except, Id): it must not use alternative Except, and did use Id.
search(Items, Fuel, Result) :-
    pairs_values(Items, Literals),
    isolate(Literals),
    maplist(item_goal, Items, Goals, Ids),
    nb_setval(cup_fuel, Fuel),
    solution(Goals, Ids, Outcome),
    (   Outcome \= found(_)
    ->  Result = Outcome
    ;   ground(Literals)
    ->  Result = open
    ;   Outcome = found(Used),
        nb_setval(cup_fuel, Fuel),
        suspects(Goals, Used, 1, Suspects),
        clear(Suspects, Goals, Ids, Result)
    ).

item_goal(Kind-Literal, goal(Kind, Literal, _, Id), Id).

solution(Goals, Ids, Outcome) :-
    catch(findall(Ids, first_proof(Goals), Found), cup_out_of_fuel, Found = unknown),
    (   Found = [Used]
    ->  Outcome = found(Used)
    ;   Found == []
    ->  Outcome = unsatisfiable
    ;   Outcome = inconclusive
    ).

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
    solution([goal(Kind, Literal, Id, Chosen)|Others], Ids, Outcome),
    (   Outcome = found(Used)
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

first_proof(Goals) :-
    prove([], Goals, []),
    !.

% Depth first, except that whatever cannot be unfolded, or only blindly, is put off to the end.
prove([Literal|Literals], Goals, PutOff) :-
    literal_kind(Literal, Kind),
    try(goal(Kind, Literal, _, _), Literals, Goals, PutOff).
prove([], Goals, PutOff) :-
    (   Goals = [Goal|Rest]
    ->  try(Goal, [], Rest, PutOff)
    ;   PutOff == []
    ->  true
    ;   reverse(PutOff, Oldest),
        maplist(refreshed, Oldest, Refreshed),
        (   most_urgent(Refreshed, Goal, Others)
        ->  reverse(Others, Newest),
            resolve(Goal, [], [], Newest)
        ;   true
        )
    ).

try(Goal, Literals, Goals, PutOff) :-
    Goal = goal(Kind, _, _, _),
    (   is_guided(Kind)
    ->  resolve(Goal, Literals, Goals, PutOff)
    ;   prove(Literals, Goals, [Goal|PutOff])
    ).

resolve(goal(Kind, Literal, Except, Id), Literals, Goals, PutOff) :-
    alternative(Kind, Literal, Except, Id, Body, Literals),
    nb_getval(cup_fuel, Fuel0),
    (   Fuel0 > 0
    ->  Fuel is Fuel0 - 1,
        nb_setval(cup_fuel, Fuel)
    ;   throw(cup_out_of_fuel)
    ),
    prove(Body, Goals, PutOff).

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
