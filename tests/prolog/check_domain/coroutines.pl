% The coroutining libraries and library(pst) obey the laws.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module(library(pst)).
:- use_module('../domains/fixtures/ceiling').
:- ensure_loaded('../domains/fixtures/steps').

lawful(Constraints, Values) :-
    check_domain(Constraints, Values, [trials(200)]).

% A PST is never ground, so these relate the values of PSTs that the checker does not see.
merged(X, Y) :-
    pst(Left, {a/X, b/1}),
    pst(Right, {a/Y, c/{d/X}}),
    Left = Right.

merged_later(When, X, Y) :-
    pst(Left, {a/{b/X}}),
    pst(Right, {a/{b/Y}}),
    freeze(When, Left = Right).

test('freeze/2') :-
    lawful([freeze(X, X > 1), freeze(Y, freeze(Z, Y =< Z))], [1, 2, 3]).
test('dif/2') :-
    lawful([dif(_, a), dif(_, _), dif(f(_, _), f(a, _)), dif(_, s(_))], [a, b, s(a)]).
test('when/2') :-
    lawful([ when(ground(A-B), A @< B),
             when(?=(C-D, E-a), C-D \== E-a),
             when((nonvar(F) ; nonvar(G)), dif(F, G))
           ], [a, b, c]).
test('reified conditions') :-
    lawful([=(_, _, _), dif(_, a, _), tfilter(=(a), [_, _], [a])], [a, true, false]).
test('library(atts) beside a kernel-level domain') :-
    lawful([ceiling(_, 2), ceiling(_, 4), step(_, 2), step(_, 3)], [0, 2, 3, 6]).
test('library(pst)') :-
    lawful([pst(_, {a/_}), merged(_, _), merged_later(_, _, _)], [1, 2]).
