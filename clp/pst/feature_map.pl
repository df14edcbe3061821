/*  Maps from feature names to values.

    A small map is a list of Name-Value pairs in the order of the names. A larger one is
    fork(Zeros, Ones): the maps of the names whose hash has a 0 and a 1 at the fork's level.

    Invariant: a map is a fork just when it has more than 16 names, unless the hash has run out of
    bits. So its shape depends on its names alone, never on the order in which they came, and two
    maps can be merged or compared side by side. Adding one name to n costs about log n steps.
*/

:- module(pst_feature_map, [pairs_map/2, map_pairs/2, map_value/3, merge_maps/6]).

%!  pairs_map(+Pairs, -Map) is det.
%   Map holds Pairs, which are sorted and have distinct names.

pairs_map(Pairs, Map) :-
    pairs_map(Pairs, 0, Map).

pairs_map(Pairs, Level, Map) :-
    length(Pairs, Count),
    (   Count > 16,
        Level < 24
    ->  split_pairs(Pairs, Level, ZeroPairs, OnePairs),
        Below is Level + 1,
        Map = fork(Zeros, Ones),
        pairs_map(ZeroPairs, Below, Zeros),
        pairs_map(OnePairs, Below, Ones)
    ;   Map = Pairs
    ).

split_pairs([], _, [], []).
split_pairs([Name-Value|Pairs], Level, Zeros, Ones) :-
    term_hash(Name, Hash),
    (   (Hash >> Level) /\ 1 =:= 0
    ->  Zeros = [Name-Value|MoreZeros],
        split_pairs(Pairs, Level, MoreZeros, Ones)
    ;   Ones = [Name-Value|MoreOnes],
        split_pairs(Pairs, Level, Zeros, MoreOnes)
    ).

%!  map_pairs(+Map, -Pairs) is det.
%   Pairs is the content of Map, sorted by name.

map_pairs(Map, Pairs) :-
    leaves(Map, Unsorted, []),
    keysort(Unsorted, Pairs).

leaves(Map, Pairs, Tail) :-
    (   Map = fork(Zeros, Ones)
    ->  leaves(Zeros, Pairs, Middle),
        leaves(Ones, Middle, Tail)
    ;   append(Map, Tail, Pairs)
    ).

%!  map_value(+Map, +Name, -Value) is semidet.
%   Map holds Name-Value.

map_value(Map, Name, Value) :-
    term_hash(Name, Hash),
    leaf(Map, Hash, Pairs),
    memberchk(Name-Found, Pairs),
    Value = Found.

leaf(Map, Hash, Pairs) :-
    (   Map = fork(Zeros, Ones)
    ->  Higher is Hash >> 1,
        (   Hash /\ 1 =:= 0
        ->  leaf(Zeros, Higher, Pairs)
        ;   leaf(Ones, Higher, Pairs)
        )
    ;   Pairs = Map
    ).

%!  merge_maps(+Old, +New, -Merged, -OldValues, -NewValues, -Growth) is det.
%   Merged has the names of both maps. The two lists of values, which the caller must unify, belong
%   to the names that they share. Growth is bound only if New has a name that Old lacks.

merge_maps(Old, New, Merged, OldValues, NewValues, Growth) :-
    merge(Old, New, 0, Merged, OldValues, [], NewValues, [], Growth).

merge(Old, New, Level, Merged, Os0, Os, Ns0, Ns, Growth) :-
    (   New == []
    ->  Merged = Old,
        Os0 = Os,
        Ns0 = Ns
    ;   Old == []
    ->  Merged = New,
        Os0 = Os,
        Ns0 = Ns,
        Growth = grown
    ;   Old = [_|_],
        New = [_|_]
    ->  merge_pairs(Old, New, Pairs, Os0, Os, Ns0, Ns, LeafGrowth),
        (   var(LeafGrowth)
        ->  Merged = Old
        ;   Growth = grown,
            pairs_map(Pairs, Level, Merged)
        )
    ;   halves(Old, Level, OldZeros, OldOnes),
        halves(New, Level, NewZeros, NewOnes),
        Below is Level + 1,
        Merged = fork(Zeros, Ones),
        merge(OldZeros, NewZeros, Below, Zeros, Os0, Os1, Ns0, Ns1, Growth),
        merge(OldOnes, NewOnes, Below, Ones, Os1, Os, Ns1, Ns, Growth)
    ).

halves(fork(Zeros, Ones), _, Zeros, Ones).
halves([Pair|Pairs], Level, Zeros, Ones) :-
    split_pairs([Pair|Pairs], Level, Zeros, Ones).

merge_pairs([], New, New, Os, Os, Ns, Ns, Growth) :-
    (   New == []
    ->  true
    ;   Growth = grown
    ).
merge_pairs([OldPair|Old], New0, Merged, Os0, Os, Ns0, Ns, Growth) :-
    (   New0 = [NewPair|New]
    ->  OldPair = OldName-OldValue,
        NewPair = NewName-NewValue,
        (   OldName == NewName
        ->  Merged = [OldPair|Rest],
            Os0 = [OldValue|Os1],
            Ns0 = [NewValue|Ns1],
            merge_pairs(Old, New, Rest, Os1, Os, Ns1, Ns, Growth)
        ;   OldName @< NewName
        ->  Merged = [OldPair|Rest],
            merge_pairs(Old, New0, Rest, Os0, Os, Ns0, Ns, Growth)
        ;   Merged = [NewPair|Rest],
            Growth = grown,
            merge_pairs([OldPair|Old], New, Rest, Os0, Os, Ns0, Ns, Growth)
        )
    ;   Merged = [OldPair|Old],
        Os0 = Os,
        Ns0 = Ns
    ).
