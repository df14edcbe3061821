/*  The program as a C-Prolog program sees it: every clause is open, and in the form it was given.
*/

:- module(cprolog_database,
          [ assert/1, assert/2, asserta/1, asserta/2, assertz/1, assertz/2,
            clause/2, clause/3, retract/1, abolish/2,
            erase/1, erased/1, instance/2, recorda/3, recordz/3, recorded/3,
            current_predicate/2, listing/0, listing/1
          ]).

:- use_module(session, [complain/2, complaining/2]).
:- use_module(reserved).
:- use_module(translate).
:- use_module(syntax, [unescaped/1]).

%!  assert(+Clause) is semidet.
%!  assert(+Clause, -Reference) is semidet.
%!  asserta(+Clause) is semidet.
%!  asserta(+Clause, -Reference) is semidet.
%!  assertz(+Clause) is semidet.
%!  assertz(+Clause, -Reference) is semidet.
%   Adds Clause to any predicate but a built-in one.

assert(Clause) :-
    assertz(Clause).

assert(Clause, Reference) :-
    assertz(Clause, Reference).

asserta(Clause) :-
    stored(Clause, asserta/1, Stored),
    system:asserta(cprolog:Stored).

asserta(Clause, Reference) :-
    stored(Clause, asserta/2, Stored),
    complaining(system:asserta(cprolog:Stored, Reference), asserta/2).

assertz(Clause) :-
    stored(Clause, assertz/1, Stored),
    system:assertz(cprolog:Stored).

assertz(Clause, Reference) :-
    stored(Clause, assertz/2, Stored),
    complaining(system:assertz(cprolog:Stored, Reference), assertz/2).

stored(Clause, Caller, Stored) :-
    stored_clause(Clause, Outcome),
    (   Outcome = clause(Stored)
    ->  true
    ;   Outcome = error(Formal),
        complain(Formal, Caller)
    ).

%!  clause(+Head, ?Body) is nondet.
%!  clause(?Head, ?Body, ?Reference) is nondet.
%   The program has the clause Head :- Body. Head may be unbound if Reference is known.

clause(Head, Body) :-
    with_clauses(Head, clause/2, Stored),
    system:clause(cprolog:Stored, StoredBody),
    source_body(StoredBody, Body).

clause(Head, Body, Reference) :-
    (   var(Reference)
    ->  with_clauses(Head, clause/3, Stored),
        system:clause(cprolog:Stored, StoredBody, Reference)
    ;   complaining(system:clause(cprolog:Stored, StoredBody, Reference), clause/3),
        Stored \= _:_,
        source_head(Stored, Head)
    ),
    source_body(StoredBody, Body).

% The program itself has clauses for Head's predicate, under the name of Stored.
with_clauses(Head, Caller, Stored) :-
    (   callable(Head)
    ->  stored_head(Head, Stored),
        '$has_clauses'(cprolog:Stored)
    ;   complaining(must_be(callable, Head), Caller)
    ).

%!  retract(+Clause) is nondet.
%   Erases the first clause that unifies with Clause, and on backtracking the next that is left.

retract(Clause) :-
    clause_parts(Clause, Head, Body),
    (   with_clauses(Head, retract/1, Stored)
    ->  (   Body == true,
            \+ \+ is_only_fact(Stored)
        ->  system:retract(cprolog:Stored)
        ;   system:clause(cprolog:Stored, StoredBody, Reference),
            \+ system:erased(Reference),
            source_body(StoredBody, Body),
            system:erase(Reference)
        )
    ;   callable(Head),
        refuse_built_in(Head, retract/1),
        fail
    ).

% With no second fact, none can be erased in between, and the slow reference is not needed.
is_only_fact(Stored) :-
    '$choice'(Before),
    system:clause(cprolog:Stored, true),
    '$choice'(After),
    !,
    Before == After.

refuse_built_in(Head, Caller) :-
    (   is_reserved(Head)
    ->  functor(Head, Name, Arity),
        complain(permission_error(modify, static_procedure, Name/Arity), Caller)
    ;   true
    ).

%!  abolish(+Name, +Arity) is semidet.
%   Erases every clause of Name/Arity.

abolish(Name, Arity) :-
    complaining(( must_be(atom, Name), must_be(nonneg, Arity) ), abolish/2),
    functor(Head, Name, Arity),
    refuse_built_in(Head, abolish/2),
    stored_head(Head, Stored),
    retractall(cprolog:Stored).

%!  erase(+Reference) is semidet.
%!  erased(@Reference) is semidet.
%!  instance(+Reference, ?Term) is semidet.
%!  recorda(+Key, ?Term, -Reference) is semidet.
%!  recordz(+Key, ?Term, -Reference) is semidet.
%!  recorded(+Key, ?Term, ?Reference) is nondet.
%   As everywhere, but a bad argument gets a message and fails. recorded/3 passes over a record that
%   was erased since the call began.

erase(Reference) :-
    complaining(system:erase(Reference), erase/1).

erased(Reference) :-
    db_reference(Reference),
    system:erased(Reference).

instance(Reference, Term) :-
    complaining('$instance'(Reference, Stored), instance/2),
    (   Stored = '$record'(_, Recorded)
    ->  Term = Recorded
    ;   Stored = (StoredHead :- StoredBody)
    ->  Term = (Head :- Body),
        source_head(StoredHead, Head),
        source_body(StoredBody, Body)
    ;   source_head(Stored, Term)
    ).

recorda(Key, Term, Reference) :-
    complaining(system:recorda(Key, Term, Reference), recorda/3).

recordz(Key, Term, Reference) :-
    complaining(system:recordz(Key, Term, Reference), recordz/3).

recorded(Key, Term, Reference) :-
    ( var(Reference) ; db_reference(Reference) ),
    !,
    system:recorded(Key, Term, Reference),
    \+ system:erased(Reference).

%!  current_predicate(?Name, ?Head) is nondet.
%   The program has clauses for the predicate of Head, whose name is Name.

current_predicate(Name, Head) :-
    (   var(Head)
    ->  stored_name(Name, StoredName),
        '$predicates'(cprolog, StoredName, Predicates),
        member(_:StoredName/Arity, Predicates),
        functor(Stored, StoredName, Arity),
        source_head(Stored, Head)
    ;   callable(Head),
        stored_head(Head, Stored)
    ),
    functor(Head, Name, _),
    '$has_clauses'(cprolog:Stored).

% It stays unbound unless every predicate called Name is stored under that name.
stored_name(Name, StoredName) :-
    (   atom(Name),
        functor(Binary, Name, 2),
        stored_head(Binary, Binary)
    ->  StoredName = Name
    ;   true
    ).

%!  listing is det.
%!  listing(+Spec) is semidet.
%   Writes the whole program, or the predicates of Spec: Name, Name/Arity or a list of these.

listing :-
    list_matching(_, _).

listing(Spec) :-
    (   is_list(Spec)
    ->  maplist(listing, Spec)
    ;   atom(Spec)
    ->  list_matching(Spec, _)
    ;   nonvar(Spec),
        Spec = Name/Arity
    ->  list_matching(Name, Arity)
    ;   complain(type_error(predicate_indicator, Spec), listing/1)
    ).

list_matching(Name, Arity) :-
    forall(( current_predicate(Name, Head),
             functor(Head, _, Arity)
           ),
           ( nl,
             forall(clause(Head, Body), unescaped(portray_clause((Head :- Body))))
           )).
