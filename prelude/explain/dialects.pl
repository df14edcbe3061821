/*  The goals and clauses of cu-Prolog and CLP(R) programs.

    These dialects translate each clause to Prolog, where little is left of how it was written. So
    their translators are intercepted, and the code that they make reports its own progress.
    C-Prolog's clauses can be interpreted as they are, and only their names need noting.
*/

:- module(prolog_explain_dialects, []).

:- use_module('../watching/interception').
:- use_module(interpreter).
:- use_module(recorder).
:- use_module(source).

:- nb_setval('$explain_clause', none).          % clause(Source, Names, Lines), during translation
:- nb_setval('$explain_names', []).
:- nb_setval('$explain_entrance', []).

around(cup_program:store_clause(_, _, Names), Original, with('$explain_names', Names, Original)).
around(cup_translate:translate_clause(Clause, _, _), Original, cup_clause(Clause, Original)).
around(cup_translate:entrance(Nodes, Constraint, Goals, Tail), _,
       cup_entrance(Nodes, Constraint, Goals, Tail)).
around(cup_translate:announcement(Head, Id, Goals, Tail), _, cup_entered(Head, Id, Goals, Tail)).
around(cup_translate:goal_code(Goal, Code), _, cup_goal(Goal, Code)).
around(clpr_translate:rule_code(Head, Body, Names, Code), _, clpr_rule(Head, Body, Names, Code)).
around(clpr_translate:body(Goal, Context, Goals, Tail), _, clpr_goal(Goal, Context, Goals, Tail)).
around(cprolog_consult:take(_, Names, _, _), Original, with('$explain_names', Names, Original)).
around(cprolog_consult:add_clause(Clause, _, _), Original, ( Original, cprolog_clause(Clause) )).

with(Key, Value, Goal) :-
    b_getval(Key, Outer),
    b_setval(Key, Value),
    call(Goal),
    b_setval(Key, Outer).

real(Target) :-
    original(prolog_explain_dialects, Target).

% Reporting is Code, with a report of Goal around it. Control constructs must stay transparent to
% the cut, and their parts report for themselves.
reporting(Goal, Module:Code, Reporting) :-
    (   is_control(Code)
    ->  Reporting = Code
    ;   b_getval('$explain_clause', clause(Source, Names, Lines)),
        member(line(Number, _, Written, _), Lines),
        same_term(Written, Goal)
    ->  Reporting = ( prolog_explain_recorder:set_place(place(Source, Names, Number)),
                      prolog_explain_interpreter:observed_goal(Goal, Module:Code, compiled) )
    ;   Reporting = prolog_explain_interpreter:observed_goal(Goal, Module:Code, compiled)
    ).

is_control(!).
is_control((_, _)).
is_control((_ ; _)).
is_control((_ -> _)).


% cu-Prolog

cup_clause(chc(Head, Body, Constraint), Original) :-
    b_getval('$explain_names', Names),
    (   Constraint == []
    ->  cup_lines(Body, '    ', '    ', '.', Lines, [])
    ;   cup_lines(Body, '    ', '    ', '', Lines, Rest),
        cup_lines(Constraint, '    ; ', '      ', '.', Rest, [])
    ),
    number_lines(Lines),
    observing(new_source(head(Head), Lines, Names, '', Source)),
    findall(Place, unnamed_psts(Head, Names, Place), Places),
    foldl(name_argument(Head), Places, Shown, Names),
    b_setval('$explain_entrance', [prolog_explain_recorder:set_place(place(Source, Shown, 0))]),
    with('$explain_clause', clause(Source, Shown, Lines), Original).

% The PSTs that are written in a head are drawn too, as Arg1, Arg2 and so on.
unnamed_psts(Head, Names, Place) :-
    Head =.. [_|Arguments],
    nth1(Place, Arguments, Argument),
    term_attvars(Argument, [_|_]),
    \+ ( member(_=Named, Names), Named == Argument ).

name_argument(Head, Place, [Name=Argument|Names], Names) :-
    atomic_list_concat(['Arg', Place], Name),
    arg(Place, Head, Argument).

cup_lines([], _, _, _) -->
    [].
cup_lines([Goal|Goals], Lead, Indent, End) -->
    (   { Goals == [] }
    ->  [line(_, Lead, Goal, End)]
    ;   [line(_, Lead, Goal, ',')],
        cup_lines(Goals, Indent, Indent, End)
    ).

% A clause comes on show before its constraint is posted, and is entered afterwards.
cup_entrance(Nodes, Constraint, Goals, Tail) :-
    b_getval('$explain_entrance', First),
    b_setval('$explain_entrance', []),
    append(First, Rest, Goals),
    real(cup_translate:entrance(Nodes, Constraint, Rest, Tail)).

cup_entered(Head, Id, [prolog_explain_interpreter:clause_entered(Head, [])|Goals], Tail) :-
    real(cup_translate:announcement(Head, Id, Goals, Tail)).

cup_goal(Goal, Reporting) :-
    real(cup_translate:goal_code(Goal, Code)),
    reporting(Goal, cup_translate:Code, Reporting).


% CLP(R)

clpr_rule(Head, Body, Names, (CodeHead :- Entrance, Code)) :-
    body_lines(Body, _, _, Lines),
    observing(new_source(head(Head), Lines, Names, '', Source)),
    Entrance = ( prolog_explain_recorder:set_place(place(Source, Names, 0)),
                 prolog_explain_interpreter:clause_entered(Head, []) ),
    with('$explain_clause', clause(Source, Names, Lines),
         real(clpr_translate:rule_code(Head, Body, Names, (CodeHead :- Code)))).

clpr_goal(Goal, Context, Goals, Tail) :-
    (   nonvar(Goal),
        ( is_control(Goal) ; Goal == true )
    ->  real(clpr_translate:body(Goal, Context, Goals, Tail))
    ;   real(clpr_translate:body(Goal, Context, Parts, [])),
        foldl(conjoin, Parts, true, Code),
        reporting(Goal, clpr_runtime:call(Code), Reporting),
        Goals = [Reporting|Tail]
    ).

conjoin(Goal, Earlier, (Earlier, Goal)).


% C-Prolog

cprolog_clause(Clause) :-
    b_getval('$explain_names', Names),
    note_written(Clause, '', Names).
