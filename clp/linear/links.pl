/*  Walking the unknowns that rows link together, and taking in copies of them.

    copy_term/2, findall/3, assertz/1 and throw/1 copy a constrained variable with all that is
    linked to it. The copies are a system of their own, but have the Ids of their originals.
*/

:- module(linear_links, [linked_unknowns/3, take_in/1]).

:- use_module(store).
:- use_module(tableau).
:- use_module(twins).

%!  linked_unknowns(+Start, +Mark, -Unknowns) is det.
%   Unknowns are those that rows link to the list Start, oldest first. They are given Mark, and the
%   walk stops at any that have it already.

linked_unknowns(Start, Mark, Unknowns) :-
    walk(Start, Mark, Found),
    sort(1, @=<, Found, Unknowns).

walk([], _, []).
walk([Unknown|Agenda0], Mark, Found) :-
    mark(Unknown, Old),
    (   Old == Mark
    ->  walk(Agenda0, Mark, Found)
    ;   set_mark(Unknown, Mark),
        Found = [Unknown|Rest],
        neighbours(Unknown, Agenda0, Agenda),
        walk(Agenda, Mark, Rest)
    ).

neighbours(Unknown, Agenda0, Agenda) :-
    state(Unknown, State),
    (   has_terms(State, Terms)
    ->  foldl(push_unknown, Terms, Agenda0, Agenda1)
    ;   Agenda1 = Agenda0
    ),
    users(Unknown, Users),
    watchers(Unknown, Watchers),
    append(Watchers, Agenda1, Agenda2),
    append(Users, Agenda2, Agenda).

has_terms(row(_, Terms), Terms).
has_terms(stale(_, Terms), Terms).

push_unknown(t(_, _, Unknown), Agenda, [Unknown|Agenda]).

%!  take_in(+Copy) is det.
%   Gives Copy, and all that are linked to it, new Ids in the same order, and new samples.

take_in(Copy) :-
    linked_unknowns([Copy], seen(_), Unknowns),
    maplist(renumber, Unknowns),
    maplist(renumber_row, Unknowns),
    maplist(resample, Unknowns).

renumber_row(Unknown) :-
    state(Unknown, State),
    (   has_terms(State, Old)
    ->  maplist(renumber_term, Old, New),
        State =.. [Kind, Constant, _],
        Renumbered =.. [Kind, Constant, New],
        set_state(Unknown, Renumbered)
    ;   true
    ).

renumber_term(t(_, Coefficient, Unknown), t(Id, Coefficient, Unknown)) :-
    id(Unknown, Id).

resample(Unknown) :-
    refresh(Unknown),
    (   state(Unknown, row(Constant, Terms)),
        Terms \== []
    ->  evaluate_sample(Terms, Constant, Sample),
        set_sample(Unknown, Sample),
        remember(Unknown)
    ;   true
    ).
