% library(clpfd) obeys the laws.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module(library(clpfd)).

lawful(Constraints, Values) :-
    check_domain(Constraints, Values, [constraints(2), trials(150)]).

test('domains and comparisons') :-
    lawful([_ in 0..1, _ in 1 \/ 3, _ #\= _, _ #=< _], [0, 1, 3, a]).
test('arithmetic') :-
    lawful([_ + _ #= _, _ * _ #= _, abs(_) #= _, _ mod 2 #= _], [-1, 0, 1, 2]).
test('reification') :-
    lawful([(_ #= _) #<==> _, (_ #< 1) #\/ (_ #> 1)], [0, 1, 2]).
test('global constraints') :-
    lawful([ all_different([_, _, _]), all_distinct([_, _]), element(_, [2, _], _),
             tuples_in([[_, _]], [[1, 2], [2, 3]]), sum([_, _], #=, 3)
           ], [1, 2, 3]).
test('counting and automata') :-
    lawful([ nvalue(_, [_, _]),
             automaton([_, _], [source(a), sink(a)], [arc(a, 1, a), arc(a, 2, b), arc(b, 1, a)])
           ], [1, 2, 3]).
