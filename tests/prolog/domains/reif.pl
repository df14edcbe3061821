% if_/3 and the reified conditions.
:- use_module('../harness').
:- use_module(fixtures/inspect).

gives(Truth, Truth).

test('a decided condition leaves no choice point') :-
    deterministic(if_(a = a, X = then, X = else)),
    deterministic(if_(f(_, a) = f(_, b), Y = then, Y = else)),
    deterministic(if_(dif(a, b), Z = then, Z = else)),
    [X, Y, Z] == [then, else, then].
test('an open condition gives both answers') :-
    findall(X-Branch, if_(X = a, Branch = then, Branch = else), [a-then, Y-else]),
    residue(Y, [dif(Y, a)]).
test('a known truth value leaves no choice point') :-
    deterministic(=(X, a, true)),
    deterministic(=(Y, a, false)),
    deterministic(dif(Z, a, false)),
    deterministic(dif(W, a, true)),
    X-Z == a-a,
    residue(Y-W, [dif(Y, a), dif(W, a)]).
test('other solvers are woken once, and only by the answer that binds') :-
    freeze(X, write(woken)),
    prints(findall(Truth, =(X, a, Truth), [true, false]), woken).
test('a condition must give true or false') :-
    throws(if_(gives(_), true, true), instantiation_error),
    throws(if_(gives(maybe), true, true), type_error(boolean, maybe)).
test('conditions combine with conjunction and disjunction') :-
    solutions(X-Y, ( if_((X = a, Y = b), fail, true), member(X-Y, [a-b, a-c, c-b]) ), [a-c, c-b]),
    solutions(Z, if_((Z = a ; Z = b), true, fail), [a, b]).
test('tfilter/3 is deterministic on known elements') :-
    deterministic(tfilter(=(a), [a, b, a], As)),
    As == [a, a].
test('tfilter/3 loses no solution') :-
    solutions(X-Y-As, ( tfilter(=(a), [X, Y], As), member(X, [a, b]), member(Y, [a, b]) ),
              [a-a-[a, a], a-b-[a], b-a-[a], b-b-[]]).
test('tpartition/4 keeps both parts') :-
    tpartition(dif(a), [a, b, c], Kept, Dropped),
    Kept-Dropped == [b, c]-[a].
test('memberd_t/3 gives no answer twice') :-
    solutions(X, memberd_t(X, [a, b, a], true), [a, b]),
    deterministic(memberd_t(c, [a, b], false)).
test('tmember/2 and tmember_t/3 give answers that do not overlap') :-
    solutions(X, tmember(=(X), [a, b, a]), [a, b]),
    solutions(T, tmember_t(=(c), [a, b], T), [false]),
    deterministic(tmember(=(b), [a, b, b])).
test('cond_t/3 calls its goal where the condition holds') :-
    solutions(T-Y, cond_t(_ = a, Y = 1, T), [true-1, false-_]).
