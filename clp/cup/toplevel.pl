/*  cu-Prolog's top level: prompts, answers and breaks. */

:- module(cup_toplevel,
          [ toplevel/0,
            break/0,
            leave_break/0,
            answer_query/3,
            answer_text/2,
            show_transformation/2,
            show_time/1,
            interrupt/0
          ]).

:- use_module('../domains').
:- use_module('../pst/graph').
:- use_module(components).
:- use_module(console).
:- use_module(generated).
:- use_module(literals).
:- use_module(loader).
:- use_module(program).
:- use_module(settings).
:- use_module(terms).
:- use_module(tokens).
:- use_module(tracer).
:- use_module(translate).
:- use_module(writer).
:- autoload(listing, [list_predicate/2]).
:- autoload(modular, [modular_form/4, shown_form/3]).

:- nb_setval(cup_in_break, false).

%!  toplevel is det.
%   Obeys the user until the input ends.

toplevel :-
    repeat,
    once(setting(trace, Mode)),
    prompt_for(Mode, Prompt),
    show_prompt(Prompt),
    (   catch_all(obey_next_line, Ball, recover(Ball))
    ->  free_unreachable,
        fail
    ;   !,
        say('~n', [])
    ).

prompt_for(off, '_').
prompt_for(normal, $).
prompt_for(step, >).

obey_next_line :-
    take_line(user_input, Place),
    start_query,
    obey_line(source(user_input, user_input, add, top), Place).

recover(Ball) :-
    (   Ball == cup_quit_query
    ->  say('no.~n', [])
    ;   memberchk(Ball, [reserved(3), unwind(interrupt)])
    ->  say('~nAborted.~n', [])
    ;   throw(Ball)
    ).

%!  break is det.
%   Runs a top level of its own, until unbreak/0.

break :-
    say('+++ break: ":- unbreak." goes back +++~n', []),
    \+ \+ ( b_setval(cup_in_break, true),
            b_setval(cup_in_query, false),
            forget_components,
            catch(toplevel, cup_unbreak, true)
          ).

%!  leave_break is det.
%   Goes back to where break/0 was called.

leave_break :-
    (   b_getval(cup_in_break, true)
    ->  throw(cup_unbreak)
    ;   print_message(warning, cup_no_break),
        fail
    ).

:- multifile prolog:message//1.

prolog:message(cup_no_break) -->
    ['unbreak/0 fails, because there is no break to go back from.'-[]].

%!  interrupt is det.
%   Asks what to do after Ctrl-C.

interrupt :-
    (   ask('Interrupt --- Input <T(race),C(ontinue),A(bort)>? ', Words)
    ->  true
    ;   Words = [a]
    ),
    (   memberchk(Words, [[c], ['C']])
    ->  true
    ;   memberchk(Words, [[t], ['T']])
    ->  forall(( \+ spied(_, _), defined(Name, Arity) ), set_spy(Name/Arity, on)),
        trace_for_this_query(step),
        set_watched(trace, step)
    ;   memberchk(Words, [[a], ['A']])
    ->  abort
    ;   interrupt
    ).

%!  show_time(+Start) is det.
%   Shows the CPU time since Start, if the timer is on.

show_time(Start) :-
    (   setting(timer, on)
    ->  Seconds is cputime - Start,
        say('CPU time = ~3f sec~n', [Seconds])
    ;   true
    ).


% Queries

%!  answer_query(+Goal, +Names, +Voice) is det.
%   Shows the first answer to Goal, and more for as long as the user asks, if Voice is `top`.

answer_query(Goal, Names, Voice) :-
    Start is cputime,
    use_query_names(Names),
    cursor(Cursor),
    (   run(Goal),
        fresh_line(Cursor),
        trace_answer(Goal),
        answer_text(Names, Text),
        \+ wants_more(Voice, Text)
    ->  true
    ;   fresh_line(Cursor),
        say('no.~n', [])
    ),
    show_time(Start).

cursor(Line-Column) :-
    line_count(user_output, Line),
    line_position(user_output, Column).

% Ends the line if the query has written part of one. A prompt does not count.
fresh_line(Start) :-
    cursor(Now),
    (   ( Now == Start ; Now = _-0 )
    ->  true
    ;   say('~n', [])
    ).

% An answer with nothing to show is `true.` On a terminal that ends the query.
wants_more(Voice, Text) :-
    (   Text == ''
    ->  say('true.~n', []),
        Voice == top,
        \+ current_prolog_flag(interactive, true),
        next_line_asks
    ;   say('  ~a', [Text]),
        (   Voice == top,
            user_asks
        ->  say(';~n', [])
        ;   say('~ntrue.~n', []),
            fail
        )
    ).

user_asks :-
    (   current_prolog_flag(interactive, true)
    ->  flush_output(user_output),
        get_single_char(Key),
        Key =:= 0';
    ;   next_line_asks
    ).

next_line_asks :-
    flush_output(user_output),
    take_line(user_input, Start),
    skip_layout(user_input, Start, Place),
    (   Place = at(Line, [0';|Rest]),
        skip_layout(user_input, at(Line, Rest), at(_, After)),
        ( After == [] ; After = [0'%|_] )
    ->  true
    ;   give_back(user_input, Start),
        fail
    ).

%!  answer_text(+Names, -Text) is det.
%   Text shows the bindings of Names, then after `where` the constraints on them, and any other that
%   is still undecided.

answer_text(Names, Text) :-
    exclude(is_hidden, Names, Shown),
    include(has_free_value, Names, Free),
    name_variables(Free),
    convlist(binding_text, Shown, Bindings),
    literals_on(Names, Relevant),
    pending_literals(Pending),
    include(is_undecided, Pending, Undecided),
    append(Relevant, Undecided, Repeated),
    list_to_set(Repeated, Literals),
    (   Literals == []
    ->  Parts = Bindings
    ;   shown_form(Literals, Names-Undecided, Modular),
        keep_mentioned(Modular),
        findall(Found, constraint_text(Modular, Shown, Found), [Goals]),
        atom_concat('where ', Goals, Where),
        append(Bindings, [Where], Parts)
    ),
    atomic_list_concat(Parts, '  ', Text).

% A PST that is the value of a query variable goes by that name here.
constraint_text(Literals, Names, Text) :-
    name_variables(Names),
    maplist(drop_features, Names),
    goals_text(Literals, Text).

drop_features(_=Value) :-
    del_attr(Value, pst).

is_hidden(Name=_) :-
    sub_atom(Name, 0, _, _, '_').

has_free_value(_=Value) :-
    is_free(Value).

is_undecided(Literal) :-
    literal_kind(Literal, waiting).

binding_text(Name=Value, Text) :-
    keep_mentioned(Value),
    term_text(Value, quoted, ValueText),
    ValueText \== Name,
    atom_concat(Name, '={', Label),
    (   var(Value),
        atom_concat(Label, Features, ValueText)         % a PST that contains itself
    ->  atomic_list_concat([Name, ' = {', Features], Text)
    ;   atomic_list_concat([Name, ' = ', ValueText], Text)
    ).

%!  show_transformation(+Constraint, +Names) is det.
%   Obeys @: shows the modular form of Constraint and the clauses of its new predicates.

show_transformation(Constraint, Names) :-
    Start is cputime,
    expect(callable, Constraint, (@)/1),
    goal_list(Constraint, Literals),
    name_variables(Names),
    deep_variables(Names-Literals, Variables),
    include(is_free, Variables, Visible),
    (   modular_form(Literals, Visible, fresh, Modular)
    ->  show_solution(Modular)
    ;   say('solution = fail.~n', [])
    ),
    show_time(Start).

show_solution([]) :-
    say('solution = true.~n', []).
show_solution([First|Rest]) :-
    keep_mentioned([First|Rest]),
    goals_text([First|Rest], Text),
    say('solution = ~a~n', [Text]),
    forall(( member(Literal, [First|Rest]),
             nonvar(Literal),
             functor(Literal, Root, _),
             generated(Root, _, Batch, _),
             generated(Name, Arity, Batch, _)
           ),
           list_predicate(screen, Name/Arity)).
