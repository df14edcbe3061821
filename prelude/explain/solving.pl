/*  The steps of solvers: the events of watching/events.pl, and the choices of labeling/2. */

:- module(prolog_explain_solving, []).

:- use_module('../watching/names').
:- use_module('../watching/solvers').
:- use_module(recorder).
:- use_module(snapshot).

:- nb_setval('$explain_outer_pairs', []).
:- nb_setval('$explain_branching', none).

notice(Event) :-
    on_step(step(Event)).

% A finite domain matters when it narrows, and a PST when it grows, not when they come and go.
step(changed(Kind, Var, Slot)) :-
    Slot = slot(Domain, _, _),
    (   Kind == attach
    ->  track(Var, Domain)
    ;   true
    ),
    (   Domain == clpfd
    ->  true
    ;   Domain == pst
    ->  Kind == update,
        term_text(Var, [psts(braces)], Text),
        record(grow, Text, [])
    ;   variable_name(Var, Name),
        record(Kind, Name, [note-Domain])
    ).
step(narrowed(Var, _, Cause)) :-
    track(Var, clpfd),
    finite_domain(Var, Range, _),
    (   b_getval('$explain_branching', branch(Var0, Name, Before)),
        Var0 == Var
    ->  b_setval('$explain_branching', none),
        choice_text(Name, Before, Var, Text),
        record(choice, Text, [choice-1])
    ;   variable_name(Var, Name),
        range_text(Name, Range, Text),
        cause_text(Cause, Note),
        record(narrow, Text, [note-Note])
    ).
step(pending(Pairs)) :-
    pending_pairs(Outer),
    show_pairs(waiting, Pairs, Outer),
    first_pairs(Pairs, Some),
    maplist(pair_text, Some, Texts),
    atomic_list_concat(Texts, ', ', Text),
    record(pending, Text, []),
    set_pending_pairs(Outer).
step(waking(Kind, Pair, Later)) :-
    pending_pairs(Outer),
    b_getval('$explain_outer_pairs', Stack),
    b_setval('$explain_outer_pairs', [Outer|Stack]),
    show_pairs(Kind, [Pair|Later], Outer),
    pair_text(Pair, Text),
    domains_text(Pair, Note),
    record(Kind, Text, [note-Note]).
step(woken(_)) :-
    b_getval('$explain_outer_pairs', [Outer|Stack]),
    b_setval('$explain_outer_pairs', Stack),
    pending_pairs([object(Members)|_]),
    memberchk(text-Text, Members),
    set_pending_pairs(Outer),
    record_if_changed(none, woken, Text).
step(rejected(Pair)) :-
    Pair = pair(Var, Other, _),
    domains_text(Pair, Note),
    record_failure(Var = Other, Note).
step(conflict(Constraint)) :-
    strip_module(Constraint, _, Plain),
    record_failure(Plain, clpfd).

cause_text(none, '').
cause_text(by(Constraint), Text) :-
    strip_module(Constraint, _, Plain),
    term_text(Plain, Text).

range_text(Name, Range, Text) :-
    (   integer(Range)
    ->  atomic_list_concat([Name, ' = ', Range], Text)
    ;   range_text(Range, RangeText),
        atomic_list_concat([Name, ' in ', RangeText], Text)
    ).


% Pending pairs

% The first of Pairs has this Status. They stand before those of the wake-ups that are under way.
show_pairs(Status, Pairs, Outer) :-
    first_pairs(Pairs, [First|Later]),
    pair_object(Status, First, Object),
    maplist(pair_object(waiting), Later, Waiting),
    append([Object|Waiting], Outer, All),
    first_pairs(All, Shown),
    set_pending_pairs(Shown).

first_pairs(Pairs, Some) :-
    (   length(Some, 12),
        append(Some, _, Pairs)
    ->  true
    ;   Some = Pairs
    ).

pair_object(Status, Pair, object([text-Text, status-Status, domains-Domains])) :-
    pair_text(Pair, Text),
    domains_text(Pair, Domains).

pair_text(pair(Var, Other, _), Text) :-
    term_text(Var = Other, Text).

domains_text(pair(_, _, Domains), Text) :-
    atomic_list_concat(Domains, ', ', Text).


% Labeling. The first narrowing in each branch is the choice itself.

around(fd_labeling:branch(_, _, Cell), Original, branch(Cell, Original)).
around(fd_labeling:improve(Bound), Original, improve(Bound, Original)).
around(fd_labeling:note_cost(_), Original, ( Original, on_step(record_aside(better, '', [])) )).

improve(below(Cost), Original) :-
    (   call(Original)
    *-> true
    ;   nb_getval(fd_cost_limit, Limit),
        on_step(record_failure(#=<(Cost, Limit), 'branch and bound')),
        fail
    ).

branch(cell(Var, _, _), Original) :-
    on_step(note_branching(Var)),
    call(Original),
    b_setval('$explain_branching', none).

note_branching(Var) :-
    finite_domain(Var, _, Intervals),
    variable_name(Var, Name),
    b_setval('$explain_branching', branch(Var, Name, Intervals)).

choice_text(Name, Before, Var, Text) :-
    finite_domain(Var, Range, After),
    (   \+ integer(Range),
        one_end_lost(Before, After, Value)
    ->  atomic_list_concat([Name, ' \x2260\ ', Value], Text)
    ;   range_text(Name, Range, Text)
    ).

one_end_lost(Before, After, Value) :-
    foldl(add_size, Before, 0, Size),
    foldl(add_size, After, 1, Size),
    Before = [Least-_|_],
    (   After = [Least-_|_]
    ->  last(Before, _-Value)
    ;   Value = Least
    ).

add_size(From-To, Size0, Size) :-
    Size is Size0 + To - From + 1.
