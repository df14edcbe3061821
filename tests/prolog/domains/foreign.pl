% A user's kernel-level attributes on variables that also have library constraints.
:- use_module('../harness').
:- use_module(fixtures/inspect).
:- use_module(fixtures/ceiling).

% These clauses take any first argument, and commit: they must never see the layer's record.
verify_attribute(Attribute, Term) :-
    !,
    verify(Attribute, Term).

combine_attributes(Attribute, Other) :-
    !,
    combine(Attribute, Other).

portray_attribute(among(_, Set), _) :-
    write(Set).

verify(among(Var, Set), Term) :-
    memberchk(Term, Set),
    detach_attribute(Var),
    Var = Term.
verify(evaluated(Var), Expression) :-
    Value is Expression,
    detach_attribute(Var),
    Var = Value.
verify(inert, _).

combine(among(Var, Set1), among(Other, Set2)) :-
    intersection(Set1, Set2, Set),
    detach_attribute(Var),
    Var = Other,
    (   Set = [Only]
    ->  Other = Only
    ;   Set \== [],
        update_attribute(Other, among(Other, Set))
    ).

among(X, Set) :-
    attach_attribute(Var, among(Var, Set)),
    X = Var.

values(X, Expected) :-
    solutions(X, member(X, [1, 2, 3, 4, 5]), Expected).

in_any_order(Goals, Then) :-
    forall(permutation(Goals, Order), ( maplist(call, Order), Then )).

test('both stay in force, whichever comes first') :-
    in_any_order([among(X, [1, 2, 3, 5]), dif(X, 2), ceiling(X, 4)], values(X, [1, 3])).
test('both stay in force through aliasing') :-
    in_any_order([among(X, [1, 2, 3]), dif(Y, 2), X = Y], values(X, [1, 3])),
    in_any_order([among(X, [1, 2, 3]), dif(X, 1), dif(Y, 2), X = Y], values(X, [3])),
    in_any_order([among(Y, [1, 2, 3]), dif(X, 1), ceiling(Y, 2), X = Y], values(X, [2])).
test('the user\'s hook combines two foreign attributes') :-
    in_any_order([among(X, [1, 2, 3, 4]), among(Y, [2, 3, 4, 5]), dif(X, 2), ceiling(Y, 3), X = Y],
                 values(X, [3])),
    \+ ( among(X, [1, 2]), dif(X, a), among(Y, [3, 4]), dif(Y, a), X = Y ).
test('dif/2 sees an aliasing that the user\'s hook makes') :-
    forall(permutation([among(X, [1, 2]), among(Y, [1, 2]), dif(X, Y), X = Y], Order),
           \+ maplist(call, Order)).
test('libraries hear of a binding that the combining hook makes') :-
    among(X, [1, 2]),
    among(Y, [2, 3]),
    freeze(X, A = woken),
    freeze(Y, B = woken),
    \+ ( ceiling(X, 1), X = Y ),
    \+ ( ceiling(Y, 1), X = Y ),
    X = Y,
    [X, A, B] == [2, woken, woken].
test('libraries see the value that the user\'s hook chose') :-
    attach_attribute(X, evaluated(X)),
    dif(X, 3),
    X \= 1 + 2,
    X = 2 + 2,
    X == 4.
test('a hook that binds nothing leaves the constraints in place') :-
    attach_attribute(X, inert),
    freeze(X, fail),
    ceiling(X, 3),
    X = 1,
    residue(X, [ceiling(X, 3), attach_attribute(X, inert), freeze(X, fail)]).
test('an attribute need not mention its variable') :-
    in_any_order([attach_attribute(X, inert), dif(Y, a), X = Y],
                 ( X == Y, residue(X, [attach_attribute(X, inert), dif(X, a)]) )).
test('attach_attribute/2 on a constrained variable adds to it') :-
    call_residue_vars(( dif(X, 2), attach_attribute(X, among(X, [1, 2, 3])) ), Vars),
    Vars == [X],
    values(X, [1, 3]).
test('get_attribute/2 sees the user\'s attribute, or else the layer\'s record') :-
    dif(X, 2),
    get_attribute(X, Record),
    Record \= among(_, _),
    among(X, [1, 2]),
    get_attribute(X, Attribute),
    Attribute == among(X, [1, 2]).
test('update_attribute/2 spares the library constraints') :-
    among(X, [1, 2]),
    dif(X, 2),
    update_attribute(X, among(X, [2, 3])),
    values(X, [3]).
test('detach_attribute/1 spares the library constraints') :-
    among(X, [1, 2]),
    dif(X, 2),
    detach_attribute(X),
    values(X, [1, 3, 4, 5]).
test('when the last library constraint goes, the attribute is the kernel\'s again') :-
    among(X, [1, 2]),
    dif(f(X, Y), f(1, 1)),
    Y = 2,
    system:get_attribute(X, Attribute),
    Attribute == among(X, [1, 2]).
test('residual goals show both, and replay') :-
    among(X, [1, 2, 3]),
    dif(X, 2),
    copy_term(X, Y, Goals),
    Goals == [attach_attribute(Y, among(Y, [1, 2, 3])), dif(Y, 2)],
    in_any_order(Goals, values(Y, [1, 3])).
test('portray_attribute/2 is asked about the user\'s attribute') :-
    among(X, [1, 2]),
    dif(X, 2),
    prints(print(X), '[1,2]').
test('a copy keeps both') :-
    among(X, [1, 2, 3]),
    dif(X, 2),
    findall(X, true, [Copy]),
    values(Copy, [1, 3]),
    var(X).
