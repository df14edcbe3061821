% Control constructs, and the built-ins for logic and control.

:- use_module('../harness').

digit(1).
digit(2).
digit(3).

cut_in_disjunction(X) :-
    (   digit(X),
        !
    ;   X = other
    ).
cut_in_disjunction(last).

cut_in_then(X) :-
    (   true
    ->  digit(X),
        !
    ;   true
    ).
cut_in_then(last).

cut_in_condition(X) :-
    (   digit(X),
        !,
        X > 1
    ->  true
    ;   X = else
    ).
cut_in_condition(last).

variable_goal(Goal, X) :-
    digit(X),
    Goal.

seven(A, B, C, D, E, F, [A, B, C, D, E, F]).

test('a cut goes through disjunction and the branches of if-then-else') :-
    solutions(X, cut_in_disjunction(X), [1]),
    solutions(X, cut_in_then(X), [1]),
    solutions(X, ( digit(X), ( fail ; ! ) ), [1]),
    solutions(X, ( digit(X), ( fail -> true ; ! ) ), [1]).
test('a cut is local to a condition, a negation, call/1 and catch/3') :-
    solutions(X, cut_in_condition(X), [else, last]),
    solutions(X, ( digit(X), ( ! -> true ) ), [1, 2, 3]),
    solutions(X, ( digit(X), \+ ( !, fail ) ), [1, 2, 3]),
    solutions(X, ( digit(X), call(!) ), [1, 2, 3]),
    solutions(X, ( digit(X), catch(!, _, true) ), [1, 2, 3]).
test('a variable goal is a call, unless it is bound before the body is called') :-
    solutions(X, variable_goal(!, X), [1, 2, 3]),
    solutions(X, call(( Cut = !, digit(X), Cut )), [1, 2, 3]),
    solutions(X, ( Cut = !, call(( digit(X), Cut )) ), [1]).
test('if-then-else takes the first solution of its condition, and all of its branch') :-
    solutions(X-Y, ( digit(X) -> digit(Y) ; true ), [1-1, 1-2, 1-3]),
    solutions(X, ( X = 1, fail -> true ; true ), [_]),
    \+ ( fail -> true ).
test('a variable bound later to if-then makes no if-then-else') :-
    solutions(X, call(( Left = (true -> X = 1), ( Left ; X = 2 ) )), [1, 2]).
test('call/1 checks the whole body before it runs any of it') :-
    throws(call(_), instantiation_error),
    throws(call(7), type_error(callable, 7)),
    prints(throws(call(( write(a), 7 )), type_error(callable, (write(a), 7))), ''),
    throws(call(( true ; 7 )), type_error(callable, (true ; 7))),
    throws(call(( fail -> 7 )), type_error(callable, (fail -> 7))),
    prints(throws(call(( write(a), _ )), instantiation_error), a).
test('call/N adds arguments, also to control constructs') :-
    call(seven(a), b, c, d, e, f, [a, b, c, d, e, f]),
    call(seven, a, b, c, d, e, f, [a, b, c, d, e, f]),
    call(call, call, digit, 2),
    solutions(X, call(;, X = 1, X = 2), [1, 2]),
    solutions(X, call(',', digit(X), !), [1]),
    throws(call(_, a), instantiation_error),
    throws(call(7, a), type_error(callable, 7)),
    throws(call(',', fail, 7), type_error(callable, (fail, 7))).
test('an unknown procedure') :-
    Goal = no_such_thing(1),
    throws(Goal, existence_error(procedure, no_such_thing/1)).
test('negation binds nothing') :-
    \+ \+ X = 1,
    var(X),
    \+ false,
    Number = 7,
    throws(\+ Number, type_error(callable, 7)),
    throws(\+ _, instantiation_error).
test('once/1 and repeat/0') :-
    solutions(X, once(digit(X)), [1]),
    solutions(x, limit(3, repeat), [x, x, x]),
    throws(once(_), instantiation_error),
    throws(once(7), type_error(callable, 7)).
test('the ball is a copy, and bindings are undone') :-
    catch(( X = 1, throw(f(X, Y, Y)) ), f(A, B, C), true),
    var(X),
    A == 1,
    B == C,
    B \== Y.
test('the innermost catcher that unifies takes the ball') :-
    catch(catch(throw(b), a, Where = inner), b, Where = outer),
    Where == outer,
    catch(catch(throw(a), a, throw(b)), b, true).
test('a catcher that does not unify leaves the ball as it was') :-
    catch(catch(throw(f(_, b)), f(a, c), fail), f(X, b), var(X)).
test('catch/3 is active again when its goal is retried, and not in between') :-
    solutions(X, catch(( digit(X), ( X =:= 3 -> throw(a) ; true ) ), a, X = caught),
              [1, 2, caught]),
    catch(( catch(digit(_), _, Where = inner), throw(a) ), a, Where = outer),
    Where == outer.
test('catch/3 catches the errors of calling its goal') :-
    catch(_, error(instantiation_error, _), true),
    catch(7, error(type_error(callable, 7), _), true),
    throws(catch(throw(a), a, _), instantiation_error),
    throws(throw(_), instantiation_error).
test('halt/1 needs an integer') :-
    throws(halt(_), instantiation_error),
    throws(halt(now), type_error(integer, now)).
test('findall/3 copies each solution') :-
    findall(X-Y, digit(X), List),
    List =@= [1-_, 2-_, 3-_],
    var(Y),
    findall(_, fail, []),
    findall(X, digit(X), [1|Rest]),
    Rest == [2, 3],
    \+ findall(X, digit(X), [3, 2, 1]).
test('findall/3 nests, and survives a ball from an inner one') :-
    findall(X-Ys,
            ( digit(X),
              catch(findall(Y, ( digit(Y), ( X * Y =:= 4 -> throw(a) ; Y < X ) ), Ys), a, Ys = a)
            ),
            [1-[], 2-a, 3-[1, 2]]).
test('errors of findall/3') :-
    throws(findall(_, _, _), instantiation_error),
    throws(findall(_, 7, _), type_error(callable, 7)),
    throws(findall(_, fail, [a|b]), type_error(list, [a|b])).
