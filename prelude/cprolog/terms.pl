/*  Taking terms apart and making them, where C-Prolog fails and ISO Prolog throws.

    Each is unfolded where it is called, so the usual case costs one type test more.
*/

:- module(cprolog_terms, [atomic/1, arg/3, functor/3, (=..)/2, name/2, op/3]).

:- use_module(session, [complaining/2]).
:- use_module(arithmetic, [narrowed/2]).

:- inline([atomic/1, arg/3, functor/3, (=..)/2]).

%!  atomic(@Term) is semidet.
%   Term is an atom, a number or a database reference.

atomic(Term) :-
    (   compound(Term)
    ->  Term = '$clause'(_)
    ;   nonvar(Term)
    ).

%!  arg(?Index, ?Term, ?Argument) is semidet.
%   Argument is the one of Term at Index. Fails, without a word, for any other Index or Term.

arg(Index, Term, Argument) :-
    integer(Index),
    compound(Term),
    Index > 0,
    system:arg(Index, Term, Argument).

%!  functor(?Term, ?Name, ?Arity) is semidet.
%!  =..(?Term, ?List) is semidet.
%!  op(+Priority, +Type, +Names) is semidet.
%   As in ISO Prolog, but a bad argument gets a message and fails.

functor(Term, Name, Arity) :-
    (   nonvar(Term)
    ->  system:functor(Term, Name, Arity)
    ;   atom(Name),
        integer(Arity),
        Arity >= 0
    ->  system:functor(Term, Name, Arity)
    ;   complaining(system:functor(Term, Name, Arity), functor/3)
    ).

Term =.. List :-
    (   nonvar(Term)
    ->  system:(Term =.. Parts),
        List = Parts
    ;   is_list(List),
        List = [Name|_],
        atom(Name)
    ->  system:(Term =.. List)
    ;   complaining(system:(Term =.. List), (=..)/2)
    ).

op(Priority, Type, Names) :-
    complaining(system:op(Priority, Type, cprolog:Names), op/3).

%!  name(?Atomic, ?Codes) is semidet.
%   Codes spell Atomic. They make a number only if they are a decimal one.

name(Atomic, Codes) :-
    (   ( atom(Atomic) ; number(Atomic) )
    ->  system:name(Atomic, Spelling),
        Codes = Spelling
    ;   nonvar(Atomic)
    ->  complaining(must_be(atomic, Atomic), name/2)
    ;   complaining(system:name(Found, Codes), name/2),
        (   atom(Found)
        ->  Atomic = Found
        ;   is_decimal(Codes)
        ->  narrowed(Found, Atomic)
        ;   atom_codes(Atomic, Codes)
        )
    ).

is_decimal(Codes) :-
    Codes \= [0'+|_],
    forall(member(Code, Codes), memberchk(Code, "0123456789.eE+-")).
