/*  Lists of Key-Value pairs, as keysort/2 takes them. */

:- module(lib_pairs,
          [ pairs_keys_values/3,
            pairs_keys/2,
            pairs_values/2,
            group_pairs_by_key/2,
            transpose_pairs/2,
            map_list_to_pairs/3
          ]).

:- meta_predicate map_list_to_pairs(2, +, -).

%!  pairs_keys_values(?Pairs, ?Keys, ?Values) is nondet.
%   Pairs has the Keys and the Values, in order. Deterministic if one of the three is a list.

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%!  pairs_keys(?Pairs, ?Keys) is nondet.
%   Keys is the key of each of the Pairs.

pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

%!  pairs_values(?Pairs, ?Values) is nondet.
%   Values is the value of each of the Pairs.

pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%!  group_pairs_by_key(+Pairs, -Groups) is det.
%   Groups has Key-Values for each run of Pairs with identical keys.

group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    values_of_key(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

values_of_key(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|Pairs1],
        Next == Key
    ->  Values = [Value|Values1],
        values_of_key(Pairs1, Key, Values1, Rest)
    ;   Values = [],
        Rest = Pairs
    ).

%!  transpose_pairs(+Pairs, -Transposed) is det.
%   Transposed has Value-Key for each Key-Value in Pairs, and is sorted by keysort/2.

transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Flipped, Values, Keys),
    keysort(Flipped, Transposed).

%!  map_list_to_pairs(:KeyOf, +List, -Pairs) is nondet.
%   Pairs has Key-Element for each element of List, where call(KeyOf, Element, Key).

map_list_to_pairs(KeyOf, List, Pairs) :-
    with_keys(List, KeyOf, Pairs).

with_keys([], _, []).
with_keys([X|Xs], KeyOf, [Key-X|Pairs]) :-
    call(KeyOf, X, Key),
    with_keys(Xs, KeyOf, Pairs).
