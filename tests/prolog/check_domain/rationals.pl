% library(clpq) obeys the laws.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module(library(clpq)).

lawful(Constraints, Values) :-
    check_domain(Constraints, Values, [trials(100)]).

test('equations') :-
    lawful([{_ + _ = 1}, {2 * _ = _}, {_ - _ = _}], [0, 1r2, 1]).
test('inequalities and disequations') :-
    lawful([{_ >= _}, {_ < 1}, {_ + _ =< 1}, {_ =\= _}], [0, 1r2, 1]).
test('products that wait') :-
    lawful([{_ * _ = _}, {_ > 0}], [0, 1, 2]).
