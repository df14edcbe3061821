/*  What generated predicates have to do with the user's ordinary Prolog clauses: which of those
    they were derived from, and which of those may mention them.

    A goal may be built from any term, so both questions are answered by names alone, and err on the
    safe side.
*/

:- module(cup_prolog_sources, [prolog_sources/2, held_by_prolog/1]).

:- use_module(analysis).
:- use_module(program).
:- use_module(prolog_goals).
:- autoload(writer, [cut_cycles/2]).

%!  prolog_sources(+Literals, -Sources) is det.
%   Sources is the set of the predicates on which the solutions of Literals may depend:
%   Module:Name/Arity for Prolog's, and as in reachable/2 for cu-Prolog's.

prolog_sources(Literals, Sources) :-
    add_sources([user-Literals], [], Sources).

add_sources([], Sources, Sources).
add_sources([Module-Term|Queue], Known, Sources) :-
    cut_cycles(Term, Finite),
    findall(Name, mentions(Finite, Module, Name), Repeated),
    sort(Repeated, Names),
    findall(Source, ( member(Name, Names), named_source(Name, Source) ), Found),
    sort(Found, Set),
    ord_union(Known, Set, More, New),
    convlist(source_text, New, Texts),
    append(Texts, Queue, Longer),
    add_sources(Longer, More, Sources).

mentions(Term, Module, Mentioned) :-
    callable(Term),
    (   ( Term = 'Prolog goal'(Inner, Goal) ; Term = Inner:Goal ),
        atom(Inner)
    ->  mentions(Goal, Inner, Mentioned)
    ;   Term =.. [Name|Arguments],
        (   Mentioned = Module:Name
        ;   member(Argument, Arguments),
            mentions(Argument, Module, Mentioned)
        )
    ).

named_source(Module:Name, Home:Name/Arity) :-
    member(Visible, [Module, user]),
    current_predicate(Visible:Name/Arity),
    functor(Head, Name, Arity),
    home(Visible, Head, Home),
    module_property(Home, class(user)),
    \+ is_bridged(Home, Name/Arity).
named_source(_:Name, Source) :-
    defined(Name, Arity),
    functor(Head, Name, Arity),
    reachable([Head], Predicates),
    member(Source, Predicates).

source_text(Module:Name/Arity, Module-Clauses) :-
    functor(Head, Name, Arity),
    findall(Head-Body, static_clause(Module:Head, Body), Clauses).
source_text(Name/Arity, user-Bodies) :-
    defined(Name, Arity),
    functor(Head, Name, Arity),
    findall(Body-Constraint, stored(Head, _, _, Body, Constraint), Bodies).

%!  held_by_prolog(-Term) is nondet.
%   Term is a record, or a clause of a dynamic predicate of the user's.

held_by_prolog(Head-Body) :-
    current_module(Module),
    module_property(Module, class(user)),
    \+ memberchk(Module, [cup_code, cup_source]),
    current_predicate(Module:Name/Arity),
    \+ is_bridged(Module, Name/Arity),
    functor(Head, Name, Arity),
    home(Module, Head, Module),
    predicate_property(Module:Head, dynamic),
    clause(Module:Head, Body).
held_by_prolog(Key-Term) :-
    recorded(Key, Term).
