% library(clpr) obeys the laws, on floats whose arithmetic is exact.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module(library(clpr)).

test('equations, inequalities and products') :-
    forall(member(Constraints, [ [{_ + _ = 1}, {_ = 2 * _}],
                                 [{_ =< _}, {_ > 0.5}, {_ =\= _}],
                                 [{_ = _ * _}, {_ >= 1}]
                               ]),
           check_domain(Constraints, [0.0, 0.5, 1.0], [trials(100)])).
