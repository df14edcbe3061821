/*  Rebuilds a program from the items of a saved state.

    Every item of every earlier version must keep its meaning here.

    While clauses are being added, each predicate is dynamic and no built-in is protected. The flags
    come last.
*/

:- module(prolog_state_restore, [restore_items/3]).

:- dynamic
    current_origin/1,
    label/2,                            % Age, Reference
    to_compile/1.

%!  restore_items(+Items, +File, -Goal) is det.
%   Restores Items, which were read from File. Goal is what was still to run.

restore_items([], _, true).
restore_items([Item|Items], File, Goal) :-
    (   Items == [],
        continuation(Item, Globals, Saved)
    ->  forall(retract(to_compile(Indicator)), compile_predicates(Indicator)),
        retractall(label(_, _)),
        maplist(restore_global, Globals),
        Goal = system:Saved
    ;   \+ \+ restore(Item)
    ->  restore_items(Items, File, Goal)
    ;   functor(Item, Name, Arity),
        format(atom(Why), 'an item ~q cannot be restored', [Name/Arity]),
        throw(error(damaged_state(File, Why), _))
    ).

continuation(Item, Globals, Goal) :-
    bound(Item, continuation(Globals, Goal)).

% A value may share its variables with the goals, and a stored copy would not.
restore_global(Name-Value) :-
    nb_setval(Name, Value),
    (   ground(Value)
    ->  true
    ;   b_setval(Name, Value)
    ).

% Item is Given, with its references, cycles and constraints in place.
bound(Given, Item) :-
    (   Given = given(References, Equations, Constraints, Plain)
    ->  Item = Plain,
        maplist(labelled, References),
        maplist(call, Equations),
        maplist(post, Constraints)
    ;   Item = Given
    ).

labelled(Age-Reference) :-
    label(Age, Reference).

post(Constraint) :-
    user:Constraint.

restore(library(Name)) :-
    use_module(user:library(Name), []).
restore(source(File, Module, Time)) :-
    assertz(prolog_loader:loaded(File, Module, Time)).
restore(module(Module, Parent)) :-
    set_module_parent(Module, Parent),
    set_prolog_flag(Module:protect_builtins, false).
restore(exports(Module, File, Exports)) :-
    assertz(prolog_modules:module_source(Module, File)),
    forall(member(Item, Exports), assertz(prolog_modules:exported(Module, Item))).
restore(imports(Module, library(Name), Indicators)) :-
    use_module(Module:library(Name), Indicators).
restore(imports(Module, module(From), Indicators)) :-
    forall(member(Indicator, Indicators), '$import'(Module, From:Indicator)).
restore(autoloads(Module, From, Name/Arity)) :-
    (   From = library(_)
    ->  autoload(Module:From, [Name/Arity])
    ;   assertz(prolog_modules:on_demand(Name, Arity, Module, From))
    ).
restore(op(Priority, Type, Module, Name)) :-
    op(Priority, Type, Module:[Name]).
restore(predicate(Module, Name, Arity, Declared)) :-
    dynamic(Module:Name/Arity),
    maplist(declare(Module:Name/Arity), Declared),
    (   memberchk(dynamic, Declared)
    ->  true
    ;   assertz(to_compile(Module:Name/Arity))
    ).
restore(origin(Origin)) :-
    retractall(current_origin(_)),
    assertz(current_origin(Origin)).
restore(clause(Module, Head, Body)) :-
    stored_clause(Module, Head, Body, Clause),
    (   current_origin(file(File))
    ->  '$load_clause'(Clause, File),
        note_source(Module, Head, File)
    ;   assertz(Clause)
    ).
restore(record(Key, Term)) :-
    recordz(Key, Term).
restore(given(References, Equations, Constraints, Item)) :-
    bound(given(References, Equations, Constraints, Item), Item),
    restore(Item).
restore(first(Item)) :-
    add(first(Item), last, _).
restore(labelled(Age, Item)) :-
    add(Item, last, Reference),
    assertz(label(Age, Reference)).
restore(flag(Module, Flag, Value)) :-
    set_prolog_flag(Module:Flag, Value).
restore(gensym(Base, Last)) :-
    reset_gensym(Base),
    assertz(lib_gensym:last_number(Base, Last)).
restore(goal(Goal)) :-
    Goal.

declare(_, dynamic).
declare(Indicator, multifile) :-
    multifile(Indicator).
declare(Indicator, discontiguous) :-
    discontiguous(Indicator).
declare(Indicator, inline) :-
    inline(Indicator).
declare(Module:_, meta_predicate(Head)) :-
    meta_predicate(Module:Head).

stored_clause(Module, Head, Body, Module:(Head :- Stored)) :-
    (   Module == cprolog,
        current_module(cprolog_translate)
    ->  cprolog_translate:guarded(Body, Stored)
    ;   Stored = Body
    ).

% So that consulting File again replaces these clauses.
note_source(Module, Head, File) :-
    functor(Head, Name, Arity),
    (   prolog_loader:provides(Name, Arity, Module, File)
    ->  true
    ;   assertz(prolog_loader:provides(Name, Arity, Module, File))
    ).

add(first(Item), _, Reference) :-
    add(Item, first, Reference).
add(given(References, Equations, Constraints, Item), End, Reference) :-
    bound(given(References, Equations, Constraints, Item), Item),
    add(Item, End, Reference).
add(clause(Module, Head, Body), End, Reference) :-
    stored_clause(Module, Head, Body, Clause),
    (   End == first
    ->  asserta(Clause, Reference)
    ;   assertz(Clause, Reference)
    ).
add(record(Key, Term), first, Reference) :-
    recorda(Key, Term, Reference).
add(record(Key, Term), last, Reference) :-
    recordz(Key, Term, Reference).
add(erased(Term), _, Reference) :-
    recordz(erased, Term, Reference),
    erase(Reference).
