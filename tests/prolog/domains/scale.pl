% Work that grows with the number of constraints, and not with its square.
:- use_module('../harness').
:- use_module(fixtures/inspect).

many_on_one(Post, Size) :-
    numlist(1, Size, Numbers),
    maplist(call(Post, X), Numbers),
    copy_term(X, _, Goals),
    length(Goals, Size),
    X = 0.

alias_chain(Post, Direction, Size) :-
    numlist(1, Size, Numbers),
    maplist(Post, Vars, Numbers),
    call(Direction, Vars, [First|Rest]),
    foldl(alias, Rest, First, Last),
    Last = 0.

alias(Next, Next, Next).

separate_goals(Post, Size) :-
    numlist(1, Size, Numbers),
    maplist(Post, Vars, Numbers),
    copy_term(Vars, _, Goals),
    length(Goals, Size).

post(freeze, X, N) :-
    freeze(X, X \== N).
post(dif, X, N) :-
    dif(X, N).
post(long_dif, X, N) :-
    dif(f(X, _), f(N, N)).
post(when, X, N) :-
    when((nonvar(X) ; nonvar(_)), X \== N).

each_kind(Kind, Goal) :-
    forall(member(Kind, [freeze, dif, long_dif, when]), linear(Goal)).

two_lists(Post, Direction, Size) :-
    length(Xs, Size),
    length(Ys, Size),
    call(Post, [_|Xs], [_|Ys]),
    call(Direction, Xs, OrderedXs),
    call(Direction, Ys, OrderedYs),
    numlist(1, Size, Numbers),
    maplist(=, OrderedXs, Numbers),
    maplist(=, OrderedYs, Numbers).

when_decided(Xs, Ys) :-
    when(?=(Xs, Ys), fail).

when_ground(Xs, Ys) :-
    when(ground([Xs, Ys]), true).

growing_lists(Size) :-
    dif(Xs, Ys),
    numlist(1, Size, Numbers),
    foldl(grow, Numbers, Xs-Ys, XsEnd-YsEnd),
    XsEnd \= YsEnd.

grow(Number, [X|Xs]-[Y|Ys], Xs-Ys) :-
    X = Number,
    Y = Number.

one_class(Size) :-
    length(Xs, Size),
    append(Xs, [Last], Shifted),
    dif([First|Xs], Shifted),
    maplist(=(a), [First|Xs]),
    Last \= a.

entailed_one_by_one(Size) :-
    length(Ys, Size),
    maplist(pair_differs(X), Ys),
    maplist(=(0), Ys),
    unconstrained(X).

pair_differs(X, Y) :-
    dif(X-Y, 1-1).

test('many constraints on one variable') :-
    each_kind(Kind, many_on_one(post(Kind))).
test('a chain of aliases, from either end') :-
    each_kind(Kind, alias_chain(post(Kind), =)),
    each_kind(Kind, alias_chain(post(Kind), reverse)).
test('many residual goals') :-
    each_kind(Kind, separate_goals(post(Kind))).
test('two lists bound element by element, from either end') :-
    forall(( member(Post, [dif, when_decided, when_ground]), member(Direction, [=, reverse]) ),
           linear(two_lists(Post, Direction))).
test('dif/2 on two lists that grow cell by cell') :-
    linear(growing_lists).
test('dif/2 whose unifier makes all its variables equal') :-
    linear(one_class).
test('many difs on one variable that are entailed one by one') :-
    linear(entailed_one_by_one).
