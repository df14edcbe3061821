% library(atts), the convention of SICStus Prolog and Scryer Prolog.
:- use_module('../harness').
:- use_module(library(atts)).
:- use_module(fixtures/inspect).
:- use_module(fixtures/ceiling).

:- attribute size/1, marked/0, spy/1.
:- attribute(labels:(name/1)).

verify_attributes(Var, Other, Goals) :-
    (   get_atts(Var, spy(Goals))
    ->  var(Var),
        Var \== Other,
        write(before)
    ;   Goals = []
    ).

test('attributes are set, read and removed by name and arity') :-
    put_atts(X, [size(1), +marked]),
    put_atts(X, size(2)),
    get_atts(X, [+size(2), marked, -spy(_)]),
    \+ get_atts(X, size(1)),
    \+ get_atts(X, -size(1)),
    put_atts(X, -size(99)),
    get_atts(X, All),
    All == [marked].
test('removing the last attribute leaves a plain variable') :-
    put_atts(X, marked),
    put_atts(X, -marked),
    \+ attvar(X).
test('a plain variable has no attributes, and a term cannot have any') :-
    get_atts(_, -marked),
    get_atts(_, None),
    None == [],
    \+ get_atts(a, marked),
    throws(put_atts(a, marked), uninstantiation_error(a)).
test('each module has its own attributes') :-
    ceiling(X, 3),
    put_atts(X, size(1)),
    get_atts(X, Own),
    Own == [size(1)],
    ceiling:get_atts(X, high(3)).
test('an attribute must be declared') :-
    throws(put_atts(_, high(1)), existence_error(attribute, user:high/1)),
    throws(get_atts(_, size(_, _)), existence_error(attribute, user:size/2)),
    throws(put_atts(_, _), instantiation_error),
    throws(put_atts(_, -_), instantiation_error),
    throws(attribute(size), type_error(predicate_indicator, size)).
test('replacing an attribute wakes nothing inside it') :-
    freeze(Y, throw(woken)),
    put_atts(X, size(Y)),
    put_atts(X, size(1)),
    var(Y).
test('verify_attributes/3 runs before the binding, and its goals after the other hooks') :-
    freeze(X, write(hook)),
    put_atts(X, spy([write(X), write(last)])),
    prints(X = 1, beforehook1last).
test('verify_attributes/3 can refuse the binding') :-
    ceiling(X, 3),
    X \= 4,
    deterministic(X = 3).
test('aliasing merges in either direction') :-
    forall(member(A-B, [2-5, 5-2]),
           ( ceiling(X, A), ceiling(Y, B), X = Y, residue(X, [ceiling(X, 2)]) )).
test('an attribute survives aliasing with a variable of another domain') :-
    forall(member(X-Y, [P-Q, Q-P]),
           ( ceiling(X, 3), dif(Y, 2), P = Q, solutions(P, member(P, [1, 2, 3, 4]), [1, 3]) )).
test('without attribute_goal/2 the residual goal is put_atts/2') :-
    put_atts(X, [size(1), marked]),
    residue(X, [put_atts(X, size(1)), put_atts(X, marked)]).
test('in a module without a hook, attributes are labels that an alias inherits') :-
    forall(member(X-Y, [P-Q, Q-P]),
           ( put_atts(X, labels:name(n)),
             dif(Y, a),
             P = Q,
             get_atts(P, labels:name(n)),
             copy_term(P, Copy, Goals),
             maplist(call, Goals),
             get_atts(Copy, labels:name(n)),
             P = b
           )).
test('term_attributed_variables/2') :-
    dif(X, a),
    term_attributed_variables(f(_, X), Vars),
    Vars == [X].
