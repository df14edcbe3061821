/*  Terms that hold PSTs, seen as graphs. This is the part of library(pst) that solvers build on.

    A PST is a variable whose attribute for `pst` is a feature map. term_variables/2 stops at such
    a variable. This module walks through PSTs, and turns a term into a plain description that can
    be hashed, compared and compiled:

        f(P, P), with P = {a/X}      is      f(V, V) with the nodes [V-[a-X]]
*/

:- module(pst_graph,
          [ add_map/2,
            add_nodes/1,
            add_pairs/2,
            deep_variables/2,
            pst_nodes/2,
            snapshot/3,
            isolate/1
          ]).

:- use_module('../domains').
:- use_module(feature_map).

%!  growth_watcher(?Module, ?Hook) is nondet.
%   Gaining a feature binds nothing, so a domain that must hear of it adds a clause here. Then
%   Module:Hook(Value, Term) is called when Term, whose attribute for Module is Value, grows.

:- multifile growth_watcher/2.

%!  add_map(?Term, +Map) is nondet.
%   Term is a PST that has the features of Map.

add_map(Term, Map) :-
    (   get_attr(Term, pst, Old)
    ->  merge_maps(Old, Map, Merged, OldValues, NewValues, Growth),
        % The map is in place before the values meet, which ends the merging of cycles.
        (   var(Growth)
        ->  OldValues = NewValues
        ;   put_attr(Term, pst, Merged),
            OldValues = NewValues,
            announce_growth(Term)
        )
    ;   attvar(Term)
    ->  put_attr(Term, pst, Map),
        announce_growth(Term)
    ;   var(Term),
        put_attr(Term, pst, Map)
    ).

announce_growth(Term) :-
    get_attrs(Term, Slots),
    announce_growth(Slots, Term).

announce_growth([], _).
announce_growth(att(Module, Value, Slots), Term) :-
    (   Module \== pst,
        growth_watcher(Module, Hook)
    ->  call(Module:Hook, Value, Term)
    ;   true
    ),
    announce_growth(Slots, Term).

%!  add_nodes(+Nodes) is nondet.
%   Calls add_map/2 on each Term-Map.

add_nodes([]).
add_nodes([Term-Map|Nodes]) :-
    add_map(Term, Map),
    add_nodes(Nodes).

%!  add_pairs(?Term, +Pairs) is nondet.
%   Term is a PST with each Name-Value of Pairs. The values of a repeated name are unified.

add_pairs(Term, Pairs) :-
    keysort(Pairs, Sorted),
    distinct_names(Sorted, Distinct),
    pairs_map(Distinct, Map),
    add_map(Term, Map).

distinct_names([], []).
distinct_names([Name-Value|Pairs], Distinct) :-
    (   Pairs = [Next-NextValue|_],
        Next == Name
    ->  Value = NextValue,
        distinct_names(Pairs, Distinct)
    ;   Distinct = [Name-Value|Rest],
        distinct_names(Pairs, Rest)
    ).

%!  deep_variables(@Term, -Variables) is det.
%   Variables has every variable and PST in Term or in the values of its PSTs, outer ones first.

deep_variables(Term, Variables) :-
    term_variables(Term, Outer),
    take_maps(Outer, Nodes, Tail),
    (   Nodes == Tail
    ->  Variables = Outer
    ;   take_inner_maps(Nodes, Tail),
        restore_maps(Nodes),
        term_variables(Outer-Nodes, Variables)
    ).

% A PST is marked as visited by taking its map away for the length of the walk.
take_maps([], Nodes, Nodes).
take_maps([Variable|Variables], Nodes, Tail) :-
    (   get_attr(Variable, pst, Map),
        Map \== visited
    ->  put_attr(Variable, pst, visited),
        Nodes = [Variable-Map|Rest],
        take_maps(Variables, Rest, Tail)
    ;   take_maps(Variables, Nodes, Tail)
    ).

take_inner_maps(Queue, Tail) :-
    (   var(Queue)
    ->  Queue = []
    ;   Queue = [_-Map|Rest],
        term_variables(Map, Inner),
        take_maps(Inner, Tail, NewTail),
        take_inner_maps(Rest, NewTail)
    ).

restore_maps([]).
restore_maps([Pst-Map|Nodes]) :-
    put_attr(Pst, pst, Map),
    restore_maps(Nodes).

%!  pst_nodes(+Variables, -Nodes) is det.
%   Nodes has a Pst-Map for each of Variables that is a PST.

pst_nodes([], []).
pst_nodes([Variable|Variables], Nodes) :-
    (   get_attr(Variable, pst, Map)
    ->  Nodes = [Variable-Map|Rest],
        pst_nodes(Variables, Rest)
    ;   pst_nodes(Variables, Nodes)
    ).

%!  snapshot(@Term, -Copy, -Nodes) is det.
%   Copy is a copy of Term without attributes. add_nodes(Nodes) would give it its PSTs back.

snapshot(Term, Copy, Nodes) :-
    deep_variables(Term, Variables),
    pst_nodes(Variables, LiveNodes),
    copy_term_nat(Term-LiveNodes, Copy-Nodes).

%!  isolate(@Term) is det.
%   Takes every constraint other than being a PST from the variables of Term, so that trying a
%   binding wakes no solver. The caller undoes this by backtracking.

isolate(Term) :-
    deep_variables(Term, Variables),
    keep_only_features(Variables).

keep_only_features([]).
keep_only_features([Variable|Variables]) :-
    (   get_attr(Variable, pst, Map)
    ->  del_attrs(Variable),
        put_attr(Variable, pst, Map)
    ;   del_attrs(Variable)
    ),
    keep_only_features(Variables).
