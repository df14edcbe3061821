/*  The variables and constraints that a step shows.

    The variables are those of the query, then those that have been *tracked* since they got an
    attribute. A tracked variable that has lost it stays for a while, to show what became of it. One
    with a finite domain stays for good, so that the rows of cells keep their places.
*/

:- module(prolog_explain_snapshot, [snapshot/3, track/2]).

:- use_module('../watching/names').
:- use_module('../watching/solvers').
:- use_module(recorder).

:- dynamic remembered/3.                        % Hash, Key, Index: see constraint_keys/3

:- nb_setval('$explain_tracked', []).           % tracked(Name, Var, Domain), the newest first

most(variables, 120).
most(former_variables, 6).
most(constraints, 400).
most(psts, 60).

%!  track(+Var, +Domain) is det.
%   Var has got an attribute of Domain. A PST is drawn where it occurs, so it needs no row.

track(Var, Domain) :-
    b_getval('$explain_tracked', Tracked),
    (   ( Domain == pst ; member(tracked(_, Other, _), Tracked), Other == Var )
    ->  true
    ;   variable_name(Var, Name),
        most(former_variables, Room),
        worth_keeping(Tracked, Room, Kept),
        b_setval('$explain_tracked', [tracked(Name, Var, Domain)|Kept])
    ).

worth_keeping([], _, []).
worth_keeping([Entry|Entries], Room0, Kept) :-
    Entry = tracked(_, Value, Domain),
    (   ( Domain == clpfd ; get_attribute(Value, _) )
    ->  Room = Room0,
        Kept = [Entry|Rest]
    ;   Room0 > 0
    ->  Room is Room0 - 1,
        Kept = [Entry|Rest]
    ;   Room = 0,
        Kept = Rest
    ),
    worth_keeping(Entries, Room, Rest).

%!  snapshot(+Names, -State, -Locals) is det.
%   State is the entry of `states` for the present moment. Locals are the entries of `bindings` for
%   Names, the variables of the running clause.

snapshot(Names, State, Locals) :-
    query_names(Query),
    b_getval('$explain_tracked', All),
    exclude(is_alias, All, Newest),
    b_setval('$explain_tracked', Newest),
    reverse(Newest, Tracked),
    convlist(own_row(Query), Tracked, Others),
    append(Query, Others, AllRows),
    first(variables, AllRows, Rows, MoreRows),
    maplist(binding, Rows, Bindings),
    maplist(arg(2), Rows, Values),
    include(is_attributed, Values, Attributed),
    constraints(Attributed, AllConstraints),
    first(constraints, AllConstraints, Constraints, MoreConstraints),
    constraint_keys(Attributed, Constraints, Keys),
    maplist(constraint, Constraints, Keys, Indices),
    pooled(states,
           object([ moreVariables-MoreRows, moreConstraints-MoreConstraints,
                    variables-array(Bindings), constraints-array(Indices) ]),
           State),
    (   Names == Query
    ->  Locals = []
    ;   first(variables, Names, Shown, _),
        maplist(binding, Shown, Locals)
    ).

% A variable that has become another's alias is shown in that one's row.
is_alias(tracked(Name, Value, _)) :-
    var(Value),
    known_name(Value, Other),
    Other \== Name.

own_row(Query, tracked(Name, Value, _), Name=Value) :-
    \+ memberchk(Name=_, Query).

is_attributed(Term) :-
    get_attribute(Term, _).

first(What, All, Some, Omitted) :-
    most(What, Most),
    length(All, Count),
    Omitted is max(0, Count - Most),
    Kept is Count - Omitted,
    length(Some, Kept),
    append(Some, _, All).

% Most constraints are as they were a step ago, and are not written again. A key is a constraint
% with names for its variables, so one that is ground determines the text.
constraint_keys(Attributed, Constraints, Keys) :-
    exclude(is_pst, Attributed, Vars),
    maplist(variable_name, Vars, Names),
    maplist(as_written, Names, Written),
    copy_term_nat(Vars-Constraints, Written-Keys).

is_pst(Var) :-
    features(Var, _).

as_written(Name, '$verbatim'(Name)).

constraint(Term-Variables, Key, Index) :-
    term_hash(Key, Hash),
    (   ground(Key),
        remembered(Hash, Key, Known)
    ->  Index = Known
    ;   term_text(Term, [psts(braces)], Text),
        convlist(known_name, Variables, Names),
        pooled(constraints, object([text-Text, about-array(Names)]), Index),
        (   ground(Key),
            acyclic_term(Key)
        ->  assertz(remembered(Hash, Key, Index))
        ;   true
        )
    ).

binding(Name=Value, Index) :-
    term_text(Value, [psts(mark), priority(699)], Text),
    (   domain_members(Value, Members)
    ->  true
    ;   most(psts, Room),
        psts([Value], [], Room, Psts),
        Members = [psts-array(Psts)]
    ),
    pooled(bindings, object([name-Name, value-Text|Members]), Index).

domain_members(Value, Members) :-
    (   is_exact(Value)
    ->  Members = [cells-array([array([Value, Value])])]
    ;   finite_domain(Value, Range, Intervals),
        range_text(Range, Text),
        (   maplist(exact_interval, Intervals, Cells)
        ->  Members = [range-Text, cells-array(Cells)]
        ;   Members = [range-Text]
        )
    ).

exact_interval(From-To, array([From, To])) :-
    is_exact(From),
    is_exact(To).

% JavaScript has no larger integers.
is_exact(Number) :-
    integer(Number),
    abs(Number) < 1 << 53.

% The PSTs that a queue of terms reaches, outer ones first.
psts([], _, _, []).
psts([Term|Terms], Seen, Room, Psts) :-
    (   Room =:= 0
    ->  Psts = []
    ;   nonvar(Term)
    ->  term_variables(Term, Variables),
        include(is_attributed, Variables, Inner),
        append(Terms, Inner, Queue),
        psts(Queue, Seen, Room, Psts)
    ;   features(Term, Features),
        variable_name(Term, Name),
        \+ memberchk(Name, Seen)
    ->  maplist(feature, Features, Shown, Values),
        Psts = [object([name-Name, features-array(Shown)])|Rest],
        append(Terms, Values, Queue),
        Left is Room - 1,
        psts(Queue, [Name|Seen], Left, Rest)
    ;   psts(Terms, Seen, Room, Psts)
    ).

feature(Name-Value, array([NameText, ValueText]), Value) :-
    term_text(Name, NameText),
    term_text(Value, [psts(mark)], ValueText).
