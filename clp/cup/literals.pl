/*  The literals of a constraint: what can be done with each, and which to take first.

    A literal is of one of four kinds, which may change as its variables are bound:

        rules(Clauses, Merit, Recursion)    a predicate of the program (see analysis.pl)
        cases(Bodies, Recursion)            a built-in that holds just when one of Bodies does
        waiting                             a built-in or stayin/2 that cannot be decided yet
        late                                a goal whose outcome depends on when it is run, such as
                                            not/1 or a predicate with a cut. It is run when it is
                                            ground, or when nothing beside it can be unfolded.

    The first two are choices: they can be unfolded. An item is a Kind-Literal pair.
*/

:- module(cup_literals,
          [ literal_kind/2,
            literal_item/2,
            is_choice/1,
            is_waiting/1,
            is_blind/1,
            is_guided/1,
            recursion/2,
            alternative/6,
            commit_to/5,
            evaluate/2,
            by_preference/2,
            choose/3,
            choose_foremost/3
          ]).

:- use_module('../pst/graph').
:- use_module(analysis).
:- use_module(builtins).
:- use_module(components).
:- use_module(program).
:- use_module(terms).
:- use_module(translate).
:- autoload(prolog_goals, [prolog_kind/3]).

%!  literal_kind(?Literal, -Kind) is det.
%   Literal is of this Kind now.

literal_kind(Literal, Kind) :-
    (   var(Literal)
    ->  waits_to_be_a_goal(Literal, Kind)
    ;   predicate_kind(Literal, Known)
    ->  (   Known == procedure
        ->  late(Literal, Kind)
        ;   Kind = Known
        )
    ;   builtin(Literal, Meaning)
    ->  builtin_kind(Meaning, Literal, Kind)
    ;   expect(callable, Literal, attach_constraint/1),
        check_defined(Literal),
        Kind = cases([], finite)
    ).

waits_to_be_a_goal(Variable, waiting) :-
    (   is_free(Variable)
    ->  true
    ;   expect(callable, Variable, attach_constraint/1)
    ).

%!  literal_item(?Literal, -Item) is det.
%   Item is Kind-Literal.

literal_item(Literal, Kind-Literal) :-
    literal_kind(Literal, Kind).

builtin_kind(Meaning, Literal, Kind) :-
    (   unfolding(Meaning, Unfolding)
    ->  Kind = Unfolding
    ;   precondition(Meaning, Test)
    ->  (   call(cup_builtins:Test)
        ->  evaluate(Literal, Kind)
        ;   Kind = waiting
        )
    ;   late(Literal, Kind)
    ).

late(Literal, Kind) :-
    (   ground(Literal)
    ->  evaluate(Literal, Kind)
    ;   Kind = late
    ).

unfolding(inline(true), cases([[]], finite)).
unfolding(inline(Left = Right), cases([[Left = Right]], finite)).
unfolding(and(First, Second), cases([[First, Second]], finite)).
unfolding(constrained(Goals, Constraint), cases([[Constraint, Goals]], finite)).
unfolding(or(Branches), cases(Bodies, finite)) :-
    maplist(goal_list, Branches, Bodies).
unfolding(execute(Goals), Kind) :-
    goals_kind(Goals, Kind).
unfolding(attach(Goals), Kind) :-
    goals_kind(Goals, Kind).
unfolding(member(X, List),
          cases([[List = [X|_]], [List = [_|Rest], memb(X, Rest)]], recursive([List]))).
unfolding(append(Front, Back, Whole),
          cases([[Front = [], Back = Whole],
                 [Front = [X|Xs], Whole = [X|Ys], apnd(Xs, Back, Ys)]
                ],
                recursive([Front, Whole]))).
unfolding(stayin(Condition, Goals), Kind) :-
    catch(outcomes(once, Condition, Outcomes), error(instantiation_error, _), Outcomes = []),
    (   Outcomes = [Outcome]
    ->  goal_list(Goals, Literals),
        append(Outcome, Literals, Body),
        Kind = cases([Body], finite)
    ;   Kind = waiting
    ).
unfolding(prolog_goal(Module, Goal), Kind) :-
    prolog_kind(Module, Goal, Kind).

goals_kind(Goals, Kind) :-
    (   var(Goals)
    ->  waits_to_be_a_goal(Goals, Kind)
    ;   goal_list(Goals, Literals),
        Kind = cases([Literals], finite)
    ).

%!  evaluate(+Literal, -Kind) is det.
%   Runs Literal as a goal. Kind has a case for each solution.

evaluate(Literal, cases(Bodies, finite)) :-
    (   ground(Literal)
    ->  outcomes(once, [Literal], Bodies)
    ;   outcomes(call, [Literal], Bodies)
    ).

% Goals run apart from all other constraints. A body holds what a solution bound, and the
% constraints that it left.
outcomes(Caller, Goals, Bodies) :-
    findall(Goals-Left,
            ( isolate(Goals),
              forget_components,
              call(Caller, run_goals(Goals)),
              pending_literals(Left),
              isolate(Goals-Left)
            ),
            Solutions),
    maplist(outcome_body(Goals), Solutions, Bodies).

outcome_body(Goals, Solved-Left, [Goals = Solved|Left]).

%!  is_choice(+Item) is semidet.
%   Item can be unfolded.

is_choice(Kind-_) :-
    compound(Kind).

%!  is_waiting(+Item) is semidet.
%   Nothing can be done with Item until one of its variables changes.

is_waiting(waiting-_).

%!  recursion(+Kind, -Recursion) is det.
%   Recursion is that of a choice of this Kind.

recursion(rules(_, _, Recursion), Recursion).
recursion(cases(_, Recursion), Recursion).

%!  is_blind(+Kind) is semidet.
%   A choice of this Kind is recursive and has nothing to take apart, so it would generate terms.

is_blind(Kind) :-
    recursion(Kind, recursive(Driving)),
    all_free(Driving).

all_free([]).
all_free([Term|Terms]) :-
    is_free(Term),
    all_free(Terms).

%!  is_guided(+Kind) is semidet.
%   A literal of this Kind is a choice, and not a blind one.

is_guided(Kind) :-
    compound(Kind),
    \+ is_blind(Kind).

%!  alternative(+Kind, +Literal, ?Except, -Id, -Literals, ?Tail) is nondet.
%   Resolves a choice with its clause or case Id, other than Except. Literals, up to Tail, is the
%   body. Its equations are solved at once, as if they were part of the head.

alternative(rules(_, _, _), Literal, Except, Id, Literals, Tail) :-
    stored(Literal, Id, Nodes, Body, Constraint),
    Id \== Except,
    solve_equations(Constraint, Literals, Middle),
    solve_equations(Body, Middle, Tail),
    add_nodes(Nodes).
alternative(cases(Bodies, _), _, Except, Id, Literals, Tail) :-
    nth1(Id, Bodies, Body),
    Id \== Except,
    solve_equations(Body, Literals, Tail).

%!  commit_to(+Kind, +Literal, ?Id, -Literals, ?Tail) is nondet.
%   As alternative/6, for the only alternative that fits. The clause is fetched before it is
%   matched, so that the only choice points left are those of other solvers that the match wakes.

commit_to(rules(_, _, _), Literal, Id, Literals, Tail) :-
    functor(Literal, Name, Arity),
    functor(Head, Name, Arity),
    once(stored(Head, Id, Nodes, Body, Constraint)),
    Head = Literal,
    solve_equations(Constraint, Literals, Middle),
    solve_equations(Body, Middle, Tail),
    add_nodes(Nodes).
commit_to(cases(Bodies, _), _, Id, Literals, Tail) :-
    once(nth1(Id, Bodies, Body)),
    solve_equations(Body, Literals, Tail).

solve_equations([], Tail, Tail).
solve_equations([Goal|Goals], Literals, Tail) :-
    (   nonvar(Goal),
        Goal = (Left = Right)
    ->  Left = Right,
        solve_equations(Goals, Literals, Tail)
    ;   Literals = [Goal|Rest],
        solve_equations(Goals, Rest, Tail)
    ).


% The selection heuristic

%!  by_preference(+Items, -Sorted) is det.
%   Sorted has the choices first, the most promising at the front, then the late and the waiting
%   items in their order.

by_preference(Items, Sorted) :-
    (   Items = [_]
    ->  Sorted = Items
    ;   maplist(ranked, Items, Ranked),
        keysort(Ranked, SortedRanked),
        pairs_values(SortedRanked, Sorted)
    ).

ranked(Kind-Literal, rank(Class, Cost)-(Kind-Literal)) :-
    (   Kind == late
    ->  Class = 4,
        Cost = 0
    ;   Kind == waiting
    ->  Class = 5,
        Cost = 0
    ;   choice_class(Kind, Class),
        preference(Kind, Literal, Preference),
        Cost is -Preference
    ).

choice_class(Kind, Class) :-
    (   Kind = cases(Bodies, finite),
        Bodies \= [_, _|_]
    ->  Class = 1
    ;   is_blind(Kind)
    ->  Class = 3
    ;   Class = 2
    ).

% The Guide's formula: 3 const + 2 func + vnum, then - defs + units - 2 rec + 3 facts as the merit.
preference(Kind, Literal, Preference) :-
    (   Kind = rules(_, Merit, _)
    ->  true
    ;   Merit = -2
    ),
    (   Literal = 'Prolog goal'(_, Goal)
    ->  Goal =.. [_|Arguments]
    ;   Literal =.. [_|Arguments]
    ),
    add_weights(Arguments, Merit, Preference).

add_weights([], Sum, Sum).
add_weights([Argument|Arguments], Sum0, Sum) :-
    (   atomic(Argument)
    ->  Sum1 is Sum0 + 3
    ;   is_free(Argument)
    ->  Sum1 is Sum0 + 1
    ;   Sum1 is Sum0 + 2
    ),
    add_weights(Arguments, Sum1, Sum).

%!  choose(+Items, -Choice, -Others) is semidet.
%   Choice is the item to unfold next. A late one is run to make it so. Fails if all are waiting.

choose(Items, Kind-Literal, Others) :-
    by_preference(Items, [Best-Literal|Others]),
    (   Best == late
    ->  evaluate(Literal, Kind)
    ;   Best \== waiting,
        Kind = Best
    ).

%!  choose_foremost(+Items, -Choice, -Others) is semidet.
%   Choice is the first item that can be unfolded, other than blindly. Those that share a variable
%   with it come first in Others, so successive choices sweep along a chain of literals. What they
%   leave then differs only at its front, and so it folds.

choose_foremost(Items, Kind-Literal, Others) :-
    select(Kind-Literal, Items, Rest),
    is_guided(Kind),
    !,
    deep_variables(Literal, Variables),
    partition(touches(Variables), Rest, Neighbours, Distant),
    append(Neighbours, Distant, Others).

touches(Variables, _-Literal) :-
    deep_variables(Literal, Own),
    append(Variables, Own, Both),
    term_variables(Both, Distinct),
    \+ same_length(Both, Distinct).
