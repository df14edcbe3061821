/*  Testing a constraint domain against the laws that every solver should obey.

        ?- check_domain([dif(_, a), dif(_, _)], [a, b, c]).
        true.

    A goal's meaning is what it does on ground arguments. Each trial is a query that posts a few
    constraints and in the end gives every variable a value. However it goes about that, it must
    succeed exactly when the constraints, with those values put in, all succeed.

    check_domain/laws.pl makes the trials; this module runs them, smallest first, and reports.
*/

:- module(check_domain, [check_domain/2, check_domain/3]).

:- use_module(check_domain/laws).

:- meta_predicate
    check_domain(:, +),
    check_domain(:, +, +).

:- multifile prolog:message//1.

%!  check_domain(:Constraints, +Values) is semidet.
%   The goals in Constraints, whose variables range over the ground terms in Values, obey the laws
%   of a constraint domain. If not, prints the law and the smallest query found to break it, and
%   fails. A pass comes with a warning if the goals are all true, or all false, on these values.

check_domain(Constraints, Values) :-
    check_domain(Constraints, Values, []).

%!  check_domain(:Constraints, +Values, +Options) is semidet.
%   As check_domain/2, with these options. constraints(N): combine up to N goals (3). variables(N):
%   on up to N variables (3, or as many as one goal has). trials(N): where one law has more than N
%   trials of one size, run the first N and a sample of N more (1000). inferences(N): a trial that
%   takes more than N does not end (1000000).

check_domain(Module:Goals, Values, Options) :-
    must_be_inputs(Goals, Values, Options),
    maplist(copy_term_nat, Goals, Templates),
    setting(inferences, Options, Inferences),
    Domain = domain(Module, Templates, Values, Inferences),
    (   violation(Domain, Options, Violation)
    ->  report(Violation, Module),
        fail
    ;   warn_if_idle(Domain)
    ).

must_be_inputs(Goals, Values, Options) :-
    must_be_filled(Goals),
    maplist(must_be(callable), Goals),
    must_be_filled(Values),
    must_be(ground, Values),
    must_be(list, Options),
    maplist(must_be_option, Options).

must_be_filled(List) :-
    must_be(list, List),
    (   List == []
    ->  throw(error(domain_error(non_empty_list, List), context(check_domain/3, _)))
    ;   true
    ).

must_be_option(Option) :-
    must_be(nonvar, Option),
    (   Option =.. [Name, Number],
        default(Name, _)
    ->  must_be(positive_integer, Number)
    ;   throw(error(domain_error(check_domain_option, Option), context(check_domain/3, _)))
    ).

default(constraints, 3).
default(variables, 3).
default(trials, 1000).
default(inferences, 1000000).

setting(Name, Options, Number) :-
    Option =.. [Name, Given],
    (   memberchk(Option, Options)
    ->  Number = Given
    ;   default(Name, Number)
    ).


% The search

% violation(Law, Steps, Found, Reason): the query Steps had the outcome Found, and Reason says what
% it should have had.
violation(Domain, _, Violation) :-
    Domain = domain(_, Templates, _, _),
    changed_meaning(Templates, [], Domain, Violation).
violation(Domain, Options, Violation) :-
    Domain = domain(_, Templates, Values, _),
    setting(trials, Options, Limit),
    size(Templates, Options, Size),
    law_of_size(Size, Law),
    trial(Law, Size, Templates, Values, Limit, Trial),
    broken(Trial, Law, Domain, Violation).

size(Templates, Options, size(Constraints, Variables)) :-
    setting(constraints, Options, MostConstraints),
    setting(variables, Options, Wanted),
    foldl(enough_variables, Templates, Wanted, MostVariables),
    between(1, MostConstraints, Constraints),
    between(1, MostVariables, Variables).

enough_variables(Template, Count0, Count) :-
    term_variables(Template, Vars),
    length(Vars, Length),
    Count is max(Count0, Length).

% State that survives backtracking can change the very meanings that the trials are judged by. So
% first each goal is exercised in turn, and the meanings noted so far must stay as they were.
changed_meaning([Template|Templates], Noted0, Domain, Violation) :-
    choices(Template, Domain, Choices),
    findall(Template-Meaning,
            ( maplist(call, Choices), meaning(Template, Domain, Meaning) ),
            New),
    append(Noted0, New, Noted),
    (   member(Ground-Found, New),
        \+ memberchk(Found, [succeeds, fails])
    ->  Violation = violation(posting, [goal(Ground)], Found, should_decide)
    ;   Exercise = undone([Template|Choices]),
        outcome([Exercise], Domain, _),
        member(Ground-Before, Noted),
        meaning(Ground, Domain, After),
        After \== Before
    ->  Violation = violation(backtracking, [Exercise, goal(Ground)], After, earlier(Ground))
    ;   changed_meaning(Templates, Noted, Domain, Violation)
    ).

% Calling Choices makes Template ground, in each possible way.
choices(Template, domain(_, _, Values, _), Choices) :-
    term_variables(Template, Vars),
    maplist(value_step(Values), Vars, Choices).

value_step(Values, Var, member(Var, Values)).

% Checks confirm that each variable did get its value. They are shown only if they are what fails.
broken(trial(Steps, Checks, Grounds), Law, Domain, violation(Law, Shown, Found, Reason)) :-
    (   member(Ground, Grounds),
        meaning(Ground, Domain, fails)
    ->  outcome(Steps, Domain, Found),
        \+ rejection(Found),
        Shown = Steps,
        Reason = should_fail(Ground)
    ;   append(Steps, Checks, Checked),
        \+ outcome(Checked, Domain, succeeds),
        shortest_failing(Steps, Checks, Domain, Shown, Found),
        Reason = should_succeed(Grounds)
    ).

shortest_failing(Steps, Checks, Domain, Shown, Found) :-
    (   append(Some, _, Checks),
        append(Steps, Some, Shown),
        outcome(Shown, Domain, Found),
        Found \== succeeds
    ->  true
    ;   append(Steps, Checks, Shown),
        Found = wavers
    ).

% An unknown predicate is more likely a slip than a broken law, and its message says more.
meaning(Ground, Domain, Meaning) :-
    outcome([goal(Ground)], Domain, Outcome),
    (   rejection(Outcome)
    ->  Meaning = fails
    ;   Outcome = raises(Ball),
        subsumes_term(error(existence_error(procedure, _), _), Ball)
    ->  throw(Ball)
    ;   Meaning = Outcome
    ).

% A solver may turn down a value of the wrong kind with an error.
rejection(fails).
rejection(raises(error(type_error(_, _), _))).
rejection(raises(error(domain_error(_, _), _))).
rejection(raises(error(evaluation_error(_), _))).

% Outcome is succeeds, fails, loops or raises(Ball). Nothing stays bound.
outcome(Steps, domain(Module, _, _, Inferences), Outcome) :-
    catch(findall(Result, first_result(Steps, Module, Inferences, Result), Results),
          Ball,
          Results = [raises(Ball)]),
    result_outcome(Results, Outcome).

first_result(Steps, Module, Inferences, Result) :-
    call_with_inference_limit(run(Steps, Module), Inferences, Result),
    !.

result_outcome([], fails).
result_outcome([Result], Outcome) :-
    (   Result == inference_limit_exceeded
    ->  Outcome = loops
    ;   Result = raises(_)
    ->  Outcome = Result
    ;   Outcome = succeeds
    ).

run([], _).
run([Step|Steps], Module) :-
    run_step(Step, Module),
    run(Steps, Module).

run_step(goal(Goal), Module) :-
    call(Module:Goal).
run_step(undone(Goals), Module) :-
    \+ catch(( maplist(call_in(Module), Goals), fail ), _, fail).

call_in(Module, Goal) :-
    call(Module:Goal).


% The report

% A hook that rejects everything, or accepts everything, obeys every law.
warn_if_idle(Domain) :-
    Domain = domain(_, Templates, _, _),
    (   member(Meaning, [succeeds, fails]),
        forall(( member(Goal, Templates), choices(Goal, Domain, Choices), maplist(call, Choices) ),
               meaning(Goal, Domain, Meaning))
    ->  print_message(warning, idle_check(Meaning))
    ;   true
    ).

prolog:message(idle_check(Meaning)) -->
    [ 'the laws hold, but that says little: every goal ~w on all of these values'-[Meaning] ].

report(violation(Law, Steps, Found, Reason), Module) :-
    law(Law, Statement),
    format("The law of ~w is broken: ~w.~nThis query ", [Law, Statement]),
    say_found(Found, Module),
    say_reason(Reason, Module),
    maplist(step_goal, Steps, Goals),
    write(':\n    ?- '),
    write_goals(Goals, Module),
    write('.\n').

say_found(succeeds, _) :-
    write(succeeds).
say_found(fails, _) :-
    write(fails).
say_found(loops, _) :-
    write('does not end').
say_found(wavers, _) :-
    write('does not always do the same').
say_found(raises(Ball), Module) :-
    write('raises '),
    (   Ball = error(Formal, _)
    ->  write_goals([Formal], Module)
    ;   write_goals([Ball], Module)
    ).

say_reason(should_decide, _).
say_reason(should_fail(Ground), Module) :-
    write(', though '),
    write_goals([Ground], Module),
    write(' is false').
say_reason(should_succeed(Grounds), Module) :-
    write(', though '),
    list_to_set(Grounds, Distinct),
    write_goals(Distinct, Module),
    write(' is true').
say_reason(earlier(Ground), Module) :-
    write(', unlike '),
    write_goals([Ground], Module),
    write(' alone in a fresh system').

step_goal(goal(Goal), Goal).
step_goal(undone(Goals), (Conjunction ; true)) :-
    reverse(Goals, Reversed),
    foldl(conjoin, Reversed, fail, Conjunction).

conjoin(Goal, Rest, (Goal, Rest)).

write_goals(Goals, Module) :-
    term_variables(Goals, Vars),
    foldl(variable_name, Vars, Names, 0, _),
    write_separated(Goals, [ quoted(true), spacing(next_argument), priority(999),
                             module(Module), variable_names(Names)
                           ]).

variable_name(Var, Name = Var, Number, Next) :-
    format(atom(Name), "~W", ['$VAR'(Number), [numbervars(true)]]),
    Next is Number + 1.

write_separated([Goal|Goals], Options) :-
    write_term(Goal, Options),
    (   Goals == []
    ->  true
    ;   write(', '),
        write_separated(Goals, Options)
    ).
