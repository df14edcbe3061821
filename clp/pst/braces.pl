/*  PSTs in brace form, for print/1 and for answers. */

:- module(pst_braces, [feature_braces/2, brace_form/2, nest_psts/2, single_occurrences/2]).

:- use_module('../domains').
:- use_module(feature_map).
:- use_module(graph).

%!  feature_braces(+Map, -Braces) is det.
%   Braces is the term {Name/Value, ...} for Map. PSTs among the values stay as they are.

feature_braces(Map, Braces) :-
    map_pairs(Map, Pairs),
    pairs_braces(Pairs, Braces).

pairs_braces(Pairs, Braces) :-
    (   Pairs = [Pair|Rest]
    ->  Braces = {Features},
        features(Rest, Pair, Features)
    ;   Braces = {}
    ).

features([], Name-Value, Name/Value).
features([Next|Pairs], Name-Value, (Name/Value, Features)) :-
    features(Pairs, Next, Features).

%!  brace_form(+Pst, -Braces) is det.
%   Braces shows Pst and all the PSTs inside it. Where one contains itself, it shows `...`.

brace_form(Pst, Braces) :-
    get_attr(Pst, pst, Map),
    (   Map == visited
    ->  Braces = '...'
    ;   put_attr(Pst, pst, visited),
        map_pairs(Map, Pairs),
        maplist(shown_pair, Pairs, ShownPairs),
        pairs_braces(ShownPairs, Braces),
        put_attr(Pst, pst, Map)
    ).

shown_pair(Name-Value, Name-Shown) :-
    (   acyclic_term(Value)
    ->  inner_braces(Value, Shown)
    ;   Shown = Value
    ).

inner_braces(Term, Shown) :-
    (   get_attr(Term, pst, _)
    ->  brace_form(Term, Shown)
    ;   compound(Term)
    ->  Term =.. [Name|Arguments],
        maplist(inner_braces, Arguments, ShownArguments),
        Shown =.. [Name|ShownArguments]
    ;   Shown = Term
    ).

%!  nest_psts(+QueryVars, +AttributedVars) is det.
%   Prepares an answer. A PST that neither the query nor a constraint can reach says nothing, and
%   is dropped. One that is only the value of one feature is bound to its brace form, so that it
%   shows in place. Any other keeps its own goal, which preserves its identity.

nest_psts(QueryVars, AttributedVars) :-
    partition(is_only_a_pst, AttributedVars, Psts, Constrained),
    maplist(other_slots, Constrained, Slots),
    term_variables(QueryVars-Constrained-Slots, Roots),
    deep_variables(Roots, Reachable),
    sort(Psts, PstSet),
    sort(Reachable, ReachableSet),
    ord_subtract(PstSet, ReachableSet, Garbage),
    maplist(del_attrs, Garbage),
    pst_nodes(Reachable, Nodes),
    pairs_values(Nodes, Maps),
    (   acyclic_term(Maps)
    ->  % Counting the roots twice rules them out.
        single_occurrences(Roots-Roots-Maps, Once),
        include(is_only_a_pst, Once, Nested),
        maplist(bind_to_braces, Nested)
    ;   true
    ).

other_slots(Var, Values) :-
    get_attrs(Var, Slots),
    slot_values(Slots, Values).

slot_values([], []).
slot_values(att(Module, Value, Slots), Values) :-
    (   Module == pst
    ->  slot_values(Slots, Values)
    ;   Values = [Value|Rest],
        slot_values(Slots, Rest)
    ).

is_only_a_pst(Var) :-
    get_attrs(Var, att(pst, _, [])).

bind_to_braces(Pst) :-
    get_attr(Pst, pst, Map),
    del_attr(Pst, pst),
    feature_braces(Map, Pst).

%!  single_occurrences(@Term, -Variables) is det.
%   Variables are those that occur exactly once in the acyclic Term.

single_occurrences(Term, Variables) :-
    occurrences(Term, Occurrences, []),
    msort(Occurrences, Sorted),
    clumped(Sorted, Counts),
    convlist(occurs_once, Counts, Variables).

occurs_once(Variable-1, Variable).

occurrences(Term, Variables, Tail) :-
    (   var(Term)
    ->  Variables = [Term|Tail]
    ;   compound(Term)
    ->  Term =.. [_|Arguments],
        foldl(occurrences, Arguments, Variables, Tail)
    ;   Variables = Tail
    ).
