% Chapters 5 to 8 of the course, and the solutions to their exercises, obey the laws.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module('../../../examples/course/intervals').
:- use_module('../../../examples/course/solutions/intervals').
:- use_module('../../../examples/course/gauss').
:- use_module('../../../examples/course/solutions/gauss').
:- use_module('../../../examples/course/features').
:- use_module('../../../examples/course/solutions/features').
:- use_module('../../../examples/course/unfold_fold').
:- use_module('../../../examples/course/solutions/unfold_fold').

lawful(Constraints, Values) :-
    check_domain(Constraints, Values, [trials(100)]).

test('intervals') :-
    lawful([within(_, 1, 2), post(less(_, _)), post(sum(_, _, _))], [0, 1, 2, 3]).
test('more propagators') :-
    lawful([within(_, 1, 2), post(larger(_, _, _)), post(unequal(_, _))], [0, 1, 2]).
test('linear equations') :-
    lawful([equation(_ + _ = 2), equation(2 * _ = _), equation(_ - _ = _)], [0, 1, 2]).
test('means and products') :-
    lawful([mean([_, _], _), product(_, _, _)], [0, 1, 2]).
test('feature structures') :-
    lawful([feature(_, n, sg), feature(_, n, _), feature(_, p, 3)],
           [sg, [n = sg], [n = pl, p = 3]]).
test('paths and agreement') :-
    lawful([path(_, [s, n], _), agree([n], _, _)], [sg, [n = sg], [s = [n = sg], n = pl]]).
test('properties defined by rules') :-
    lawful([satisfies(_, even), satisfies(_, odd), satisfies(_, triple)],
           [0, s(0), s(s(0)), s(s(s(0)))]).
test('properties of lists and trees') :-
    lawful([satisfies(_, all_even), satisfies(_, some_odd), satisfies(_, odd_depth)],
           [[], [0], [0, s(0)], fork(leaf, leaf)]),
    \+ ( satisfies(List, all_even), satisfies(List, some_odd) ),
    \+ ( satisfies(Tree, even_depth), satisfies(Tree, odd_depth) ).
