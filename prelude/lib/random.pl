/*  Random numbers and random choices.

    All come from the generator behind the evaluables random/1 and random_float/0, so
    set_random(seed(N)) makes them repeatable. They are not fit for cryptography.
*/

:- module(lib_random,
          [ random/1,
            random/3,
            random_between/3,
            random_integer/3,
            maybe/0,
            maybe/1,
            maybe/2,
            random_member/2,
            random_select/3,
            random_permutation/2,
            randseq/3,
            randset/3
          ]).

%!  random(-Float) is det.
%   Float is between 0 and 1.

random(Float) :-
    Float is random_float.

%!  random(+Low, +High, -Number) is semidet.
%   Number is at least Low and less than High. It is an integer if both are, and else a float.

random(Low, High, Number) :-
    (   integer(Low),
        integer(High)
    ->  random_integer(Low, High, Number)
    ;   must_be(number, Low),
        must_be(number, High),
        Low < High,
        Number is Low + (High - Low) * random_float
    ).

%!  random_between(+Low, +High, -Integer) is semidet.
%   Integer is from Low to High, both included. Fails if High is less than Low.

random_between(Low, High, Integer) :-
    must_be(integer, High),
    Limit is High + 1,
    random_integer(Low, Limit, Integer).

%!  random_integer(+Low, +Limit, -Integer) is semidet.
%   Integer is at least Low and less than Limit. Fails if there is no such integer.

random_integer(Low, Limit, Integer) :-
    (   integer(Low),
        integer(Limit)
    ->  Low < Limit,
        Integer is Low + random(Limit - Low)
    ;   must_be(integer, Low),
        must_be(integer, Limit)
    ).

%!  maybe is semidet.
%!  maybe(+Probability) is semidet.
%!  maybe(+Times, +OutOf) is semidet.
%   Succeeds half of the time, or with Probability, or Times in each OutOf calls on average.

maybe :-
    random(2) =:= 0.

maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

maybe(Times, OutOf) :-
    must_be(positive_integer, OutOf),
    must_be(between(0, OutOf), Times),
    random(OutOf) < Times.

%!  random_member(-Element, +List) is semidet.
%   Element is one of List. Fails if List is empty.

random_member(X, List) :-
    random_index(List, 0, Index),
    nth0(Index, List, X).

%!  random_select(?Element, ?List, ?Rest) is semidet.
%   Takes some Element out of List, or else puts Element somewhere into Rest.

random_select(X, List, Rest) :-
    (   is_list(List)
    ->  random_index(List, 0, Index)
    ;   random_index(Rest, 1, Index)
    ),
    nth0(Index, List, X, Rest).

random_index(List, Extra, Index) :-
    must_be(list, List),
    length(List, Length),
    Limit is Length + Extra,
    random_integer(0, Limit, Index).

%!  random_permutation(?List, ?Permuted) is det.
%   Permuted is the elements of List in random order. One of the two must be a list.

random_permutation(List, Permuted) :-
    (   is_list(List)
    ->  shuffle(List, Permuted)
    ;   is_list(Permuted)
    ->  shuffle(Permuted, List)
    ;   must_be(list, List)
    ).

shuffle(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :-
    Key is random(1 << 59).

%!  randset(+Count, +High, -Set) is semidet.
%!  randseq(+Count, +High, -List) is semidet.
%   Count different integers from 1 to High, ascending or in random order. Fails if Count > High.

randset(Count, High, Set) :-
    must_be(nonneg, Count),
    must_be(nonneg, High),
    Count =< High,
    First is High - Count + 1,
    findall(Top, between(First, High, Top), Tops),
    empty_assoc(None),
    foldl(draw, Tops, None, Drawn),
    assoc_to_keys(Drawn, Set).

randseq(Count, High, List) :-
    randset(Count, High, Set),
    shuffle(Set, List).

% Floyd's sampling: a number that was drawn before stands for Top, which cannot have been.
draw(Top, Drawn0, Drawn) :-
    random_between(1, Top, Number),
    (   get_assoc(Number, Drawn0, _)
    ->  put_assoc(Top, Drawn0, drawn, Drawn)
    ;   put_assoc(Number, Drawn0, drawn, Drawn)
    ).
