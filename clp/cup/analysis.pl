/*  What the transformation needs to know about a predicate of the program.

    The facts are worked out when a predicate first serves as a constraint, and are all dropped when
    any predicate that they rest on changes.
*/

:- module(cup_analysis,
          [ predicate_kind/2,
            reachable/2,
            is_modular/1,
            is_recursive/1,
            driving_arguments/3,
            forget_analysis/0
          ]).

:- use_module(builtins).
:- use_module(program).
:- use_module(settings).
:- use_module(terms).

:- dynamic
    known_kind/2,
    known_callees/3.

%!  predicate_kind(+Literal, -Kind) is semidet.
%   The program defines Literal. Kind is `procedure` if it has a cut, and so cannot be unfolded, or
%
%       rules(Clauses, Merit, Recursion)
%
%   Merit is the predicate's share in the preference of its literals. Recursion is `finite`, or
%   recursive(Driving) with the arguments of Literal that its recursive clauses take apart.

predicate_kind(Literal, Kind) :-
    (   known_kind(Literal, Known)
    ->  Kind = Known
    ;   is_defined(Literal),
        functor(Literal, Name, Arity),
        learn_kind(Name/Arity),
        predicate_kind(Literal, Kind)
    ).

learn_kind(Name/Arity) :-
    functor(Head, Name, Arity),
    findall(Head-Goals, clause_goals(Head, Goals), Clauses),
    exclude(is_unit, Clauses, Rules),
    (   is_recursive(Name/Arity)
    ->  pairs_keys(Rules, RuleHeads),
        driving_arguments(Head, RuleHeads, Driving),
        Recursion = recursive(Driving),
        Penalty = 2
    ;   Recursion = finite,
        Penalty = 0
    ),
    (   member(_-Goals, Rules),
        has_cut(Goals)
    ->  Kind = procedure
    ;   length(Clauses, Count),
        length(Rules, RuleCount),
        (   RuleCount =:= 0
        ->  Merit = 3
        ;   Merit is -RuleCount - Penalty
        ),
        Kind = rules(Count, Merit, Recursion)
    ),
    assertz(known_kind(Head, Kind)).

clause_goals(Head, Goals) :-
    stored(Head, _, _, Body, Constraint),
    append(Constraint, Body, Goals).

is_unit(_-[]).

%!  driving_arguments(+Literal, +Heads, -Driving) is det.
%   Driving are the arguments of Literal at which one of Heads has a compound term, or else all.

driving_arguments(Literal, Heads, Driving) :-
    Literal =.. [_|Arguments],
    findall(N, ( member(Head, Heads), compound_argument(Head, N) ), Found),
    sort(Found, Positions),
    (   Positions == []
    ->  Driving = Arguments
    ;   maplist(argument_of(Literal), Positions, Driving)
    ).

compound_argument(Head, N) :-
    Head =.. [_|Arguments],
    nth1(N, Arguments, Argument),
    compound(Argument).

argument_of(Term, N, Argument) :-
    arg(N, Term, Argument).


% The call graph. A goal that is not known until it runs may call `anything`.

%!  is_recursive(+Predicate) is semidet.
%   Name/Arity may call itself.

is_recursive(Predicate) :-
    callees(Predicate, Callees),
    closure(Callees, [], Reached),
    (   memberchk(Predicate, Reached)
    ->  true
    ;   memberchk(anything, Reached)
    ).

%!  reachable(+Goals, -Predicates) is det.
%   Predicates is the set of each Name/Arity that Goals may call, directly or not.

reachable(Goals, Predicates) :-
    findall(Predicate, calls(Goals, Predicate), Called),
    closure(Called, [], Predicates).

closure([], Reached, Reached).
closure([Predicate|Queue], Reached0, Reached) :-
    (   ord_memberchk(Predicate, Reached0)
    ->  closure(Queue, Reached0, Reached)
    ;   ord_add_element(Reached0, Predicate, Reached1),
        callees(Predicate, Callees),
        append(Callees, Queue, Longer),
        closure(Longer, Reached1, Reached)
    ).

callees(anything, []).
callees(Name/Arity, Callees) :-
    (   known_callees(Name, Arity, Known)
    ->  Callees = Known
    ;   functor(Head, Name, Arity),
        findall(Callee, ( clause_goals(Head, Goals), calls(Goals, Callee) ), Found),
        sort(Found, Callees),
        assertz(known_callees(Name, Arity, Callees)),
        when_changed(Name/Arity, forget_analysis)
    ).

%!  forget_analysis is det.
%   Drops all that is known about the predicates.

forget_analysis :-
    retractall(known_kind(_, _)),
    retractall(known_callees(_, _, _)),
    cancel_when_changed(forget_analysis).

calls(Goals, Predicate) :-
    member(Goal, Goals),
    (   var(Goal)
    ->  Predicate = anything
    ;   functor(Goal, Name, Arity),
        Predicate = Name/Arity
    ;   nonvar(Goal),
        builtin(Goal, Meaning),
        goal_argument(Meaning, Inner),
        (   var(Inner)
        ->  Predicate = anything
        ;   goal_list(Inner, InnerGoals),
            calls(InnerGoals, Predicate)
        )
    ).

goal_argument(and(First, Second), [First, Second]).
goal_argument(constrained(Goals, Constraint), [Goals, Constraint]).
goal_argument(or(Branches), Branch) :-
    member(Branch, Branches).
goal_argument(not(Goals), Goals).
goal_argument(execute(Goals), Goals).
goal_argument(attach(Goals), Goals).
goal_argument(unify(Goals, _), Goals).
goal_argument(forall(First, Second), Goals) :-
    member(Goals, [First, Second]).
goal_argument(stayin(First, Second), Goals) :-
    member(Goals, [First, Second]).
goal_argument(matching_clause(Head, _, _), [Head]).


% Modularity

%!  is_modular(+Literals) is semidet.
%   Every argument of Literals is a variable that occurs once, and their predicates are modularly
%   defined: in M-solvable mode by some clause whose body is modular, otherwise by all.

is_modular(Literals) :-
    setting(mode, Mode),
    modular(Mode, Literals).

modular(all_modular, Literals) :-
    modular_shape(Literals),
    reachable(Literals, Predicates),
    forall(( member(Name/Arity, Predicates),
             functor(Head, Name, Arity),
             live_clause_goals(Head, Goals)
           ),
           modular_shape(Goals)).
modular(m_solvable, Literals) :-
    modular_shape(Literals),
    reachable(Literals, Predicates),
    solvable(Predicates, [], Solvable),
    all_among(Literals, Solvable).

live_clause_goals(Head, Goals) :-
    program_clause(Head, _, Body, Constraint, _),
    append(Constraint, Body, Goals).

% The least set of predicates that have a modular body made of members of the set.
solvable(Candidates, Known, Solvable) :-
    partition(has_solvable_clause(Known), Candidates, New, Others),
    (   New == []
    ->  Solvable = Known
    ;   append(New, Known, More),
        solvable(Others, More, Solvable)
    ).

has_solvable_clause(Known, Name/Arity) :-
    functor(Head, Name, Arity),
    \+ \+ ( live_clause_goals(Head, Goals),
            modular_shape(Goals),
            all_among(Goals, Known)
          ).

all_among(Literals, Predicates) :-
    forall(member(Literal, Literals),
           ( functor(Literal, Name, Arity),
             memberchk(Name/Arity, Predicates)
           )).

modular_shape(Literals) :-
    foldl(variable_arguments, Literals, Arguments, []),
    term_variables(Arguments, Variables),
    same_length(Arguments, Variables).

variable_arguments(Literal, Variables, Tail) :-
    nonvar(Literal),
    is_defined(Literal),
    Literal =.. [_|Arguments],
    maplist(is_free, Arguments),
    append(Arguments, Tail, Variables).
