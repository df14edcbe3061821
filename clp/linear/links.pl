/*  Walking the unknowns that rows link together, and taking in copies of them.

    copy_term/2, findall/3, assertz/1 and throw/1 copy a constrained variable with all that is
    linked to it. The copies are a system of their own, but have the Ids of their originals.
*/

:- module(linear_links, [linked_unknowns/4, take_in/1]).

:- use_module(store).
:- use_module(tableau).
:- use_module(twins).

%!  linked_unknowns(+Links, +Start, +Mark, -Unknowns) is det.
%   Unknowns are those that are linked to the list Start, oldest first. Links is `rows`, or
%   `sources` to follow those too. They are given Mark, and the walk stops at any that have it.

linked_unknowns(Links, Start, Mark, Unknowns) :-
    walk(Start, Links, Mark, Found),
    sort(1, @=<, Found, Unknowns).

walk([], _, _, []).
walk([Unknown|Agenda0], Links, Mark, Found) :-
    mark(Unknown, Old),
    (   Old == Mark
    ->  walk(Agenda0, Links, Mark, Found)
    ;   set_mark(Unknown, Mark),
        Found = [Unknown|Rest],
        neighbours(Links, Unknown, Agenda0, Agenda),
        walk(Agenda, Links, Mark, Rest)
    ).

neighbours(rows, Unknown, Agenda0, Agenda) :-
    state(Unknown, State),
    push_mentioned(State, Agenda0, Agenda1),
    users(Unknown, Users),
    watchers(Unknown, Watchers),
    append(Watchers, Agenda1, Agenda2),
    append(Users, Agenda2, Agenda).
neighbours(sources, Unknown, Agenda0, Agenda) :-
    source(Unknown, Source),
    push_mentioned(Source, Agenda0, Agenda1),
    neighbours(rows, Unknown, Agenda1, Agenda).

push_mentioned(Holder, Agenda0, Agenda) :-
    (   has_terms(Holder, Terms)
    ->  foldl(push_unknown, Terms, Agenda0, Agenda)
    ;   Agenda = Agenda0
    ).

has_terms(row(_, Terms), Terms).
has_terms(stale(_, Terms), Terms).
has_terms(source(_, Terms), Terms).

push_unknown(t(_, _, Unknown), Agenda, [Unknown|Agenda]).

%!  take_in(+Copy) is det.
%   Gives Copy, and all that are linked to it, new Ids in the same order, and new samples.

take_in(Copy) :-
    linked_unknowns(sources, [Copy], seen(_), Unknowns),
    maplist(renumber, Unknowns),
    maplist(renumber_row, Unknowns),
    maplist(resample, Unknowns).

renumber_row(Unknown) :-
    state(Unknown, State0),
    renumbered(State0, State),
    set_state(Unknown, State),
    source(Unknown, Source0),
    renumbered(Source0, Source),
    set_source(Unknown, Source).

renumbered(Holder0, Holder) :-
    (   has_terms(Holder0, Old)
    ->  maplist(renumber_term, Old, New),
        Holder0 =.. [Kind, Constant, _],
        Holder =.. [Kind, Constant, New]
    ;   Holder = Holder0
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
