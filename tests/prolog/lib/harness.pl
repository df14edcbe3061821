% The checks of the harness must be able to fail.

:- use_module('../harness').

test('throws/2 wants that very error') :-
    throws(atom_length(_, _), instantiation_error),
    \+ throws(true, _),
    \+ throws(fail, _),
    \+ throws(throw(ball), _),
    \+ throws(throw(error(type_error(_, _), _)), type_error(atom, 1)).
test('solutions/3 wants a variant') :-
    solutions(X, ( X = 1 ; true ), [1, _]),
    \+ solutions(_, true, [a]).
test('prints/2 wants success and the whole text') :-
    prints(write(ab), ab),
    \+ prints(write(ab), a),
    \+ prints(fail, '').
test('deterministic/1 looks at the first solution') :-
    deterministic(true),
    \+ deterministic(( true ; true )),
    \+ deterministic(fail).
test('for_seeds/2 wants every seed') :-
    for_seeds(5, true),
    \+ for_seeds(50, random(2) =:= 0),
    \+ for_seeds(1, throw(ball)).
