/*  On random programs, a constraint has the same solutions however it is used: posted, or
    transformed in either mode, with or without the simplifier.

    The judge is plain resolution with bounded depth and steps, which answers yes, no or unknown.
    It is asked about every pair of values from a small universe.
*/

:- use_module('../harness').
:- use_module(fixtures/cu).
:- use_module(library(cup)).
:- use_module(library(pst)).
:- use_module(library(cup/settings)).

:- dynamic cut_off/0, judged/1.

test('without PSTs') :-
    all_agree(plain, 120).
test('with PSTs') :-
    all_agree(pst, 120).

test('on chains that are long enough to be unfolded from one end') :-
    for_seeds(6, chain_agrees).

test('on long lists, with literals that are posted a few at a time') :-
    for_seeds(40, lists_agree).

lists_agree :-
    given([ 'last_first(X, [_|T]) :- last_first(X, T).', 'last_first(X, [X|_]).',
            'boxed({v/X}, [X|_]).', 'boxed(P, [_|T]) :- boxed(P, T).',
            'unboxed(X, L) :- boxed(P, L), P = {v/X}.',
            'near(X, X).', 'near(X, Y) :- sum(X, 1, Y).'
          ]),
    Variables = [_, _],
    maplist(random_generator, Variables, Generators),
    length(Filters, 3),
    maplist(random_filter(Variables), Filters),
    append(Generators, Filters, Goals),
    findall(Variables, cup_call(execute(Goals)), Found),
    sort(Found, Expected),
    random_permutation(Goals, Shuffled),
    random_between(0, 5, Count),
    length(Early, Count),
    append(Early, Late, Shuffled),
    findall(Variables,
            ( cup_call((attach_constraint(Early), attach_constraint(Late))),
              maplist(between(1, 12), Variables)
            ),
            Expected).

% Mostly large numbers, so that a filter rules out long runs of them.
random_generator(X, Goal) :-
    findall(N, ( between(1, 40, _), random_between(1, 60, R), N is min(R, 12) ), List),
    random_member(Goal, [member(X, List), memb(X, List), last_first(X, List), unboxed(X, List)]).

random_filter(Variables, Goal) :-
    random_permutation(Variables, [X, Y]),
    random_between(1, 12, N),
    random_member(Goal, [X < N, X < 12, X < Y, neq(X, N), near(X, Y), or(X = N, X < 6)]).

chain_agrees :-
    fresh_program,
    command('mark(1). mark(2). link(X, M, Y) :- up(X, M, Y). link(X, M, Y) :- down(X, M, Y).'),
    Values = [a, b, c, d],
    forall(( member(Name, [up, down]), between(1, 4, _) ),
           ( maplist(random_member, [X, M, Y], [Values, [1, 2], Values]),
             Fact =.. [Name, X, M, Y],
             cup_call(assertz(Fact))
           )),
    length(Marks, 9),
    foldl(link, Marks, Links, First, Last),
    append(Links, Goals),
    findall(First-Last, ( member(First, Values), member(Last, Values), reaches(9, First, Last) ),
            Expected),
    forall(member(Switch, ['%o', '%a']),
           ( command(Switch),
             findall(First-Last,
                     ( cup_call(unify(Goals, Modular)),
                       member(First, Values),
                       member(Last, Values),
                       once(cup_call(execute(Modular)))
                     ),
                     Expected),
             \+ cup_settings:warned(_)
           )).

link(Mark, [mark(Mark), link(X, Mark, Y)], X, Y).

reaches(Steps, From, To) :-
    length(Counter, Steps),
    foldl(successors, Counter, [From], Reached),
    memberchk(To, Reached).

successors(_, Froms, Tos) :-
    findall(To, ( member(From, Froms), cup_call(link(From, _, To)) ), Found),
    sort(Found, Tos).

all_agree(Flavour, Seeds) :-
    retractall(judged(_)),
    for_seeds(Seeds, agrees(Flavour)),
    % The programs must be varied enough to say something.
    aggregate_all(count, judged(yes), Yes),
    aggregate_all(count, judged(no), No),
    seeds_tried(Seeds, Tried),
    Yes > Tried,
    No > Tried.

agrees(Flavour) :-
    fresh_program,
    command('%M 40'),
    forall(( member(Name/Arity, [p/1, q/2, r/2]), between(1, 3, _) ),
           add_random_clause(Flavour, Name/Arity)),
    length(Goals, 2),
    maplist(random_literal(Flavour, [X, Y]), Goals),
    findall(X-Y-Answer, ( probe(Flavour, X, Y), judge(Goals, 5, Answer) ), Expected),
    forall(member(_-Answer, Expected), assertz(judged(Answer))),
    matches(attach_constraint(Goals), [], X-Y, Expected),
    forall(member(Switch, ['%o', '%a', '%S', '%o']),
           ( command(Switch),
             matches(unify(Goals, Modular), Modular, X-Y, Expected)
           )).

% A transformation that has reached its bound promises nothing.
matches(Setup, Goals, Pair, Expected) :-
    \+ \+ as_query(has_answers(Setup, Goals, Pair, Expected)).

has_answers(Setup, Goals, Pair, Expected) :-
    (   cup_call(Setup)
    ->  forall(member(Values-Answer, Expected),
               (   Pair = Values
               ->  judge(Goals, 7, Found),
                   compatible(Answer, Found)
               ;   compatible(Answer, no)
               ))
    ;   forall(member(_-Answer, Expected), compatible(Answer, no))
    ).

compatible(Answer, Found) :-
    (   ( Answer == Found ; Answer == unknown ; Found == unknown )
    ->  true
    ;   cup_settings:warned(variable_bound)
    ).

judge(Goals, Depth, Answer) :-
    retractall(cut_off),
    nb_setval(steps, 0),
    (   \+ \+ resolve_all(Goals, Depth)
    ->  Answer = yes
    ;   cut_off
    ->  Answer = unknown
    ;   Answer = no
    ).

resolve_all([], _).
resolve_all([Goal|Goals], Depth) :-
    resolve(Goal, Depth),
    resolve_all(Goals, Depth).

resolve(Goal, Depth) :-
    (   Goal = (Left = Right)
    ->  Left = Right
    ;   next_number(steps, Steps),
        ( Depth =:= 0 ; Steps > 60 )
    ->  \+ cut_off,
        assertz(cut_off),
        fail
    ;   cup_call(clause(Goal, Body, Constraint)),
        Below is Depth - 1,
        resolve_all(Constraint, Below),
        resolve_all(Body, Below)
    ).

probe(Flavour, X, Y) :-
    value(Flavour, X),
    value(Flavour, Y).

value(_, a).
value(plain, b).
value(plain, f(a)).
value(plain, f(f(b))).
value(pst, Pst) :-
    member(Braces, [{u/a, v/b}, {u/b}, {u/{v/a}, v/a}]),
    pst(Pst, Braces).

add_random_clause(Flavour, Name/Arity) :-
    length(Variables, 3),
    random_goal(Flavour, Variables, Name/Arity, Head),
    random_member(BodySize-ConstraintSize, [0-0, 0-0, 0-0, 1-0, 0-1, 1-1]),
    length(Body, BodySize),
    length(Constraint, ConstraintSize),
    maplist(random_literal(Flavour, Variables), Body),
    maplist(random_literal(Flavour, Variables), Constraint),
    cup_call(assertz(Head, Body, Constraint)).

random_literal(Flavour, Variables, Literal) :-
    random_member(Predicate, [p/1, p/1, q/2, q/2, r/2, r/2, (=)/2]),
    random_goal(Flavour, Variables, Predicate, Literal).

random_goal(Flavour, Variables, Name/Arity, Goal) :-
    length(Arguments, Arity),
    maplist(random_term(Flavour, Variables), Arguments),
    Goal =.. [Name|Arguments].

random_term(Flavour, Variables, Term) :-
    random_member(Shape, [variable, variable, variable, constant, structure, structure]),
    (   Shape == variable
    ->  random_member(Term, Variables)
    ;   Shape == constant
    ->  random_member(Term, [a, b])
    ;   random_term(Flavour, Variables, Inner),
        (   Flavour == plain
        ->  Term = f(Inner)
        ;   random_member(Feature, [u, v]),
            pst(Term, {Feature/Inner})
        )
    ).
