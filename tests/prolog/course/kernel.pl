% Chapter 9 of the course, and the solutions to its exercises.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module('../../../examples/course/wake_up').
:- use_module('../../../examples/course/solutions/wake_up').

% What the hooks write shows the order in which they ran, and what they could see.
watched(Unify, Text) :-
    with_output_to(atom(Text),
                   \+ \+ ( freeze(X, report(x, [Y, Z])),
                           freeze(Y, report(y, [X, Z])),
                           call(Unify, f(X, Y, Z), f(1, 2, 3))
                         )).

report(Name, Others) :-
    exclude(var, Others, Bound),
    write(Name-Bound).

by_steps(Left, Right) :-
    unify_by_steps(Left, Right, _).

test('the slow motion runs hooks as the kernel does') :-
    watched(=, Text),
    Text == 'x-[3]y-[1,3]',
    watched(by_steps, Text).
test('each pending pair is judged when its turn comes') :-
    freeze(X, Y = Z),
    maplist(dif(a), [Y, Z, V, W]),
    unify_by_steps(f(X, Y, V), f(1, Z, W), Steps),
    Steps == [verify, nothing, combine].
test('unifying by arguments is lawful') :-
    check_domain([by_arguments(f(_, a), f(_, _)), dif(_, _)], [a, b], [trials(200)]).
test('a cut is not lawful, and if_/3 is') :-
    with_output_to(atom(_), \+ check_domain([pick(_, _)], [1, 2, first, second])),
    check_domain([fair_pick(_, _)], [1, 2, first, second], [trials(200)]).
