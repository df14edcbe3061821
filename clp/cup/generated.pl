/*  Generated predicates that have become part of the program, and how long they stay.

    Those of one transformation form a batch. A batch is `lent` while only the running program has
    seen its names, and is freed when the garbage collector no longer finds any of them. It is
    kept for good once a name has been written or asserted.

    When a predicate that a batch was derived from changes, each predicate of the batch falls back
    on its definition, which is never out of date. prolog_sources.pl says what all this means for
    ordinary Prolog's predicates.
*/

:- module(cup_generated,
          [ generated/4,
            generated_definition/3,
            fresh_name/1,
            unused_name/1,
            new_batch/2,
            add_generated/3,
            add_generated_clause/2,
            remember/3,
            recall/2,
            is_lent/1,
            lend_to_prolog/1,
            keep_mentioned/1,
            free_unreachable/0,
            free_if_lent/1,
            free_all_generated/0
          ]).

:- use_module('../pst/graph').
:- use_module(analysis).
:- use_module(literals).
:- use_module(program).
:- use_module(settings).
:- autoload(prolog_sources, [prolog_sources/2, held_by_prolog/1]).
:- autoload(prolog_goals, [remove_bridges/1]).
:- autoload(writer, [cut_cycles/2]).

%!  generated(?Name, ?Arity, ?Batch, ?Definition) is nondet.
%   Name/Arity is a generated predicate. Definition is for generated_definition/3.

:- dynamic
    generated/4,
    lent/1,
    seen_by_prolog/1,
    spare_name/1,
    remembered/4.                               % hash, constraint, batch, name

:- nb_setval(cup_batch_count, 0).
:- nb_setval(cup_next_sweep, 100).

%!  fresh_name(-Name) is det.
%   Name is for a new predicate. A long run takes those of freed predicates again, because the
%   system remembers a little about every predicate that there has been.

fresh_name(Name) :-
    (   nb_getval(cup_name_count, Count),
        Count >= 1000,
        setting(name_core, Core),
        retract(spare_name(Spare)),
        atom_concat(Core, _, Spare),
        \+ defined(Spare, _)
    ->  Name = Spare
    ;   unused_name(Name)
    ).

%!  unused_name(-Name) is det.
%   Name is the next of c0, c1, ... that no predicate has.

unused_name(Name) :-
    once(setting(name_core, Core)),
    next_number(cup_name_count, Number),
    atomic_list_concat([Core, Number], Candidate),
    (   defined(Candidate, _)
    ->  unused_name(Name)
    ;   Name = Candidate
    ).

%!  new_batch(+Literals, -Batch) is det.
%   Batch is a new batch for predicates that are derived from Literals.

new_batch(Literals, Batch) :-
    next_number(cup_batch_count, Batch),
    (   nb_getval(cup_next_sweep, Due),
        Batch >= Due
    ->  free_unreachable
    ;   true
    ),
    assertz(lent(Batch)),
    reachable(Literals, Predicates),
    (   memberchk('Prolog goal'/2, Predicates)
    ->  prolog_sources(Literals, Sources)
    ;   Sources = Predicates
    ),
    forall(member(Source, Sources), depend_on(Source, Batch)).

depend_on(Source, Batch) :-
    (   Source == anything
    ->  when_changed(_/_, invalidate(Batch))
    ;   when_changed(Source, invalidate(Batch))
    ).

%!  add_generated(+Batch, +Head, +Literals) is det.
%   Notes that Head <=> Literals defines a predicate of Batch.

add_generated(Batch, Head, Literals) :-
    functor(Head, Name, Arity),
    snapshot(Head-Literals, Plain, Nodes),
    assertz(generated(Name, Arity, Batch, Plain-Nodes)),
    when_changed(Name/Arity, forget_constraint(Batch)).

%!  generated_definition(+Definition, -Head, -Literals) is det.
%   Head <=> Literals is the Definition of a generated predicate.

generated_definition((Head-Literals)-Nodes, Head, Literals) :-
    add_nodes(Nodes).

%!  add_generated_clause(+Head, +Literals) is det.
%   Stores a clause so that it also runs well as a goal: the literals in the order of preference,
%   and those that have to wait as its constraint.

add_generated_clause(Head, Literals) :-
    maplist(ordering_item, Literals, Items),
    partition(is_waiting, Items, WaitingItems, Others),
    by_preference(Others, Sorted),
    pairs_values(Sorted, Body),
    pairs_values(WaitingItems, Constraint),
    store_clause(last, chc(Head, Body, Constraint), []).

% A generated predicate may not have all its clauses yet, so it must not be analysed. An error, such
% as that of a predicate which is gone, is for the caller of the clause to see.
ordering_item(Literal, Kind-Literal) :-
    (   nonvar(Literal),
        functor(Literal, Name, Arity),
        generated(Name, Arity, _, _)
    ->  Kind = cases([[]], finite)
    ;   catch(literal_kind(Literal, Kind), error(_, _), Kind = late)
    ).

invalidate(Batch) :-
    cancel_when_changed(invalidate(Batch)),
    forget_constraint(Batch),
    forall(generated(Name, Arity, Batch, Definition),
           ( generated_definition(Definition, Head, Literals),
             abolish_predicate(Name/Arity),
             add_generated_clause(Head, Literals)
           )).


% A constraint that comes again gets the same predicate.

%!  remember(+Key, +Batch, +Name) is det.
%   Name, of Batch, stands for the constraint that the plain term Key describes.

remember(Key, Batch, Name) :-
    term_hash(Key, Hash),
    assertz(remembered(Hash, Key, Batch, Name)).

%!  recall(+Key, -Name) is semidet.
%   Name was remembered for a variant of Key, and is still valid.

recall(Key, Name) :-
    term_hash(Key, Hash),
    remembered(Hash, Known, _, Name),
    Known =@= Key,
    !.

% This is also what happens when the program itself changes a generated predicate.
forget_constraint(Batch) :-
    cancel_when_changed(forget_constraint(Batch)),
    retractall(remembered(_, _, Batch, _)).


% Freeing

%!  is_lent(+Name) is semidet.
%   Name is a generated predicate that may be freed.

is_lent(Name) :-
    generated(Name, _, Batch, _),
    lent(Batch),
    !.

%!  lend_to_prolog(+Name) is det.
%   Notes that ordinary Prolog has been given the generated predicate Name.

lend_to_prolog(Name) :-
    forall(( generated(Name, _, Batch, _), \+ seen_by_prolog(Batch) ),
           assertz(seen_by_prolog(Batch))).

%!  keep_mentioned(@Term) is det.
%   Keeps for good each generated predicate whose name is in Term.

keep_mentioned(Term) :-
    (   lent(_)
    ->  snapshot(Term, Plain, Nodes),
        lent_batches(Plain-Nodes, Batches),
        forall(member(Batch, Batches), retractall(lent(Batch)))
    ;   true
    ).

% Batches are the lent ones that Term names, and those from which they were derived.
lent_batches(Term, Batches) :-
    findall(Batch, lent_batch(Term, Batch), Found),
    sort(Found, Named),
    with_sources(Named, Named, Batches).

with_sources(New, Known, Batches) :-
    findall(Source,
            ( member(Batch, New),
              generated(_, _, Batch, Definition),
              lent_batch(Definition, Source)
            ),
            Found),
    sort(Found, Sources),
    ord_subtract(Sources, Known, Newer),
    (   Newer == []
    ->  Batches = Known
    ;   ord_union(Known, Newer, More),
        with_sources(Newer, More, Batches)
    ).

lent_batch(Term, Batch) :-
    cut_cycles(Term, Finite),
    sub_term(Part, Finite),
    callable(Part),
    functor(Part, Name, _),
    generated(Name, _, Batch, _),
    lent(Batch).

%!  free_unreachable is det.
%   Frees the lent batches that the running program can no longer reach.

free_unreachable :-
    (   lent(_)
    ->  atoms_in_use(Names),
        prolog_holdings(Held),
        lent_batches(Names-Held, Reachable),
        findall(Batch, lent(Batch), Lent),
        ord_subtract(Lent, Reachable, Garbage),
        maplist(free_batch, Garbage),
        length(Reachable, Live),
        length(Held, Scanned),
        Count is Live + Scanned // 10
    ;   Count = 0
    ),
    nb_getval(cup_batch_count, Now),
    Due is Now + Count + 100,
    nb_setval(cup_next_sweep, Due).

% Prolog does not tell us what it writes and asserts, so that is looked up now.
prolog_holdings(Held) :-
    (   seen_by_prolog(_)
    ->  forall(( lent(Batch), generated(Name, _, Batch, _), atom_was_written(Name) ),
               keep_mentioned(Name)),
        findall(Term, held_by_prolog(Term), Held)
    ;   Held = []
    ).

free_batch(Batch) :-
    cancel_when_changed(invalidate(Batch)),
    forget_constraint(Batch),
    retractall(lent(Batch)),
    forall(( retract(seen_by_prolog(Batch)), generated(Name, Arity, Batch, _) ),
           remove_bridges(Name/Arity)),
    forall(retract(generated(Name, Arity, Batch, _)),
           ( forget_predicate(Name/Arity),
             assertz(spare_name(Name))
           )).

%!  free_if_lent(+Name) is det.
%   Frees the batch that has a predicate Name, if there is one and it is only lent.

free_if_lent(Name) :-
    forall(( generated(Name, _, Batch, _), lent(Batch) ), free_batch(Batch)).

%!  free_all_generated is det.
%   Frees every batch.

free_all_generated :-
    findall(Batch, generated(_, _, Batch, _), Repeated),
    sort(Repeated, Batches),
    forall(member(Batch, Batches), cancel_when_changed(invalidate(Batch))),
    maplist(free_batch, Batches),
    retractall(spare_name(_)).
