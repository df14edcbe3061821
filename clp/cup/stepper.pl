/*  Watching a transformation, and steering it by hand.

    In the step mode the whole state is shown before each unfolding:

        1 to transform, 1 modular, 0 not modular
        [3(d,0)] c1(V0) <=> member(V0, [b,c]).
        [1(g,1)] c0(V0) <=> member(V0, [a,b,c]).
        [2(i)] c0(a).

    The number is what `u` takes. A definition is (d) to be transformed or (g) transformed, and
    shows how many clauses it has. A clause is (i) a unit, (m) modular or (u) not modular.
*/

:- module(cup_stepper, [show_step/1, before_unfolding/2]).

:- use_module(console).
:- use_module(definitions).
:- use_module(literals).
:- use_module(tracer).
:- use_module(transform).
:- use_module(writer).

%!  show_step(+Step) is det.
%   Says what the transformation has just done.

show_step(Step) :-
    (   trace_mode(off)
    ->  true
    ;   describe(Step)
    ).

describe(defined(How, Definition)) :-
    definition_text(Definition, Text),
    say('~a ~a~n', [How, Text]).
describe(unfolded(Definition, Literal, Clauses)) :-
    definition_name(Definition, Name),
    functor(Literal, Predicate, Arity),
    say('unfold ~a/~d in ~a~n', [Predicate, Arity, Name]),
    maplist(show_clause(Definition), Clauses).
describe(concluded(Definition)) :-
    definition_name(Definition, Name),
    (   field(state, Definition, proven)
    ->  say('~a has a solution~n', [Name])
    ;   say('~a has no solution~n', [Name])
    ).

head(Definition, Arguments, Head) :-
    definition_name(Definition, Name),
    Head =.. [Name|Arguments].

definition_text(Definition, Text) :-
    definition_body(Definition, Arguments, Literals),
    head(Definition, Arguments, Head),
    clause_text(Head, ' <=> ', Literals, [], Text).

show_clause(Definition, Clause) :-
    field(number, Clause, Number),
    field(body, Clause, body(Arguments, Literals, Calls, Waiting)),
    head(Definition, Arguments, Head),
    clause_mark(Clause, Mark),
    (   Mark == m
    ->  field(callees, Clause, Callees),
        maplist(head, Callees, Calls, Folded),
        append(Folded, Waiting, Body)
    ;   Body = Literals
    ),
    clause_text(Head, :-, Body, [], Text),
    say('[~d(~a)] ~a~n', [Number, Mark, Text]).

clause_mark(Clause, Mark) :-
    (   field(body, Clause, body(_, [], _, _))
    ->  Mark = i
    ;   field(state, Clause, raw)
    ->  Mark = u
    ;   Mark = m
    ).

show_state(Run) :-
    field(definitions, Run, All),
    exclude(in_state(failed), All, Definitions),
    include(in_state(new), Definitions, New),
    maplist(live_clauses, Definitions, Lists),
    append(Lists, Clauses),
    partition(in_state(raw), Clauses, Raw, Modular),
    maplist(length, [New, Modular, Raw], Counts),
    say('~d to transform, ~d modular, ~d not modular~n', Counts),
    maplist(show_definition, Definitions, Lists).

in_state(State, Record) :-
    field(state, Record, State).

show_definition(Definition, Clauses) :-
    field(number, Definition, Number),
    (   field(state, Definition, proven)
    ->  Mark = g
    ;   Mark = d
    ),
    length(Clauses, Count),
    definition_text(Definition, Text),
    say('[~d(~a,~d)] ~a~n', [Number, Mark, Count, Text]),
    maplist(show_clause(Definition), Clauses).

%!  before_unfolding(+Definition, +Run) is det.
%   In the step mode, lets the user act until told to go on with Definition.

before_unfolding(Definition, Run) :-
    (   trace_mode(step)
    ->  show_state(Run),
        (   ask('#<transform ?> ', Words)
        ->  true
        ;   Words = [x]
        ),
        obey(Words, Run, Next),
        (   Next == ask_again
        ->  before_unfolding(Definition, Run)
        ;   true
        )
    ;   true
    ).

obey(Words, Run, Next) :-
    (   Words == [q]
    ->  set_field(state, Run, accepted),
        Next = go_on
    ;   Words == [z]
    ->  set_field(state, Run, rejected),
        Next = go_on
    ;   Words = [u, Number, Position],
        integer(Number),
        integer(Position)
    ->  (   unfold_by_hand(Number, Position, Run)
        ->  set_field(progress, Run, true)
        ;   say('There is no literal ~d to unfold in clause ~d.~n', [Position, Number])
        ),
        Next = ask_again
    ;   common_command(Words, Common)
    ->  Next = Common
    ;   say('Return: go on   u CLAUSE LITERAL: unfold that literal   b: break   h: help~n', []),
        say('n: normal trace   x: no trace   q: stop and succeed   z: stop and fail~n', []),
        Next = ask_again
    ).

unfold_by_hand(Number, Position, Run) :-
    field(definitions, Run, Definitions),
    member(Definition, Definitions),
    (   field(number, Definition, Number)
    ->  field(state, Definition, new),
        field(literals, Definition, Literals),
        can_unfold(Literals, Position),
        unfold_definition(Definition, Position, Run)
    ;   field(clauses, Definition, Clauses),
        append(Before, [Clause|After], Clauses),
        field(number, Clause, Number),
        field(state, Clause, raw),
        field(body, Clause, body(Arguments, Literals, _, _)),
        can_unfold(Literals, Position),
        set_field(state, Clause, failed),
        resolvents(Definition, Arguments, Literals, Position, Run, Resolvents),
        append([Before, Resolvents, After], Replaced),
        set_field(clauses, Definition, Replaced)
    ),
    !.

can_unfold(Literals, Position) :-
    Position > 0,
    nth1(Position, Literals, Literal),
    \+ literal_kind(Literal, waiting).
