/*  The unfold and fold steps of cu-Prolog.

    A transformation works on a copy of its constraint, so its steps are asides. Each carries the
    clauses that it made. Its predicates are called d1, d2 and so on: they get their lasting names,
    c0 and so on, only if an answer shows them.
*/

:- module(prolog_explain_transformation, []).

:- use_module('../watching/interception').
:- use_module('../watching/names').
:- use_module(recorder).

:- dynamic numbered/2.                          % a definition's number in its run, and on the page

:- nb_setval('$explain_transformation_steps', 0).
:- nb_setval('$explain_demonstration', false).
:- nb_setval('$explain_subject', []).

most_steps(150).

around(cup_simplify:isolated_copy(Term, _), Original, ( note_subject(Term), Original )).
around(cup_transform:transform(_, _, _), Original, transform(Original)).
around(cup_transform:report(_, Step), Original, ( report(Step), Original )).
around(cup_transform:integrate(Clause, Definition, _), Original,
       ( Original, report(rewritten(Definition, Clause)) )).
around(cup_witness:witness_verdict(Items, _), Original, ( Original, demonstrate(Items) )).
around(cup_settings:bound_reached(_), Original, unless_demonstrating(Original)).
around(cup_literals:commit_to(_, Literal, _, _, _), Original,
       unfold_in_place(Literal, Original)).

% The transformation gets a copy, whose variables have no names.
note_subject(Term) :-
    (   Term = _-Literals
    ->  b_setval('$explain_subject', Literals)
    ;   b_setval('$explain_subject', Term)
    ).

transform(Original) :-
    b_getval('$explain_subject', Literals),
    use_module(library(cup/writer), []),
    retractall(numbered(_, _)),
    nb_setval('$explain_transformation_steps', 0),
    report(started(Literals)),
    call(Original).

% The solver settles a small constraint by a short cut with the same verdict. The transformation is
% then run only to be shown.
demonstrate(Items) :-
    pairs_values(Items, Literals),
    use_module(library(cup/simplify), []),
    \+ \+ ( b_setval('$explain_demonstration', true),
            ignore(catch(cup_simplify:transformed_verdict(Literals, _), error(_, _), fail))
          ).

unless_demonstrating(Original) :-
    (   b_getval('$explain_demonstration', true)
    ->  true
    ;   call(Original)
    ).

unfold_in_place(Literal, Original) :-
    (   is_recording
    ->  on_step(( literal_text(Literal, Text), record(reduce, Text, []) ))
    ;   true
    ),
    call(Original).

report(Step) :-
    nb_getval('$explain_transformation_steps', Earlier),
    Count is Earlier + 1,
    nb_setval('$explain_transformation_steps', Count),
    most_steps(Most),
    (   Count =< Most
    ->  \+ \+ on_step(( describe(Step, Kind, Text, Clauses),
                        record_aside(Kind, Text, [clauses-array(Clauses)])
                      ))
    ;   Count =:= Most + 1
    ->  format(atom(Text), 'only the first ~d steps of a transformation are shown', [Most]),
        on_step(record_aside(omitted, Text, [clauses-array([])]))
    ;   true
    ).

describe(started(Literals), transform, Text, []) :-
    maplist(literal_text, Literals, Texts),
    atomic_list_concat(Texts, ', ', Text).
describe(defined(How, Definition), Kind, Name, [Text]) :-
    (   How == fold
    ->  Kind = fold
    ;   Kind = define
    ),
    cup_definitions:definition_body(Definition, Arguments, Literals),
    head(Definition, Arguments, Head),
    functor(Head, Name, _),
    cup_writer:clause_text(Head, ' <=> ', Literals, [], Text).
describe(unfolded(Definition, Literal, Clauses), unfold, Text, Texts) :-
    head(Definition, [], Name),
    functor(Literal, Predicate, Arity),
    format(atom(Text), '~q/~d in ~a', [Predicate, Arity, Name]),
    maplist(unfolded_text(Definition), Clauses, Texts).
describe(rewritten(Definition, Clause), rewrite, Name, [Text]) :-
    cup_definitions:field(body, Clause, body(Arguments, _, Calls, Waiting)),
    cup_definitions:field(callees, Clause, Callees),
    maplist(head, Callees, Calls, Folded),
    append(Folded, Waiting, Body),
    head(Definition, Arguments, Head),
    functor(Head, Name, _),
    cup_writer:clause_text(Head, :-, Body, [], Text).
describe(concluded(Definition), Kind, Name, []) :-
    head(Definition, [], Name),
    (   cup_definitions:field(state, Definition, proven)
    ->  Kind = solvable
    ;   Kind = unsolvable
    ).

literal_text(Literal, Text) :-
    term_text(Literal, [psts(braces)], Text).

unfolded_text(Definition, Clause, Text) :-
    cup_definitions:field(body, Clause, body(Arguments, Literals, _, _)),
    head(Definition, Arguments, Head),
    cup_writer:clause_text(Head, :-, Literals, [], Text).

head(Definition, Arguments, Head) :-
    cup_definitions:field(number, Definition, Number),
    (   numbered(Number, Shown)
    ->  true
    ;   aggregate_all(count, numbered(_, _), Earlier),
        Shown is Earlier + 1,
        assertz(numbered(Number, Shown))
    ),
    atomic_list_concat([d, Shown], Name),
    Head =.. [Name|Arguments].
