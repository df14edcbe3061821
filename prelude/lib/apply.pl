/*  Applying a goal to the elements of lists.

    Each loop takes its list first, where indexing tells [] from a cell without a choice point.
*/

:- module(lib_apply,
          [ maplist/2,
            maplist/3,
            maplist/4,
            maplist/5,
            maplist/6,
            maplist/7,
            foldl/4,
            foldl/5,
            foldl/6,
            foldl/7,
            scanl/4,
            include/3,
            exclude/3,
            partition/4,
            partition/5,
            convlist/3
          ]).

:- meta_predicate
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, ?, ?, ?),
    foldl(4, ?, ?, ?, ?),
    foldl(5, ?, ?, ?, ?, ?),
    foldl(6, ?, ?, ?, ?, ?, ?),
    scanl(3, ?, ?, ?),
    include(1, +, -),
    exclude(1, +, -),
    partition(1, +, -, -),
    partition(2, +, -, -, -),
    convlist(2, +, -).

%!  maplist(:Goal, ?List1) is nondet.
%!  maplist(:Goal, ?List1, ?List2) is nondet.
%!  maplist(:Goal, ?List1, ?List2, ?List3) is nondet.
%!  maplist(:Goal, ?List1, ?List2, ?List3, ?List4) is nondet.
%!  maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5) is nondet.
%!  maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5, ?List6) is nondet.
%   The lists are equally long, and Goal holds for their first elements, their second, and so on.

maplist(Goal, As) :-
    map(As, Goal).

map([], _).
map([A|As], Goal) :-
    call(Goal, A),
    map(As, Goal).

maplist(Goal, As, Bs) :-
    map(As, Bs, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    map(As, Bs, Goal).

maplist(Goal, As, Bs, Cs) :-
    map(As, Bs, Cs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    map(As, Bs, Cs, Goal).

maplist(Goal, As, Bs, Cs, Ds) :-
    map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map(As, Bs, Cs, Ds, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es) :-
    map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :-
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%!  foldl(:Goal, ?List1, ?State0, ?State) is nondet.
%!  foldl(:Goal, ?List1, ?List2, ?State0, ?State) is nondet.
%!  foldl(:Goal, ?List1, ?List2, ?List3, ?State0, ?State) is nondet.
%!  foldl(:Goal, ?List1, ?List2, ?List3, ?List4, ?State0, ?State) is nondet.
%   As maplist, but Goal has two more arguments, which lead from State0 to State step by step.

foldl(Goal, As, State0, State) :-
    fold(As, Goal, State0, State).

fold([], _, State, State).
fold([A|As], Goal, State0, State) :-
    call(Goal, A, State0, State1),
    fold(As, Goal, State1, State).

foldl(Goal, As, Bs, State0, State) :-
    fold(As, Bs, Goal, State0, State).

fold([], [], _, State, State).
fold([A|As], [B|Bs], Goal, State0, State) :-
    call(Goal, A, B, State0, State1),
    fold(As, Bs, Goal, State1, State).

foldl(Goal, As, Bs, Cs, State0, State) :-
    fold(As, Bs, Cs, Goal, State0, State).

fold([], [], [], _, State, State).
fold([A|As], [B|Bs], [C|Cs], Goal, State0, State) :-
    call(Goal, A, B, C, State0, State1),
    fold(As, Bs, Cs, Goal, State1, State).

foldl(Goal, As, Bs, Cs, Ds, State0, State) :-
    fold(As, Bs, Cs, Ds, Goal, State0, State).

fold([], [], [], [], _, State, State).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, State0, State) :-
    call(Goal, A, B, C, D, State0, State1),
    fold(As, Bs, Cs, Ds, Goal, State1, State).

%!  scanl(:Goal, ?List, ?State0, ?States) is nondet.
%   As foldl/4, but States is State0 and every state after it.

scanl(Goal, List, State0, [State0|States]) :-
    scan(List, Goal, State0, States).

scan([], _, _, []).
scan([X|Xs], Goal, State0, [State|States]) :-
    call(Goal, X, State0, State),
    scan(Xs, Goal, State, States).

%!  include(:Test, +List, -Passed) is det.
%   Passed is the elements of List for which Test succeeds.

include(Test, List, Passed) :-
    split(List, Test, Passed, _).

%!  exclude(:Test, +List, -Failed) is det.
%   Failed is the elements of List for which Test fails.

exclude(Test, List, Failed) :-
    split(List, Test, _, Failed).

%!  partition(:Test, +List, -Passed, -Failed) is det.
%   Does the work of include/3 and exclude/3 in one pass.

partition(Test, List, Passed, Failed) :-
    split(List, Test, Passed, Failed).

split([], _, [], []).
split([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Passed1],
        split(Xs, Test, Passed1, Failed)
    ;   Failed = [X|Failed1],
        split(Xs, Test, Passed, Failed1)
    ).

%!  partition(:Compare, +List, -Less, -Equal, -Greater) is semidet.
%   Divides List by the Order (<, = or >) that call(Compare, Element, Order) gives.

partition(Compare, List, Less, Equal, Greater) :-
    split(List, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less = [X|Less1],
        split(Xs, Compare, Less1, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Equal1],
        split(Xs, Compare, Less, Equal1, Greater)
    ;   Order == (>)
    ->  Greater = [X|Greater1],
        split(Xs, Compare, Less, Equal, Greater1)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%!  convlist(:Goal, +List, -Results) is det.
%   As maplist/3, but leaves out the elements for which Goal fails.

convlist(Goal, List, Results) :-
    convert(List, Goal, Results).

convert([], _, []).
convert([X|Xs], Goal, Results) :-
    (   call(Goal, X, Y)
    ->  Results = [Y|Results1]
    ;   Results = Results1
    ),
    convert(Xs, Goal, Results1).
