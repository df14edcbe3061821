% A program with a kernel-level domain of its own, which imports no solver.
:- use_module('../harness').

odd(X) :-
    attach_attribute(Var, odd(Var)),
    X = Var.

verify_attribute(odd(Var), N) :-
    N mod 2 =:= 1,
    detach_attribute(Var),
    Var = N.

test('the clause that first calls a solver cannot overwrite its constraint') :-
    odd(X),
    dif(X, 3),
    get_attribute(X, odd(_)),
    update_attribute(X, odd(X)),
    X \= 3,
    X \= 4,
    X = 5.
