/*  The test harness.

    A test file loads this module and has clauses `test('what holds') :- Goal.`
    `limpet FILE -g run_tests` runs each once, names those that fail or throw, and ends with the
    line `N passed, N failed`.

    The checks below fail as ordinary goals do, so they can be negated. Each leaves a note of what
    it saw instead, which is printed only if the whole test fails.
*/

:- module(harness,
          [ run_tests/0,
            throws/2,
            solutions/3,
            prints/2,
            deterministic/1,
            for_seeds/2,
            seeds_tried/2
          ]).

:- meta_predicate
    throws(0, ?),
    solutions(?, 0, ?),
    prints(0, +),
    deterministic(0),
    for_seeds(+, 0).

:- dynamic note/1.

%!  run_tests is semidet.
%   Runs every clause of user:test/1. Fails if one of them fails, or if there is none.

run_tests :-
    findall(Name, test_name(Name), Names),
    (   Names == []
    ->  report('this file', raised(no_tests)),
        Passed = 0,
        Failed = 1
    ;   findall(x, (element(Name, Names), passes(Name, Names)), Passes),
        length(Names, Count),
        length(Passes, Passed),
        Failed is Count - Passed
    ),
    write_line([Passed, ' passed, ', Failed, ' failed']),
    Failed =:= 0.

test_name(Name) :-
    current_predicate(user:test/1),
    static_clause(user:test(Name), _).

% The harness also tests library(lists) and library(format), so it relies on neither.
element(X, [X|_]).
element(X, [_|Xs]) :-
    element(X, Xs).

% A test is called by its name, so that its compiled code runs. Of two tests with one name, either
% could then hide the other's failure.
passes(Name, Names) :-
    retractall(note(_)),
    (   findall(x, element(Name, Names), [_])
    ->  outcome(user:test(Name), Outcome)
    ;   Outcome = raised(duplicate_test_name)
    ),
    (   Outcome == succeeded
    ->  true
    ;   report(Name, Outcome),
        fail
    ).

outcome(Goal, Outcome) :-
    (   catch(Goal, Ball, true)
    ->  (   var(Ball)
        ->  Outcome = succeeded
        ;   Outcome = raised(Ball)
        )
    ;   Outcome = failed
    ).

report(Name, Outcome) :-
    write_line(['FAILED: ', Name]),
    forall(note(Note), write_detail(Note)),
    (   Outcome == failed
    ->  true
    ;   write_detail(Outcome)
    ).

write_line(Parts) :-
    forall(element(Part, Parts), write(user_output, Part)),
    nl(user_output).

write_detail(Term) :-
    write(user_output, '    '),
    write_term(user_output, Term, [quoted(true), max_depth(40), spacing(next_argument)]),
    nl(user_output).

mismatch(Goal, Expected, Found) :-
    strip_module(Goal, _, Plain),
    retractall(note(_)),
    add_note(goal(Plain)),
    add_note(expected(Expected)),
    add_note(found(Found)),
    fail.

add_note(Note) :-
    (   acyclic_term(Note)
    ->  copy_term_nat(Note, Plain),
        assertz(note(Plain))
    ;   assertz(note(cyclic_term))
    ).

%!  throws(:Goal, ?Formal) is semidet.
%   Before its first solution, Goal throws error(F, _), where F is an instance of Formal.

throws(Goal, Formal) :-
    outcome(Goal, Outcome),
    (   subsumes_term(raised(error(Formal, _)), Outcome)
    ->  Outcome = raised(error(Formal, _))
    ;   mismatch(Goal, Formal, Outcome)
    ).

%!  solutions(?Template, :Goal, +Expected) is semidet.
%   The list of Template for each solution of Goal is a variant of Expected.

solutions(Template, Goal, Expected) :-
    findall(Template, Goal, Found),
    (   Found =@= Expected
    ->  true
    ;   mismatch(Goal, Expected, Found)
    ).

%!  prints(:Goal, +Expected) is semidet.
%   Goal succeeds, and what it writes to the current output spells the atom Expected.

prints(Goal, Expected) :-
    (   with_output_to(atom(Found), Goal)
    ->  (   Found == Expected
        ->  true
        ;   mismatch(Goal, Expected, Found)
        )
    ;   mismatch(Goal, Expected, failed)
    ).

%!  deterministic(:Goal) is semidet.
%   Goal succeeds, and its first solution leaves no choice point.

deterministic(Goal) :-
    call_cleanup(Goal, Exited = true),
    (   Exited == true
    ->  true
    ;   !,
        mismatch(Goal, deterministic, choice_point)
    ).

%!  for_seeds(+Count, :Goal) is semidet.
%   Goal succeeds after set_random(seed(N)) for each N from 1 to Count. Its bindings are undone.

for_seeds(Count, Goal) :-
    seeds_tried(Count, Last),
    forall(between(1, Last, Seed), holds_for_seed(Seed, Goal)).

%!  seeds_tried(+Count, -Tried) is det.
%   The collector's stress mode is slow, so for_seeds/2 gives it only the first two seeds.

seeds_tried(Count, Tried) :-
    (   current_prolog_flag(gc_stress, false)
    ->  Tried = Count
    ;   Tried is min(Count, 2)
    ).

holds_for_seed(Seed, Goal) :-
    set_random(seed(Seed)),
    outcome(Goal, Outcome),
    (   Outcome == succeeded
    ->  true
    ;   add_note(seed(Seed, Outcome)),
        fail
    ).
