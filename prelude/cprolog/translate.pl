/*  Clauses as a C-Prolog program writes them, and as they are stored.

    Two things change, and both are undone when the program looks at its clauses.

    Arithmetic gets guards, under which the kernel's means the same and is compiled in line. That is
    the job of shortcuts.pl.

    Two predicates get another name. C-Prolog has no modules, so `:`/2 is a predicate like any
    other. And a program's clauses for expand_term/2 are kept apart from the built-in one.
*/

:- module(cprolog_translate,
          [ stored_clause/2,
            clause_parts/3,
            stored_head/2,
            source_head/2,
            source_body/2,
            runnable/2,
            query_goal/2
          ]).

:- use_module(reserved).
:- use_module(shortcuts).

:- inline([clause_parts/3, stored_head/2, stored_body/2]).

%!  stored_clause(?Clause, -Outcome) is det.
%   Outcome is clause(Stored), or error(Formal) if Clause cannot be added to the program.

stored_clause(Clause, Outcome) :-
    clause_parts(Clause, Head, Body),
    (   var(Head)
    ->  Outcome = error(instantiation_error)
    ;   \+ callable(Head)
    ->  Outcome = error(type_error(callable, Head))
    ;   is_reserved(Head)
    ->  functor(Head, Name, Arity),
        Outcome = error(permission_error(modify, static_procedure, Name/Arity))
    ;   stored_head(Head, StoredHead),
        stored_body(Body, StoredBody)
    ->  Outcome = clause((StoredHead :- StoredBody))
    ;   Outcome = error(type_error(callable, Body))
    ).

%!  clause_parts(?Clause, -Head, -Body) is det.
%   Clause is Head :- Body, or else the fact Head, whose Body is `true`.

clause_parts(Clause, Head, Body) :-
    (   nonvar(Clause),
        Clause = (Head0 :- Body0)
    ->  Head = Head0,
        Body = Body0
    ;   Head = Clause,
        Body = true
    ).

renamed(A : B, ':/2'(A, B)).
renamed(expand_term(A, B), 'expand_term/2'(A, B)).

%!  stored_head(+Head, -Stored) is det.
%!  source_head(+Stored, ?Head) is semidet.
%   The clauses of Head are stored as clauses of Stored.

stored_head(Head, Stored) :-
    (   renamed(Head, Other)
    ->  Stored = Other
    ;   Stored = Head
    ).

source_head(Stored, Head) :-
    (   renamed(Other, Stored)
    ->  Head = Other
    ;   Head = Stored
    ).

%!  runnable(?Body, -Runnable) is semidet.
%   Runnable is Body with its goals renamed. Fails if one of them is a number.

runnable(Body, Runnable) :-
    (   var(Body)
    ->  Runnable = call(Body)
    ;   connective(Body, Left0, Right0, Runnable, Left, Right)
    ->  runnable(Left0, Left),
        runnable(Right0, Right)
    ;   Body = (\+ Negated)
    ->  Runnable = (\+ Inner),
        runnable(Negated, Inner)
    ;   Body = _:_
    ->  renamed(Body, Runnable)
    ;   callable(Body),
        Runnable = Body
    ).

connective((A, B), A, B, (C, D), C, D).
connective((A ; B), A, B, (C ; D), C, D).
connective((A -> B), A, B, (C -> D), C, D).

%!  query_goal(?Query, -Goal) is det.
%   Goal runs a question or a command, from any module. current_functor/2 knows its functors.

query_goal(Query, cprolog:Goal) :-
    (   runnable(Query, Runnable)
    ->  Goal = Runnable
    ;   Goal = call(Query)
    ),
    nb_setval('$question', Query).

stored_body(Body, Stored) :-
    (   Body == true
    ->  Stored = true
    ;   runnable(Body, Runnable),
        guarded(Runnable, Stored)
    ).

guarded(Body, Stored) :-
    (   connective(Body, Left0, Right0, Stored, Left, Right)
    ->  guarded(Left0, Left),
        guarded(Right0, Right)
    ;   Body = (\+ Negated)
    ->  Stored = (\+ Inner),
        guarded(Negated, Inner)
    ;   with_shortcuts(Body, Stored)
    ).

%!  source_body(+Stored, ?Body) is semidet.
%   Stored is what the database holds for Body.

source_body(Stored, Body) :-
    (   Stored == true
    ->  Body = true
    ;   without_shortcuts(Stored, Arithmetic)
    ->  Body = Arithmetic
    ;   connective(Stored, Left0, Right0, Source, Left, Right)
    ->  source_body(Left0, Left),
        source_body(Right0, Right),
        Body = Source
    ;   Stored = (\+ Negated)
    ->  source_body(Negated, Inner),
        Body = (\+ Inner)
    ;   source_head(Stored, Body)
    ).
