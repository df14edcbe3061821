% The libraries that exist for programs written for other systems.

:- use_module('../harness').
:- use_module(library(apply_macros)).
:- use_module(library(between)).
:- use_module(library(iso_ext)).
:- use_module(library(lambda)).
:- use_module(library(lists), [length/2, maplist/3]).
:- use_module(library(si)).
:- use_module(library(time)).

test('lambdas with ^') :-
    maplist(\X^Y^(Y is 2 * X), [1, 2], [2, 4]),
    call(\A^succ(A), 1, 2),
    maplist(Key+\Pair^(Pair = Key-_), [a-1, a-2]),
    Key == a,
    throws(call(\_^_^true, 1), domain_error(lambda, _)).
test('sound type tests') :-
    atom_si(a),
    atomic_si(1),
    \+ integer_si(a),
    \+ list_si([a|b]),
    \+ chars_si([1|_]),
    throws(integer_si(_), instantiation_error),
    throws(list_si([a|_]), instantiation_error).
test('enumerating integers') :-
    numlist(2, [1, 2]),
    solutions(X, limit(3, gen_int(X)), [0, 1, -1]),
    countall(repeat(3), 3).
test('the blackboard') :-
    \+ bb_get(colour, _),
    bb_put(colour, red),
    \+ \+ ( bb_b_put(colour, blue), bb_get(colour, blue) ),
    bb_get(colour, red).
