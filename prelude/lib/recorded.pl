/*  The recorded database: terms kept under keys, apart from the program.

        ?- recordz(colour, red), recorda(colour, blue), recorded(colour, X).
        X = blue ;
        X = red.

    A record is a clause of '$record'/2, whose first argument is the most general form of its key.
    So its reference is a clause reference, and erase/1 and erased/1 need to know nothing about it.
*/

:- module(lib_recorded,
          [ recorda/2, recorda/3,
            recordz/2, recordz/3,
            recorded/2, recorded/3,
            instance/2,
            db_reference/1,
            primitive/1
          ]).

:- dynamic '$record'/2.

%!  recorda(+Key, ?Term) is det.
%!  recorda(+Key, ?Term, -Reference) is det.
%   Records a copy of Term as the first under Key. Of a compound Key only the name and arity count.

recorda(Key, Term) :-
    general_key(Key, recorda/2, General),
    asserta('$record'(General, Term)).

recorda(Key, Term, Reference) :-
    general_key(Key, recorda/3, General),
    asserta('$record'(General, Term), Reference).

%!  recordz(+Key, ?Term) is det.
%!  recordz(+Key, ?Term, -Reference) is det.
%   Records a copy of Term as the last under Key.

recordz(Key, Term) :-
    general_key(Key, recordz/2, General),
    assertz('$record'(General, Term)).

recordz(Key, Term, Reference) :-
    general_key(Key, recordz/3, General),
    assertz('$record'(General, Term), Reference).

general_key(Key, Caller, General) :-
    (   compound(Key)
    ->  functor(Key, Name, Arity),
        functor(General, Name, Arity)
    ;   var(Key)
    ->  throw(error(instantiation_error, context(Caller, _)))
    ;   General = Key
    ).

%!  recorded(?Key, ?Term) is nondet.
%!  recorded(?Key, ?Term, ?Reference) is nondet.
%   Term is recorded under Key. Records come in their order, as they were when the call began.

recorded(Key, Term) :-
    '$record'(Key, Term).

recorded(Key, Term, Reference) :-
    clause('$record'(Key, Term), true, Reference).

%!  instance(+Reference, ?Term) is semidet.
%   Term is a copy of the record or the clause that Reference names, even if it has been erased.

instance(Reference, Term) :-
    catch('$instance'(Reference, Clause), error(Formal, _),
          throw(error(Formal, context(instance/2, _)))),
    (   Clause = '$record'(_, Recorded)
    ->  Term = Recorded
    ;   Term = Clause
    ).

%!  db_reference(@Term) is semidet.
%   Term is the reference of a clause or a record.

db_reference(Term) :-
    nonvar(Term),
    Term = '$clause'(Name),
    atom(Name).

%!  primitive(@Term) is semidet.
%   Term is a number or a database reference.

primitive(Term) :-
    (   number(Term)
    ->  true
    ;   db_reference(Term)
    ).
