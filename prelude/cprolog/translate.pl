/*  Clauses as a C-Prolog program writes them, and as they are stored.

    Two things change, and both are undone when the program looks at its clauses.

    Arithmetic gets a guard, under which the kernel's means the same and is compiled in line:

        M is N mod 2    becomes    ( integer(N) -> system:(M is N rem 2) ; M is N mod 2 )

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

:- multifile prolog:source_goal/3.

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
    ;   kernel_goal(Body, Kernel, Tests, [])
    ->  list_to_set(Tests, Distinct),
        conjunction(Distinct, Guard),
        Stored = (Guard -> system:Kernel ; Body)
    ;   Stored = Body
    ).

%!  source_body(+Stored, ?Body) is semidet.
%   Stored is what the database holds for Body.

source_body(Stored, Body) :-
    (   Stored == true
    ->  Body = true
    ;   Stored = (_ -> system:_ ; Arithmetic)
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

% The debugger and saved states show arithmetic without its guard.
prolog:source_goal(cprolog, (_ -> system:_ ; Arithmetic), Arithmetic).

conjunction([], true).
conjunction([Test|Tests], Guard) :-
    (   Tests == []
    ->  Guard = Test
    ;   Guard = (Test, Rest),
        conjunction(Tests, Rest)
    ).

% kernel_goal(+Goal, -Kernel)//: Kernel does what Goal does, if the tests in the list hold.
kernel_goal(Value is Expression, Value is Kernel) -->
    !,
    integer_expression(Expression, Kernel).
kernel_goal(Goal, Kernel) -->
    { Goal =.. [Name, Left, Right],
      memberchk(Name, [=:=, =\=, <, >, =<, >=])
    },
    compared(Left, X),
    compared(Right, Y),
    { Kernel =.. [Name, X, Y] }.

compared(Side, Kernel) -->
    (   { var(Side) }
    ->  [number(Side)],
        { Kernel = Side }
    ;   { number(Side) }
    ->  { Kernel = Side }
    ;   integer_expression(Side, Kernel)
    ).

integer_expression(Expression, Kernel) -->
    (   { var(Expression) }
    ->  [integer(Expression)],
        { Kernel = Expression }
    ;   { integer(Expression) }
    ->  { Kernel = Expression }
    ;   operation(Expression, Kernel)
    ).

operation([A|Rest], X)     --> { Rest == [] }, integer_expression(A, X).
operation(-A, -X)          --> integer_expression(A, X).
operation(\A, \X)          --> integer_expression(A, X).
operation(A + B, X + Y)    --> integer_expression(A, X), integer_expression(B, Y).
operation(A - B, X - Y)    --> integer_expression(A, X), integer_expression(B, Y).
operation(A * B, X * Y)    --> integer_expression(A, X), integer_expression(B, Y).
operation(A /\ B, X /\ Y)  --> integer_expression(A, X), integer_expression(B, Y).
operation(A \/ B, X \/ Y)  --> integer_expression(A, X), integer_expression(B, Y).
operation(A << B, X << Y)  --> integer_expression(A, X), integer_expression(B, Y).
operation(A >> B, X >> Y)  --> integer_expression(A, X), integer_expression(B, Y).
operation(A // B, X // Y)  --> integer_expression(A, X), divisor(B, Y).
operation(A mod B, X rem Y) --> integer_expression(A, X), divisor(B, Y).

divisor(Expression, Kernel) -->
    integer_expression(Expression, Kernel),
    (   { integer(Kernel) }
    ->  { Kernel \== 0 }
    ;   [system:(Kernel =\= 0)]
    ).
