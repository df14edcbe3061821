% Chapters 1 to 4 of the course, and the solutions to their exercises, obey the laws.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module('../../../examples/course/types').
:- use_module('../../../examples/course/solutions/types').
:- use_module('../../../examples/course/suspend').
:- use_module('../../../examples/course/solutions/suspend').
:- use_module('../../../examples/course/differ').
:- use_module('../../../examples/course/solutions/differ').
:- use_module('../../../examples/course/sharing').
:- use_module('../../../examples/course/solutions/sharing').

lawful(Constraints, Values) :-
    check_domain(Constraints, Values, [trials(150)]).

test('types') :-
    lawful([of_type(_, number), of_type(_, exact), of_type(_, callable)], [a, 1, 1.5, f(a)]).
test('multiples') :-
    lawful([multiple_of(_, 2), multiple_of(_, 3)], [2, 3, 6, a]).
test('choices') :-
    lawful([one_of(_, [a, b]), one_of(_, [b, c]), one_of(_, [a, b, c])], [a, b, c, d]).
test('suspended goals') :-
    lawful([suspend(X, X > 1), suspend(Y, Y < 3)], [1, 2, 3]).
test('suspended goals run in order') :-
    prints(( suspend(X, write(a)), suspend(X, write(b)), X = 1 ), ab).
test('waiting for ground terms, and addition') :-
    lawful([when_ground(X-Y, X < Y), add(_, _, _)], [1, 2, 3]).
test('disequality') :-
    lawful([differ(_, a), differ(_, _), differ(f(_, b), f(a, _))], [a, b, c]).
test('constraints made of disequality') :-
    lawful([all_differ([_, _, _]), without([_, _], a, [b])], [a, b, c]).
test('three domains that share a variable') :-
    lawful([at_least(_, 2), unlike(_, 3), at_most(_, 3)], [1, 2, 3, 4]).
test('a domain on the real layer') :-
    lawful([parity(_, 0), parity(_, 1), at_least(_, 2)], [1, 2, 3]).
