% Formulas against brute force.

:- use_module('../harness').
:- use_module(library(clpfd)).
:- use_module(fixtures/brute_force).
:- use_module(fixtures/expressions).

formulas_agree(Functions) :-
    Vars = [_, _, _],
    random_formula(Functions, 2, Vars, Formula),
    agrees([-2, -1, 0, 1, 2, 3], Vars, Formula, true_formula(Formula)).

truth_agrees(Functions) :-
    random_comparison(Functions, 1, [X, Y], Comparison),
    Formula = (B #<==> Comparison),
    agrees([-2, -1, 0, 1, 2], [B, X, Y], (B in 0..1, Formula),
           (between(0, 1, B), true_formula(Formula))).

connectives_agree :-
    Vars = [_, _, _, _],
    random_list(4, random_connective, [F, G, H, I]),
    random_list(5, random_element(Vars), [A, B, C, D, E]),
    Left =.. [F, A, #\ B],
    Inner =.. [G, C, D],
    Right =.. [H, Inner, E],
    Formula =.. [I, Left, Right],
    agrees([0, 1], Vars, Formula, true_formula(Formula)).

random_connective(Name) :-
    random_member(Name, [#\, #/\, #\/, #==>, #<==, #<==>]).

random_element(List, Element) :-
    random_member(Element, List).

test('connectives on variables') :-
    for_seeds(150, connectives_agree).
test('formulas of linear comparisons') :-
    for_seeds(120, formulas_agree([(+)/2, (-)/2])).
test('formulas with partial functions') :-
    for_seeds(100, formulas_agree([(+)/2, (*)/2, (//)/2, (mod)/2, (^)/2, abs/1, max/2])).
test('the truth of one comparison') :-
    for_seeds(250, truth_agrees([(+)/2, (-)/2, (*)/2, (//)/2, (div)/2, (mod)/2, (rem)/2, (/)/2,
                                 (^)/2, abs/1, min/2, msb/1, lsb/1, popcount/1])).
test('the truth of a table') :-
    for_seeds(30, ( random_list(3, random_list(2, random_between(0, 2)), Rows),
                    agrees([0, 1, 2], [B, X, Y], (B in 0..1, B #<==> tuples_in([[X, Y]], Rows)),
                           ( memberchk([X, Y], Rows) -> B =:= 1 ; B =:= 0 ))
                  )).
