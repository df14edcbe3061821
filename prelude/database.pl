/*  What is in the database: predicates, modules and operators.
*/

:- module(prolog_database,
          [ retractall/1, current_predicate/1, current_predicate/2, predicate_property/2,
            current_module/1, module_property/2, source_file/1, current_op/3
          ]).

:- meta_predicate
    retractall(:),
    current_predicate(:),
    current_predicate(?, :),
    predicate_property(:, ?).

%!  retractall(:Head) is det.
%   Erases every clause whose head unifies with Head. An unknown predicate becomes dynamic.

retractall(Head) :-
    '$make_assertable'(Head),
    (   retract((Head :- _)),
        fail
    ;   true
    ).

%!  current_predicate(:Indicator) is nondet.
%   Indicator is the Name/Arity of a predicate that the program has defined, in this module or in
%   one from which it is imported. Built-ins and the libraries that need no import are left out.

current_predicate(Qualified) :-
    strip_module(Qualified, Context, Indicator),
    (   nonvar(Indicator),
        indicator(Indicator, Context, Module, Name, Arity)
    ->  true
    ;   var(Indicator)
    ->  Module = Context,
        Indicator = Name/Arity
    ;   throw(error(type_error(predicate_indicator, Indicator), context(current_predicate/1, _)))
    ),
    candidate(Module, Name, Arity, Head),
    (   '$has_clauses'(Module:Head),
        \+ '$library_module'(Module)
    ->  true
    ;   is_current(Module, Name/Arity, Head)
    ).

is_current(Module, Name/Arity, Head) :-
    '$predicate'(Module:Head, Owner, Properties),
    \+ '$member'(built_in, Properties),
    (   Owner == Module
    ->  true
    ;   \+ '$library_module'(Owner)
    ->  true
    ;   '$imports'(Module, Imported),
        once('$member'(Name/Arity, Imported))
    ),
    \+ ( '$member'(number_of_clauses(0), Properties), \+ '$member'(dynamic, Properties) ).

indicator(Indicator, Context, Module, Name, Arity) :-
    (   Indicator = Module:Name/Arity
    ->  true
    ;   Indicator = Qualified/Arity,
        nonvar(Qualified),
        Qualified = Module:Name
    ->  true
    ;   Indicator = Name/Arity,
        Module = Context
    ),
    ( var(Module) ; atom(Module) ),
    ( var(Name) ; atom(Name) ),
    ( var(Arity) ; integer(Arity), Arity >= 0 ).

% A predicate that Module defines or imports, or any that it may see if all is known.
candidate(Module, Name, Arity, Head) :-
    (   atom(Module),
        atom(Name),
        integer(Arity)
    ->  Arity =< 1024
    ;   '$predicates'(Module, Name, Defined),
        '$member'(Module:Name/Arity, Defined)
    ;   atom(Module),
        '$imports'(Module, Imported),
        '$member'(Name/Arity, Imported),
        functor(Head, Name, Arity),
        \+ '$predicate'(Module:Head, Module, _)
    ),
    functor(Head, Name, Arity).

%!  current_predicate(?Name, :Head) is nondet.
%   Like current_predicate/1, for a Head whose name is Name.

current_predicate(Name, Qualified) :-
    split(Qualified, Module, Head),
    (   var(Head)
    ->  current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity)
    ;   functor(Head, Name, Arity),
        current_predicate(Module:Name/Arity)
    ).

% Like strip_module/3, but the module may be unbound.
split(Qualified, Module, Head) :-
    strip_module(Qualified, Context, Plain),
    (   nonvar(Plain),
        Plain = Inner:Rest,
        var(Inner)
    ->  Module = Inner,
        Head = Rest
    ;   Module = Context,
        Head = Plain
    ).

%!  predicate_property(:Head, ?Property) is nondet.
%   Property is one of defined, visible, built_in, static, dynamic, multifile, discontiguous,
%   inline, exported, number_of_clauses(N), generation(N) (which changes when the clauses do),
%   file(File), meta_predicate(Head) and imported_from(Module).
%   format/2, phrase/2 and the Edinburgh predicates count as built in, as they do in other systems.
%   Asking about a library's predicate loads the library.

predicate_property(Qualified, Property) :-
    split(Qualified, Module, Head),
    (   nonvar(Head)
    ->  callable(Head),
        (   var(Module)
        ->  functor(Head, Name, Arity),
            candidate(Module, Name, Arity, _)
        ;   prolog_modules:define(Module:Head)
        )
    ;   candidate(Module, _, _, Head)
    ;   atom(Module),
        Module \== system,
        candidate(system, _, _, Head),
        '$predicate'(system:Head, Owner, _),
        '$predicate'(Module:Head, Owner, _)
    ),
    '$predicate'(Module:Head, Owner, Own),
    functor(Head, Name, Arity),
    (   ground(Property)
    ->  once(property(Property, Own, Module, Owner, Name/Arity))
    ;   findall(Property, property(Property, Own, Module, Owner, Name/Arity), Matches),
        member(Property, Matches)
    ).

property(defined, _, _, _, _).
property(visible, _, _, _, _).
property(Property, Own, _, _, _) :-
    '$member'(Property, Own).
property(built_in, _, _, Owner, _) :-
    '$member'(Owner, [lib_format, lib_dcg, lib_edinburgh, lib_recorded]).
property(exported, _, Module, _, Indicator) :-
    once(prolog_modules:exported(Module, Indicator)).
property(imported_from(Name), Own, Module, Owner, _) :-
    \+ '$member'(built_in, Own),
    (   stands_for(Plain, Owner)
    ->  Name = Plain
    ;   Name = Owner
    ),
    Module \== Owner,
    Module \== Name.

% No program has taken Plain, so it is another name for Library, as lists is for lib_lists.
stands_for(Plain, Library) :-
    atom_concat(lib_, Plain, Library),
    '$ancestors'(Plain, [_, Library|_]).

%!  current_module(?Module) is nondet.
%   Module exists.

current_module(Module) :-
    '$modules'(Modules),
    (   var(Module)
    ->  '$member'(Module, Modules)
    ;   once('$member'(Module, Modules))
    ).

%!  module_property(?Module, ?Property) is nondet.
%   Property is class(Class), where Class is user, library or system, or else file(File) or
%   exports(Indicators).

module_property(Module, Property) :-
    current_module(Module),
    (   stands_for(Module, Library)
    ->  module_has(Property, Library)
    ;   module_has(Property, Module)
    ).

module_has(class(Class), Module) :-
    (   Module \== prolog,
        \+ '$library_module'(Module)
    ->  Class = user
    ;   ( Module == system ; Module == prolog ; '$sub_atom'(Module, 0, 7, prolog_) )
    ->  Class = system
    ;   Class = library
    ).
module_has(file(File), Module) :-
    prolog_modules:module_source(Module, File).
module_has(exports(Indicators), Module) :-
    findall(Name/Arity, prolog_modules:exported(Module, Name/Arity), Indicators).

%!  source_file(?Source) is nondet.
%   Source has been loaded. It is an absolute file name, or library(Path).

source_file(Source) :-
    prolog_loader:loaded(Source, _, _).

%!  current_op(?Priority, ?Specifier, ?Name) is nondet.
%   Name is an operator. It may be Module:Name.

current_op(Priority, Specifier, Qualified) :-
    '$source_module'(Source, Source),
    strip_module(Source:Qualified, Module, Name),
    (   nonvar(Priority),
        \+ ( integer(Priority), Priority >= 0, Priority =< 1200 )
    ->  throw(error(domain_error(operator_priority, Priority), context(current_op/3, _)))
    ;   ( Culprit = Specifier ; Culprit = Name ),
        nonvar(Culprit),
        \+ atom(Culprit)
    ->  throw(error(type_error(atom, Culprit), context(current_op/3, _)))
    ;   \+ '$member'(Specifier, [xfx, xfy, yfx, fy, fx, xf, yf])
    ->  throw(error(domain_error(operator_specifier, Specifier), context(current_op/3, _)))
    ;   '$operators'(Module, Name, Operators),
        member(op(Priority, Specifier, Name), Operators)
    ).
