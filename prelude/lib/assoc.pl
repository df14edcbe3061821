/*  Finite maps, as AVL trees.

        ?- list_to_assoc([a-1], A0), put_assoc(b, A0, 2, A), assoc_to_keys(A, Keys).
        Keys = [a, b].

    A tree is `t`, or t(Key, Value, Height, Left, Right). The keys of Left come before Key in the
    standard order, and those of Right after it. The heights of Left and Right differ by at most
    one, so each operation on a key takes logarithmic time. A key must not be instantiated further
    in a way that changes its order.
*/

:- module(lib_assoc,
          [ empty_assoc/1,
            is_assoc/1,
            get_assoc/3,
            get_assoc/5,
            put_assoc/4,
            gen_assoc/3,
            del_assoc/4,
            del_min_assoc/4,
            del_max_assoc/4,
            min_assoc/3,
            max_assoc/3,
            list_to_assoc/2,
            ord_list_to_assoc/2,
            assoc_to_list/2,
            assoc_to_keys/2,
            assoc_to_values/2,
            map_assoc/2,
            map_assoc/3
          ]).

:- meta_predicate
    map_assoc(1, +),
    map_assoc(2, +, -).

%!  empty_assoc(?Assoc) is semidet.
%   Assoc has no keys.

empty_assoc(t).

%!  is_assoc(@Term) is semidet.
%   Term is a balanced tree with its keys in order.

is_assoc(Term) :-
    acyclic_term(Term),
    balanced(Term),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

balanced(Tree) :-
    (   Tree == t
    ->  true
    ;   nonvar(Tree),
        Tree = t(_, _, Height, Left, Right),
        balanced(Left),
        balanced(Right),
        tilt(Left, Right, Tilt, Expected),
        Height == Expected,
        abs(Tilt) =< 1
    ).

% Only the root is checked, which catches the usual mistake: arguments in the wrong order.
check_assoc(Assoc) :-
    (   nonvar(Assoc),
        Assoc = t(_, _, _, _, _)
    ->  true
    ;   Assoc == t
    ->  true
    ;   must_be(nonvar, Assoc),
        type_error(assoc, Assoc)
    ).

%!  get_assoc(+Key, +Assoc, -Value) is semidet.
%   Assoc maps Key to Value.

get_assoc(Key, Assoc, Value) :-
    check_assoc(Assoc),
    lookup(Assoc, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  lookup(Left, Key, Value)
    ;   Order == (>)
    ->  lookup(Right, Key, Value)
    ;   Value = V
    ).

%!  get_assoc(+Key, +Assoc0, -Value0, -Assoc, ?Value) is semidet.
%   Assoc0 maps Key to Value0, and Assoc is the same except that it maps Key to Value.

get_assoc(Key, Assoc0, Value0, Assoc, Value) :-
    get_assoc(Key, Assoc0, Value0),
    put_assoc(Key, Assoc0, Value, Assoc).

%!  gen_assoc(?Key, +Assoc, ?Value) is nondet.
%   Assoc maps Key to Value. Gives the keys in ascending order.

gen_assoc(Key, Assoc, Value) :-
    (   ground(Key),
        get_assoc(Key, Assoc, Found)
    ->  Value = Found
    ;   check_assoc(Assoc),
        entry(Assoc, Key, Value)
    ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K,
        Value = V
    ;   entry(Right, Key, Value)
    ).

%!  put_assoc(+Key, +Assoc0, ?Value, -Assoc) is det.
%   Assoc is Assoc0 with Key mapped to Value, whether or not it had that key.

put_assoc(Key, Assoc0, Value, Assoc) :-
    check_assoc(Assoc0),
    insert(Assoc0, Key, Value, Tree, _),
    Assoc = Tree.

% Grown is false once a subtree has kept its height: then nothing above it needs balancing.
insert(t, Key, Value, t(Key, Value, 1, t, t), true).
insert(t(K, V, Height, Left, Right), Key, Value, Tree, Grown) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(Left, Key, Value, Left1, Below),
        rebuild(Below, K, V, Height, Left1, Right, Tree, Grown)
    ;   Order == (>)
    ->  insert(Right, Key, Value, Right1, Below),
        rebuild(Below, K, V, Height, Left, Right1, Tree, Grown)
    ;   Tree = t(K, Value, Height, Left, Right),
        Grown = false
    ).

rebuild(false, K, V, Height, Left, Right, t(K, V, Height, Left, Right), false).
rebuild(true, K, V, Height0, Left, Right, Tree, Grown) :-
    balance(K, V, Left, Right, Tree),
    height(Tree, Height),
    (   Height > Height0
    ->  Grown = true
    ;   Grown = false
    ).

height(t, 0).
height(t(_, _, Height, _, _), Height).

% Tilt is by how much Right is taller than Left, and Height is that of their parent.
tilt(Left, Right, Tilt, Height) :-
    height(Left, LeftHeight),
    height(Right, RightHeight),
    Tilt is RightHeight - LeftHeight,
    Height is max(LeftHeight, RightHeight) + 1.

node(K, V, Left, Right, t(K, V, Height, Left, Right)) :-
    tilt(Left, Right, _, Height).

% As node/5, for subtrees whose heights may differ by two.
balance(K, V, Left, Right, Tree) :-
    tilt(Left, Right, Tilt, Height),
    (   Tilt < -1
    ->  rotate_right(Left, K, V, Right, Tree)
    ;   Tilt > 1
    ->  rotate_left(Right, K, V, Left, Tree)
    ;   Tree = t(K, V, Height, Left, Right)
    ).

rotate_right(t(LK, LV, _, Outer, Inner), K, V, Right, Tree) :-
    tilt(Outer, Inner, Tilt, _),
    (   Tilt =< 0
    ->  node(K, V, Inner, Right, NewRight),
        node(LK, LV, Outer, NewRight, Tree)
    ;   Inner = t(IK, IV, _, InnerLeft, InnerRight),
        node(LK, LV, Outer, InnerLeft, NewLeft),
        node(K, V, InnerRight, Right, NewRight),
        node(IK, IV, NewLeft, NewRight, Tree)
    ).

rotate_left(t(RK, RV, _, Inner, Outer), K, V, Left, Tree) :-
    tilt(Inner, Outer, Tilt, _),
    (   Tilt >= 0
    ->  node(K, V, Left, Inner, NewLeft),
        node(RK, RV, NewLeft, Outer, Tree)
    ;   Inner = t(IK, IV, _, InnerLeft, InnerRight),
        node(K, V, Left, InnerLeft, NewLeft),
        node(RK, RV, InnerRight, Outer, NewRight),
        node(IK, IV, NewLeft, NewRight, Tree)
    ).

%!  del_assoc(+Key, +Assoc0, -Value, -Assoc) is semidet.
%   Assoc0 maps Key to Value, and Assoc is Assoc0 without Key.

del_assoc(Key, Assoc0, Value, Assoc) :-
    check_assoc(Assoc0),
    remove(Assoc0, Key, Value, Assoc).

remove(t(K, V, _, Left, Right), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(Left, Key, Value, Left1),
        balance(K, V, Left1, Right, Tree)
    ;   Order == (>)
    ->  remove(Right, Key, Value, Right1),
        balance(K, V, Left, Right1, Tree)
    ;   Value = V,
        (   del_min_assoc(Right, NextKey, NextValue, Right1)
        ->  balance(NextKey, NextValue, Left, Right1, Tree)
        ;   Tree = Left
        )
    ).

%!  del_min_assoc(+Assoc0, -Key, -Value, -Assoc) is semidet.
%!  del_max_assoc(+Assoc0, -Key, -Value, -Assoc) is semidet.
%   As del_assoc/4, for the least or the greatest key. Fails if Assoc0 is empty.

del_min_assoc(Assoc0, Key, Value, Assoc) :-
    min_assoc(Assoc0, Key, Value),
    remove(Assoc0, Key, _, Assoc).

del_max_assoc(Assoc0, Key, Value, Assoc) :-
    max_assoc(Assoc0, Key, Value),
    remove(Assoc0, Key, _, Assoc).

%!  min_assoc(+Assoc, -Key, -Value) is semidet.
%!  max_assoc(+Assoc, -Key, -Value) is semidet.
%   Key is the least or the greatest key of Assoc, and has Value. Fails if Assoc is empty.

min_assoc(Assoc, Key, Value) :-
    check_assoc(Assoc),
    Assoc = t(K, V, _, Left, _),
    (   Left == t
    ->  Key-Value = K-V
    ;   min_assoc(Left, Key, Value)
    ).

max_assoc(Assoc, Key, Value) :-
    check_assoc(Assoc),
    Assoc = t(K, V, _, _, Right),
    (   Right == t
    ->  Key-Value = K-V
    ;   max_assoc(Right, Key, Value)
    ).

%!  list_to_assoc(+Pairs, -Assoc) is det.
%   Assoc has the Key-Value Pairs. A key that occurs twice is a domain error.

list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   from_ascending(Sorted, Tree)
    ->  Assoc = Tree
    ;   throw(error(domain_error(unique_key_pairs, Pairs),
                    context(list_to_assoc/2, 'a key occurs twice')))
    ).

%!  ord_list_to_assoc(+Pairs, -Assoc) is det.
%   As list_to_assoc/2, for Pairs whose keys are in strictly ascending order.

ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list(pair), Pairs),
    (   from_ascending(Pairs, Tree)
    ->  Assoc = Tree
    ;   throw(error(domain_error(key_ordered_pairs, Pairs),
                    context(ord_list_to_assoc/2, 'the keys do not ascend')))
    ).

from_ascending(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree).

build(Size, Pairs0, Pairs, Tree) :-
    (   Size =:= 0
    ->  Tree = t,
        Pairs = Pairs0
    ;   LeftSize is Size // 2,
        RightSize is Size - LeftSize - 1,
        build(LeftSize, Pairs0, [K-V|Pairs1], Left),
        build(RightSize, Pairs1, Pairs, Right),
        node(K, V, Left, Right, Tree)
    ).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%!  assoc_to_keys(+Assoc, -Keys) is det.
%!  assoc_to_values(+Assoc, -Values) is det.
%   The Key-Value pairs of Assoc, its keys, or its values, in ascending order of the keys.

assoc_to_list(Assoc, Pairs) :-
    check_assoc(Assoc),
    entries(Assoc, Pairs, []).

assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

entries(t, Pairs, Pairs).
entries(t(K, V, _, Left, Right), Pairs0, Pairs) :-
    entries(Left, Pairs0, [K-V|Pairs1]),
    entries(Right, Pairs1, Pairs).

%!  map_assoc(:Goal, +Assoc) is nondet.
%   Goal holds for each value of Assoc.

map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

%!  map_assoc(:Goal, +Assoc0, -Assoc) is nondet.
%   Assoc has the keys of Assoc0, and call(Goal, Value0, Value) relates their values.

map_assoc(Goal, Assoc0, Assoc) :-
    check_assoc(Assoc0),
    map_values(Assoc0, Goal, Assoc).

map_values(t, _, t).
map_values(t(K, V0, Height, Left0, Right0), Goal, t(K, V, Height, Left, Right)) :-
    map_values(Left0, Goal, Left),
    call(Goal, V0, V),
    map_values(Right0, Goal, Right).
