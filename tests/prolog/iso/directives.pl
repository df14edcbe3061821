% The directives of a Prolog text.

:- use_module('../harness').

:- dynamic(event/1).
:- discontiguous(part/1).

:- initialization(( defined_later(Event), assertz(event(Event)) )).

:- ensure_loaded('fixtures/loaded_once').
:- ensure_loaded('fixtures/loaded_once').

part(first).

:- include('fixtures/included').

defined_later(initialized).

part(last).

:- if(fail).
branch(first).
:- if(true).
branch(nested).
:- else.
branch(nested_else).
:- endif.
:- elif(defined_later(_)).
branch(second).
:- elif(true).
branch(third).
:- else.
branch(last).
:- endif.

:- op(700, xfx, likes).
:- set_prolog_flag(double_quotes, chars).

cat likes "fish".

:- set_prolog_flag(double_quotes, codes).

test('a file is loaded once, and initialization comes after the whole text') :-
    solutions(Event, event(Event), [loaded_once, initialized]).
test('included and discontiguous clauses keep their order') :-
    solutions(Part, part(Part), [first, included, last]).
test('only the first branch whose condition holds is compiled') :-
    solutions(Branch, branch(Branch), [second]).
test('operators and flags hold for the text that follows') :-
    likes(cat, [f, i, s, h]).
