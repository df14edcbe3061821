% Comparisons in clauses compile to plain arithmetic, with no change of meaning.

:- use_module('../harness').
:- use_module(library(clpz)).
:- use_module(fixtures/own_equality).
:- use_module(fixtures/unexpanded).

count_down(N) :-
    (   N #> 0
    ->  M #= N - 1,
        count_down(M)
    ;   true
    ).

compiled(quotient, X, Y, Z) :- Z #= X // Y.
compiled(power, X, Y, Z)    :- X ^ Y #= Z.
compiled(shift, X, Y, Z)    :- Z #= X << Y.
compiled(nested, X, Y, Z)   :- X mod (Y rem Z) #< abs(Z) - min(X, Y).
compiled(itself, X, Y, Z)   :- X #= X * Y + Z.
compiled(marked, X, Y, Z)   :- #X #\= ?(Y) div #Z.

interpreted(quotient, X, Y, Z, Z #= X // Y).
interpreted(power, X, Y, Z, X ^ Y #= Z).
interpreted(shift, X, Y, Z, Z #= X << Y).
interpreted(nested, X, Y, Z, X mod (Y rem Z) #< abs(Z) - min(X, Y)).
interpreted(itself, X, Y, Z, X #= X * Y + Z).
interpreted(marked, X, Y, Z, #X #\= ?(Y) div #Z).

maybe_known(X) :-
    (   X in -2..2
    ;   between(-2, 2, X)
    ).

next(X, Y) :-
    Y #= X + 1.

test('known operands cost no more than a few calls') :-
    call_with_inference_limit(count_down(1000), 3000, Result),
    Result \== inference_limit_exceeded.
test('compiled and interpreted comparisons agree, whichever operands are known') :-
    Vars = [X, Y, Z],
    forall(( interpreted(Name, X, Y, Z, Goal), maplist(maybe_known, Vars) ),
           ( findall(Vars, (Goal, label(Vars)), Expected),
             solutions(Vars, (compiled(Name, X, Y, Z), label(Vars)), Expected)
           )).
test('an operand may turn out to be an expression') :-
    compiled(quotient, 3 + 4, 2, Z), Z == 3,
    compiled(quotient, 7, 2, Y + 1), Y == 2.
test('an operand that is not an integer is an error') :-
    throws(compiled(quotient, 7.0, 2, _), domain_error(clpfd_expression, 7.0)),
    throws(compiled(quotient, 6, 2, 3.0), domain_error(clpfd_expression, 3.0)).
test('a module with its own #=/2 is left alone') :-
    own_sum(Sum),
    Sum == 1 + 2.
test('a flag keeps clauses as they were written') :-
    clause(positive(X), Body),
    Body == (X #> 0).
test('listing/1 shows a comparison as it was written') :-
    prints(listing(next/2), 'next(A, B) :-\n    B#=A+1.\n\n').
