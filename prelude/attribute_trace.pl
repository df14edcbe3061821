/*  A line on the standard error for each thing that happens to an attributed variable.

        ?- trace_attributes, dif(X, a), member(X, [a, b]).
        attach  X [dif] dif(X, a)
        pending X = a [dif]
        verify  X = a [dif]
          detach  X [dif]
        fail    X = a [dif]
        undo    detach X [dif]
        ...

    A choice point that waited to report an undo could be cut, and would make a deterministic goal
    nondeterministic. So each change gets a serial number instead. The log of changes survives
    backtracking and the latest number does not: whatever the log has beyond that number has been
    undone. That is looked at before each line, before other output, and when a query ends.
*/

:- module(prolog_attribute_trace, [trace_attributes/0, trace_attributes/1, notrace_attributes/0]).

:- use_module(watching/events).
:- use_module(watching/interception).
:- use_module(watching/names).
:- use_module(watching/solvers).

:- multifile prolog:after_query/0.

:- dynamic
    wanted/1,                                   % `all`, or only(Domains)
    logged/2.                                   % Serial, Text: the latest first

:- nb_setval('$trace_serial', 0).
:- nb_setval('$trace_latest', 0).
:- nb_setval('$trace_depth', 0).

%!  trace_attributes is det.
%!  trace_attributes(+Domains) is det.
%   From now on, prints a line on the standard error for each attach, update, detach, pending pair,
%   verify, combine, failure and undo. Domains is a name or a list of names, such as dif, clpfd, a
%   module of put_attr/3 or the functor of an attribute: only their lines are printed.

trace_attributes :-
    start(all).

trace_attributes(Domains) :-
    (   nonvar(Domains),
        ( Domains == [] ; Domains = [_|_] )
    ->  Names = Domains
    ;   Names = [Domains]
    ),
    must_be(list(atom), Names),
    (   memberchk(clpz, Names)
    ->  start(only([clpfd|Names]))
    ;   start(only(Names))
    ).

start(Wanted) :-
    retractall(wanted(_)),
    assertz(wanted(Wanted)),
    add_observer(prolog_attribute_trace),
    start_client(prolog_attribute_trace).

%!  notrace_attributes is det.
%   Ends what trace_attributes/0 began. Attributed variables are as fast as ever again.

notrace_attributes :-
    close_log,
    retractall(wanted(_)),
    stop_client(prolog_attribute_trace),
    remove_observer(prolog_attribute_trace).

is_wanted(Domains) :-
    wanted(Wanted),
    (   Wanted = only(Names)
    ->  once(( member(Domain, Domains), memberchk(Domain, Names) ))
    ;   true
    ).


% Events

notice(changed(Kind, Var, Slot)) :-
    change(Kind, Var, Slot, none).
notice(narrowed(Var, Slot, Cause)) :-
    change(update, Var, Slot, Cause).
notice(pending(Pairs)) :-
    include(is_wanted_pair, Pairs, Wanted),
    report_undone,
    maplist(pair_line(pending), Wanted).
notice(waking(Kind, Pair, _)) :-
    is_wanted_pair(Pair),
    report_undone,
    pair_line(Kind, Pair),
    indent_by(1).
notice(woken(Pair)) :-
    is_wanted_pair(Pair),
    report_undone,
    indent_by(-1).
notice(rejected(Pair)) :-
    is_wanted_pair(Pair),
    indent_by(-1),
    pair_line(fail, Pair),
    report_undone.
notice(posted(Domain, Constraint)) :-
    is_wanted([Domain]),
    report_undone,
    constraint_text(Constraint, Domain, Text),
    change_line(post, Text, []).
notice(conflict(Constraint)) :-
    notice(refused(clpfd, Constraint)).
notice(refused(Domain, Constraint)) :-
    is_wanted([Domain]),
    constraint_text(Constraint, Domain, Text),
    line(fail, [Text]).

is_wanted_pair(pair(_, _, Domains)) :-
    is_wanted(Domains).

change(Kind, Var, Slot, Cause) :-
    Slot = slot(Domain, _, _),
    is_wanted([Domain]),
    report_undone,
    (   Kind == attach
    ->  anticipate_name(Var)
    ;   true
    ),
    labelled(Var, [Domain], Subject),
    (   Kind == detach
    ->  Terms = []
    ;   slot_description(Var, Slot, Terms)
    ),
    listed(Terms, 6, Details, Reason),
    (   Cause = by(Constraint)
    ->  strip_module(Constraint, _, Plain),
        term_text(Plain, Text),
        Reason = [', by ', Text]
    ;   Reason = []
    ),
    change_line(Kind, Subject, Details).

listed([], _) -->
    [].
listed([Term|Terms], Room) -->
    (   { Room =:= 0 }
    ->  [' ...']
    ;   { term_text(Term, Text),
          Left is Room - 1
        },
        [' ', Text],
        (   { Terms == [] }
        ->  []
        ;   [','],
            listed(Terms, Left)
        )
    ).

pair_line(Kind, pair(Var, Other, Domains)) :-
    labelled(Var = Other, Domains, Text),
    line(Kind, [Text]).

constraint_text(Constraint, Domain, Text) :-
    strip_module(Constraint, _, Plain),
    labelled(Plain, [Domain], Text).

labelled(Term, Domains, Text) :-
    term_text(Term, Written),
    label(Domains, Label),
    atom_concat(Written, Label, Text).

label([], '').
label([Domain|Domains], Label) :-
    term_text([Domain|Domains], Text),
    atom_concat(' ', Text, Label).


% Lines

indent_by(Change) :-
    b_getval('$trace_depth', Depth0),
    Depth is max(0, Depth0 + Change),
    b_setval('$trace_depth', Depth).

% Beyond twenty levels the depth is given as a number.
line(Kind, Parts) :-
    b_getval('$trace_depth', Depth),
    Indent is 2 * min(Depth, 20),
    (   Depth > 20
    ->  atomic_list_concat(['(', Depth, ') '], Level)
    ;   Level = ''
    ),
    atom_length(Kind, Length),
    Gap is 8 - Length,
    atomic_list_concat(Parts, Text),
    flush_output(user_output),
    format(user_error, '~*c~a~a~*c~a~n', [Indent, 0' , Level, Kind, Gap, 0' , Text]).


% The log of changes

change_line(Kind, Subject, Details) :-
    line(Kind, [Subject|Details]),
    nb_getval('$trace_serial', Earlier),
    Serial is Earlier + 1,
    nb_setval('$trace_serial', Serial),
    b_setval('$trace_latest', Serial),
    atomic_list_concat([Kind, ' ', Subject], Text),
    asserta(logged(Serial, Text)).

report_undone :-
    b_getval('$trace_latest', Latest),
    (   once(logged(Serial, Text)),
        Serial > Latest
    ->  once(retract(logged(Serial, _))),
        line(undo, [Text]),
        report_undone
    ;   true
    ).

catch_up :-
    (   mode(observing)
    ->  true
    ;   observing(report_undone)
    ).

% When a top level lets go of a query that is over, that is no step of the program.
close_log :-
    catch_up,
    retractall(logged(_, _)).

prolog:after_query :-
    close_log.

around(system:Output, Original, ( catch_up, Original )) :-
    output(Output).
around(prolog_loader:directive(_), Original, directive(Original)).
around(cup_toplevel:answer_query(_, Names, _), Original, query(Names, Original)).
around(clpr_toplevel:run(_, Names), Original, query(Names, Original)).
around(cprolog_toplevel:obey(_, Names), Original, query(Names, Original)).

output(write(_)).
output(write(_, _)).
output(writeq(_)).
output(writeq(_, _)).
output('$write_term'(_, _, _)).
output(put_char(_)).
output(put_char(_, _)).
output(put_code(_, _)).
output(nl).
output(nl(_)).
output(line_position(_, _)).
output(halt).
output(halt(_)).

query(Names, Original) :-
    b_setval('$query_names', Names),
    call(Original),
    close_log.

% A directive may run in the middle of a query, whose names and log must outlast it.
directive(Original) :-
    catch_up,
    nb_getval('$trace_serial', Start),
    query_names(Outer),
    (   prolog_load_context(variable_names, Names)
    ->  b_setval('$query_names', Names)
    ;   true
    ),
    call(Original),
    catch_up,
    forget_since(Start),
    b_setval('$query_names', Outer).

forget_since(Start) :-
    (   once(logged(Serial, _)),
        Serial > Start
    ->  once(retract(logged(Serial, _))),
        forget_since(Start)
    ;   true
    ).
