% dif/2.
:- use_module('../harness').
:- use_module(fixtures/inspect).

% A term of at most Depth levels over Vars.
random_term(Depth, Vars, Term) :-
    random_between(0, 5, Kind),
    Below is Depth - 1,
    (   ( Depth =:= 0 ; Kind < 3 )
    ->  random_member(Term, [a|Vars])
    ;   Kind < 5
    ->  Term = s(Argument),
        random_term(Below, Vars, Argument)
    ;   Term = f(Left, Right),
        random_term(Below, Vars, Left),
        random_term(Below, Vars, Right)
    ).

random_binding(Vars, Var = Term) :-
    random_member(Var, Vars),
    random_term(2, Vars, Term).

% Makes the same bindings on a constrained and a plain copy of two terms. Many make cyclic terms.
tracks_plain_copy([], _, _).
tracks_plain_copy([Binding|Bindings], Left-Right, [Plain|Plains]-PlainLeft-PlainRight) :-
    (   \+ Plain
    ->  tracks_plain_copy(Bindings, Left-Right, Plains-PlainLeft-PlainRight)
    ;   call(Plain),
        (   PlainLeft == PlainRight
        ->  \+ Binding
        ;   deterministic(Binding),
            is_exact(Left, Right),
            tracks_plain_copy(Bindings, Left-Right, Plains-PlainLeft-PlainRight)
        )
    ).

is_exact(Left, Right) :-
    (   unifiable(Left, Right, _)
    ->  copy_term(Left-Right, _, [dif(_, _)])
    ;   unconstrained(Left-Right)
    ).

random_dif :-
    length(Vars, 7),
    length(Left, 3),
    length(Right, 3),
    length(Bindings, 12),
    maplist(random_term(1, Vars), Left),
    maplist(random_term(1, Vars), Right),
    maplist(random_binding(Vars), Bindings),
    copy_term(Bindings-Left-Right, Plain),
    (   Left == Right
    ->  \+ dif(Left, Right)
    ;   dif(Left, Right),
        tracks_plain_copy(Bindings, Left-Right, Plain)
    ).

test('it is decided at once where it can be') :-
    dif(a, b),
    dif(1, 1.0),
    dif(f(X), g(X)),
    dif(f(X, X), f(a, b)),
    unconstrained(X),
    \+ dif(a, a),
    \+ dif(X, X),
    \+ dif(f(X), f(X)).
test('it fails on the binding or aliasing that makes the terms identical') :-
    dif(f(X, Y), f(Z, b)),
    X = Z,
    Y \= b,
    dif(P, Q),
    P \= Q,
    P = 1,
    Q \= 1.
test('large numbers are compared by value') :-
    Big is 2 ** 100,
    Same is 4 ** 50,
    dif(X, Big),
    dif(X, 1.5),
    X \= Same,
    X \= 1.5.
test('it follows variables that a binding brings in') :-
    dif(X, Y),
    X = f(A, B),
    Y = f(C, D),
    A = g(E),
    C = g(E),
    B \= D.
test('it wakes no other solver') :-
    freeze(X, throw(woken)),
    freeze(Y, throw(woken)),
    dif(X, a),
    dif(f(X, Y, Z), f(a, b, X)),
    Z = c.
test('it ends on cyclic terms') :-
    \+ ( dif(X, Y), X = f(X), Y = f(f(Y)) ),
    dif(g(P, Q), g(s(s(P)), R)),
    Q = P,
    R = s(P),
    P \= s(P).
test('nothing is left once it is entailed') :-
    dif(f(A, B, C), f(1, 2, 3)),
    B = 0,
    dif(f(D, E, F), f(1, 2, 3)),
    D = E,
    dif(G, H),
    G = f(I),
    H = g(I),
    unconstrained([A, C, D, F, I]).
test('nothing is left on variables that have ceased to matter') :-
    dif(f(A, X), f(B, Y)),
    A = B,
    unconstrained(A),
    X \= Y.
test('an entailed one does not take others with it') :-
    dif(f(X, Y), f(1, 2)),
    dif(f(X, Z), f(1, 2)),
    Y = 0,
    residue(X, [dif(f(X, Z), f(1, 2))]).
test('each is shown once') :-
    dif(X, Y),
    dif(Y, X),
    dif(X, a),
    dif(a, X),
    dif(f(X, Y), f(b, c)),
    residue(X-Y, [dif(X, Y), dif(X, a), dif(f(X, Y), f(b, c))]).
test('one that is down to a single equation is shown as that') :-
    dif(f(X, Y), f(a, b)),
    X = a,
    residue(Y, [dif(Y, b)]).
test('a copy is independent of the original, and can be unified with it') :-
    dif(f(X, Y, Z), f(1, 2, 3)),
    findall(X-Y-Z, true, [A-B-C]),
    A = 1,
    B = Y,
    Y = 2,
    C \= 3,
    \+ X-Z = 1-3,
    Z = 3.
test('another solver may bind its variables before it has heard of the first binding') :-
    freeze(X, ( Y = Z, Z = W )),
    dif(f(X, Y, Z), f(1, W, W)),
    X \= 1,
    X = 2,
    unconstrained(W).
test('on random terms it fails exactly at identity, and goes exactly at entailment') :-
    for_seeds(4000, random_dif).
