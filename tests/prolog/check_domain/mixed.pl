% Solvers that know nothing of each other obey the laws together.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module(library(clpfd)).
:- use_module(library(clpq)).
:- use_module('../domains/fixtures/ceiling').
:- use_module('../domains/fixtures/colours').
:- ensure_loaded('../domains/fixtures/steps').

test('finite domains, rationals, both conventions and a kernel-level domain') :-
    check_domain([ _ #=< _, {_ + _ = 2}, {_ >= _}, ceiling(_, 1), colour(_, [0, 2]), step(_, 2) ],
                 [0, 1, 2], [trials(400)]).
