/*  The top level of the CLP(R) dialect: numbered prompts, a history, and its words for an outcome.

    On a terminal the line editor shows the prompts. With piped input they are written all the same,
    so that a session can be replayed.
*/

:- module(clpr_toplevel, [toplevel/0, print_history/1]).

:- use_module(reader).
:- use_module(writer).
:- use_module(translate).
:- use_module(answers).
:- use_module(messages).

% past(Number, Query, VariableNames), newest first. The query that is running is not among them.
:- dynamic past/3.

%!  toplevel is det.
%   Answers queries until the input ends.

toplevel :-
    stream_property(Input, alias(user_input)),
    prompt(_, ''),
    repeat,
    catch_all(next_query(Input, Status), Ball, recover(Ball)),
    Status == ended,
    !,
    nl(user_output).

next_query(Input, Status) :-
    (   past(Last, _, _)
    ->  Number is Last + 1
    ;   Number = 1
    ),
    atomic_list_concat([Number, ' ?- '], Prompt),
    (   prompted_line(Input, Prompt, Line)
    ->  (   reply(Line, more)
        ->  say('\n*** No\n\n')
        ;   put_back(Input, Line),
            read_item(Input, user, Query, VariableNames, _)
        ->  run_numbered(Query, VariableNames, Number)
        ;   Status = ended
        )
    ;   Status = ended
    ).

prompted_line(Input, Prompt, Line) :-
    (   current_prolog_flag(interactive, true),
        \+ has_unread(Input)
    ->  flush_output(user_output),
        prompt1(Prompt)
    ;   say(Prompt)
    ),
    next_line(Input, Line).

say(Text) :-
    write(user_output, Text),
    flush_output(user_output).

recover(Ball) :-
    (   Ball = unwind(halt(_))
    ->  throw(Ball)
    ;   ( Ball == reserved(3) ; Ball == unwind(interrupt) )
    ->  say('\n*** Aborted\n\n')
    ;   flush_output(user_output),
        print_message(error, unhandled(Ball)),
        say('\n')
    ).

% A number stands for the query that had it.
run_numbered(Query, VariableNames, Number) :-
    (   nonvar(Query),
        Query = '?-'(Inner)
    ->  run_numbered(Inner, VariableNames, Number)
    ;   \+ number(Query)
    ->  call_cleanup(\+ \+ run(Query, VariableNames), remember(Number, Query, VariableNames))
    ;   past(Query, Old, OldNames)
    ->  on_terminal(print_query(Old, OldNames)),
        run_numbered(Old, OldNames, Number)
    ;   report(error, no_such_query(Query))
    ).

remember(Number, Query, VariableNames) :-
    asserta(past(Number, Query, VariableNames)),
    Forgotten is Number - 50,
    retractall(past(Forgotten, _, _)).

run(Query, VariableNames) :-
    query_code(Query, VariableNames, Goal),
    (   call_cleanup(Goal, Exited = true),
        on_terminal(print_answer(VariableNames, Certainty)),
        (   Exited == true
        ->  format(user_output, "~n*** ~a~n~n", [Certainty])
        ;   accepted(Certainty)
        )
    ->  true
    ;   say('\n*** No\n\n')
    ).

% A line that is no reply accepts the answer, and starts the next query.
accepted(Certainty) :-
    (   Certainty == 'Maybe'
    ->  say('\n*** Maybe')
    ;   true
    ),
    say('\n'),
    stream_property(Input, alias(user_input)),
    (   prompted_line(Input, '*** Retry? ', Line)
    ->  (   reply(Line, Reply)
        ->  Reply == enough
        ;   put_back(Input, Line)
        )
    ;   true
    ),
    say('\n').

reply(Line, Reply) :-
    exclude(>=(32), Line, Codes),
    atom_codes(Text, Codes),
    memberchk(Text-Reply, [(;)-more, y-more, ''-enough, '.'-enough, n-enough]).

% Answers go to the terminal even while the program is writing a file.
on_terminal(Goal) :-
    current_output(Old),
    setup_call_cleanup(set_output(user_output), once(Goal), set_output(Old)).

%!  print_history(+Count) is det.
%   Prints the last Count queries, with their numbers.

print_history(Count) :-
    must_be(nonneg, Count),
    findall(past(Number, Query, Names), limit(Count, past(Number, Query, Names)), NewestFirst),
    reverse(NewestFirst, Queries),
    forall(member(past(Number, Query, Names), Queries),
           (   format("~d\t", [Number]),
               print_query(Query, Names)
           )).

print_query(Query, VariableNames) :-
    with_names(Query, VariableNames, Named),
    write_styled(source, Named),
    write('.\n').
