% The domain layer, in SWI-Prolog's convention.
:- use_module('../harness').
:- use_module(fixtures/inspect).
:- use_module(fixtures/colours).

first:attr_unify_hook(Name, Other) :-
    (   var(Other)
    ->  write(Name-var)
    ;   write(Name-Other)
    ).

second:attr_unify_hook(Goal, _) :-
    call(user:Goal).

second:attr_portray_hook(Value, _) :-
    write(shown(Value)).

attribute_goals(Var) -->
    [described_by_user(Var)].

test('a slot is put, read and replaced') :-
    put_attr(X, first, 1),
    put_attr(X, second, 2),
    put_attr(X, first, 3),
    put_attr(X, second, 4),
    get_attr(X, first, 3),
    get_attr(X, second, 4),
    \+ get_attr(X, third, _),
    get_attrs(X, att(first, 3, att(second, 4, []))).
test('a slot may hold a variable') :-
    put_attr(X, first, Y),
    get_attr(X, first, Z),
    Y == Z.
test('only a variable with attributes is an attvar') :-
    \+ attvar(_),
    \+ attvar(a),
    \+ get_attr(a, first, _),
    \+ get_attrs(_, _),
    put_attr(X, first, 1),
    attvar(X).
test('deleting the last slot leaves a plain variable') :-
    put_attr(X, first, 1),
    put_attr(X, second, 2),
    del_attr(X, third),
    del_attr(X, first),
    get_attrs(X, att(second, 2, [])),
    del_attr(X, second),
    \+ attvar(X).
test('deleting from a term or a plain variable does nothing') :-
    del_attr(a, first),
    del_attr(_, first),
    del_attrs(a),
    del_attrs(_).
test('put_attrs replaces every slot, and del_attrs removes them') :-
    put_attr(X, first, 1),
    put_attrs(X, att(second, 2, att(third, 3, []))),
    get_attrs(X, att(second, 2, att(third, 3, []))),
    del_attrs(X),
    \+ attvar(X).
test('the slots of one variable can be put on another') :-
    colour(X, [a, b]),
    get_attrs(X, Slots),
    put_attrs(Y, Slots),
    Y = a,
    var(X).
test('backtracking undoes every change') :-
    put_attr(X, first, 1),
    \+ \+ ( put_attr(X, first, 2), put_attr(X, second, 3), del_attr(X, first) ),
    get_attrs(X, att(first, 1, [])).
test('a variable keeps its place in the standard order') :-
    length(Vars, 3),
    msort(Vars, [A, B, C]),
    put_attr(B, first, 1),
    put_attr(A, first, 1),
    del_attr(A, first),
    msort(Vars, Sorted),
    Sorted == [A, B, C].
test('bad arguments are errors') :-
    throws(put_attr(a, first, 1), uninstantiation_error(a)),
    throws(put_attr(_, _, 1), instantiation_error),
    throws(put_attr(_, 1, 1), type_error(atom, 1)),
    throws(( put_attr(X, first, 1), get_attr(X, _, _) ), instantiation_error),
    throws(del_attr(_, f(x)), type_error(atom, f(x))),
    throws(put_attrs(a, []), uninstantiation_error(a)),
    throws(put_attrs(_, att(first, 1, _)), instantiation_error),
    throws(put_attrs(_, [first-1]), type_error(attributes, _)).
test('hooks run after the binding, in the order of the slots') :-
    prints(( put_attr(X, first, a), put_attr(X, second, write(X)), X = 1 ), 'a-11'),
    prints(( put_attr(Y, second, write(Y)), put_attr(Y, first, a), Y = 1 ), '1a-1').
test('a plain variable binds to an attributed one with no hook') :-
    prints(( put_attr(X, first, a), X = Y, get_attr(Y, first, a) ), '').
test('of two attributed variables the younger is bound') :-
    length(Vars, 2),
    msort(Vars, [Old, Young]),
    put_attr(Old, first, old),
    put_attr(Young, first, young),
    \+ \+ prints(Old = Young, 'young-var'),
    \+ \+ prints(Young = Old, 'young-var').
test('a hook may fail, throw or leave choice points') :-
    \+ ( put_attr(X, second, fail), X = 1 ),
    catch(( put_attr(Y, second, throw(ball)), Y = 1, fail ), ball, true),
    solutions(K, ( put_attr(Z, second, member(K, [p, q])), Z = 1 ), [p, q]).
test('waking leaves no choice point of its own') :-
    colour(X, [a, b, c]),
    colour(Y, [a, b]),
    dif(X, b),
    deterministic(X = Y),
    deterministic(X = a).
test('a module without a hook is an error, not a dropped constraint') :-
    throws(( put_attr(X, hookless, 1), X = 1 ), existence_error(procedure, _)).
test('residual goals come from attribute_goals//1, or else are put_attr/3') :-
    colour(X, [b, a]),
    put_attr(X, first, 1),
    residue(X, [colour(X, [a, b]), put_attr(X, first, 1)]).
test('the hooks of user describe its own slot and no other') :-
    put_attr(X, user, 1),
    put_attr(X, first, 2),
    residue(X, [described_by_user(X), put_attr(X, first, 2)]).
test('copies have slots of their own') :-
    colour(X, [a, b, c]),
    copy_term(X, Copy),
    findall(X, true, [Found]),
    colour(Copy, [a, b]),
    Found = c,
    residue(X, [colour(X, [a, b, c])]),
    residue(Copy, [colour(Copy, [a, b])]).
test('print/1 asks attr_portray_hook/2') :-
    put_attr(X, first, 1),
    put_attr(X, second, 2),
    prints(print(f(X)), 'f(shown(2))').
