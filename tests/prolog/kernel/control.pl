% Cleanup, exceptions, clause selection and the other control that ISO leaves open.

:- use_module('../harness').

order(X, Y, less) :- X < Y.
order(X, Y, same) :- X =:= Y.
order(X, Y, more) :- X > Y.

shape(X, variable) :- var(X).
shape(X, number) :- number(X).
shape(X, atom) :- atom(X).

capital(france, paris).
capital(italy, rome).
capital(spain, madrid).

token([a|Rest], Rest).
token([b|Rest], Rest).

positive(X) :- X > 0.
positive(_).

:- inline(first_of/2).
first_of([Item|_], Item).
uses_inline(List, Item) :- first_of(List, Item).

:- meta_predicate twice(0).
:- inline(twice/1).
twice(Goal) :- Goal, Goal.
cut_stays_inside(X) :- member(X, [1, 2]), twice(!).

:- dynamic row/3, queue/1.

test('cleanup runs at once on exit, failure, exception and cut') :-
    prints(( call_cleanup(write(a), write(b)), write(c) ), abc),
    prints(\+ call_cleanup(fail, write(b)), b),
    prints(catch(call_cleanup(throw(x), write(b)), x, write(c)), bc),
    prints(( call_cleanup(member(_, [1, 2]), write(b)), write(a), !, write(c) ), abc).
test('the setup runs before the cleanup is looked at') :-
    \+ setup_call_cleanup(fail, _, _),
    prints(setup_call_cleanup(Cleanup = write(done), true, Cleanup), done),
    throws(setup_call_cleanup(true, throw(unreached), _), instantiation_error).
test('cleanup waits for the last solution') :-
    prints(forall(call_cleanup(member(X, [1, 2]), write(done)), write(X)), '1done2').
test('nested cleanups run innermost first, once') :-
    prints(catch(call_cleanup(( call_cleanup(member(_, [1, 2]), write(in)), throw(x) ), write(out)),
                 x, true),
           inout).
test('a cleanup after a cut sees the bindings, even after a collection') :-
    prints(once(( call_cleanup(member(X, [1, 2]), write(X)), garbage_collect )), '1').
test('a catch that has exited is not revived by a cleanup') :-
    catch(( catch(call_cleanup(member(_, [1, 2]), true), x, fail), throw(x) ), x, true).
test('an exception in a cleanup yields to the first one') :-
    catch(call_cleanup(throw(first), throw(second)), Ball, true), Ball == first.
test('a catch is in force again after backtracking into it') :-
    solutions(X, ( catch(( X = 1 ; throw(x) ), x, X = caught), X \== 1 ), [caught]).
test('an exception closes the results of findall/3') :-
    findall(X, ( member(X, [1, 2]), catch(findall(_, throw(x), _), x, true) ), [1, 2]).
test('a variable catcher lets an interrupt pass, and catch_all/3 does not') :-
    catch_all(catch(throw(unwind(interrupt)), _, fail), Ball, true), Ball == unwind(interrupt),
    catch(catch(abort, _, fail), reserved(3), true).
test('a guard that rejects a clause leaves no choice point') :-
    deterministic(order(1, 2, _)), deterministic(order(2, 2, _)),
    deterministic(shape(1.5, _)).
test('any argument selects a clause') :-
    deterministic(capital(_, paris)), deterministic(token([a], _)).
test('selection hides no error') :-
    throws(positive(_), instantiation_error), throws(positive(a), type_error(evaluable, a/0)).
test('a large predicate is indexed on any argument and inside it') :-
    forall(between(1, 100, N), ( M is -N, assertz(row(N, M, key(N))) )),
    deterministic(row(7, _, _)), deterministic(row(_, -7, _)), deterministic(row(_, _, key(7))),
    asserta(row(first, _, _)), retract(row(7, _, _)), assertz(row(last, -7, _)),
    solutions(N, row(N, -7, _), [first, last]), solutions(N, row(N, _, key(8)), [first, 8, last]).
test('and on two arguments together, where each alone leaves many clauses') :-
    forall(( between(1, 40, X), between(1, 40, Y) ), assertz(square(X, Y, X-Y))),
    solutions(S, square(3, 5, S), [3-5]), solutions(S, square(5, 3, S), [5-3]),
    asserta(square(3, _, row)), assertz(square(_, 5, column)), retract(square(3, 5, 3-5)),
    solutions(S, square(3, 5, S), [row, column]), solutions(S, square(3, 99, S), [row]),
    solutions(S, square(4, 5, S), [4-5, column]).
test('a call sees the clauses that there were when it began') :-
    forall(between(1, 40, N), assertz((queue(N) :- true, true))),
    findall(N, ( queue(N), retractall(queue(_)), assertz(queue(new)), garbage_collect ), Seen),
    numlist(1, 40, Seen), solutions(X, queue(X), [new]).
test('a clause may erase itself while it runs') :-
    assertz((suicide(X) :- retract((suicide(_) :- _)), garbage_collect, X = f(done))),
    suicide(Result), Result == f(done), \+ suicide(_).
test('a dynamic predicate that has been compiled still changes') :-
    assertz(settled(1)), forall(between(1, 1000, _), settled(1)),
    assertz(settled(2)), solutions(X, settled(X), [1, 2]).
test('inline predicates mean what they would otherwise') :-
    uses_inline([a, b], a), \+ uses_inline([], _), solutions(X, cut_stays_inside(X), [1, 2]).
test('setarg/3 and b_setval/2 are undone, and nb_setarg/3 and nb_setval/2 are not') :-
    T = t(1, 1), b_setval(v, 1),
    ( setarg(1, T, 2), nb_setarg(2, T, 2), b_setval(v, 2), nb_setval(w, f(2)), fail ; true ),
    T == t(1, 2), b_getval(v, 1), nb_getval(w, f(2)).
test('a copy keeps the sharing that setarg/3 can see') :-
    Cell = cell(1), copy_term(Cell-Cell, A-B), setarg(1, A, 2), B == cell(2), Cell == cell(1).
test('assignments survive a collection and are undone after it') :-
    T = t(old(1)),
    ( setarg(1, T, mid(2)), setarg(1, T, new(3)), garbage_collect, T == t(new(3)), fail
    ; T == t(old(1))
    ).
test('an inference limit stops a loop and spares a short goal') :-
    call_with_inference_limit(( repeat, fail ), 500, inference_limit_exceeded),
    solutions(R, call_with_inference_limit(member(_, [1, 2]), 500, R), [true, !]),
    call_with_inference_limit(call_with_inference_limit(( repeat, fail ), 100000, _), 500, Outer),
    Outer == inference_limit_exceeded.
test('integers grow and shrink across the edge of a cell') :-
    Max is max_tagged_integer, Big is Max + 1, Back is Big - 1, Back == Max,
    Square is Big * Big, Square =:= 2 ^ 120, Square // Big =:= Big, Low is -Big - 1, Low < -Big,
    1 << 62 =:= 2 ^ 62, -7 mod 2 =:= 1, -7 div 2 =:= -4, gcd(-12, 18) =:= 6.
test('rationals are exact') :-
    X is 1 rdiv 3 + 1r6, X == 1r2, Whole is X * 2, Whole == 1, integer(-5r2) =:= -3,
    rational(X, 1, 2), prints(writeq(-1r2 - 1r2), '-1r2-1r2').
