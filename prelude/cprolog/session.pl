/*  The dialect's switches, and what it says to its user.

    Errors and warnings go to the standard error, as everywhere. C-Prolog's own prompts and notices
    go to the standard output, but only in a conversation: not under -g or --query.
*/

:- module(cprolog_session,
          [ is_on/1,
            set_switch/2,
            notice/2,
            show_prompt/1,
            complain/2,
            complaining/2,
            on_file/1
          ]).

:- meta_predicate
    complaining(0, +),
    on_file(0).

:- dynamic is_on/1.

%!  is_on(?Switch) is nondet.
%!  set_switch(+Switch, +State) is det.
%   The switches are started, conversation, nofileerrors, upper_case and input_ended. State is on
%   or off.

set_switch(Switch, State) :-
    retractall(is_on(Switch)),
    (   State == on
    ->  assertz(is_on(Switch))
    ;   true
    ).

%!  notice(+Format, +Arguments) is det.
%   In a conversation, writes a line of its own.

notice(Format, Arguments) :-
    (   is_on(conversation)
    ->  format(user_output, '~N', []),
        format(user_output, Format, Arguments),
        nl(user_output)
    ;   true
    ).

%!  show_prompt(+Prompt) is det.
%   Prompt is shown for the next line of the standard input. On a terminal the line editor does it.

show_prompt(Prompt) :-
    (   '$interactive'
    ->  prompt1(Prompt)
    ;   is_on(conversation)
    ->  write(user_output, Prompt),
        flush_output(user_output)
    ;   true
    ).

%!  complain(+Formal, +Culprit) is failure.
%   Does what C-Prolog does about a bad argument: prints a message, and fails. Running out of
%   memory or of floats is thrown instead.

complain(Formal, Culprit) :-
    (   ( Formal = resource_error(_) ; Formal == evaluation_error(float_overflow) )
    ->  throw(error(Formal, context(Culprit, _)))
    ;   print_message(warning, error(Formal, context(Culprit, _))),
        fail
    ).

%!  complaining(:Goal, +Culprit) is nondet.
%   Runs an ISO built-in, and turns its error into a complaint.

complaining(Goal, Culprit) :-
    catch(Goal, error(Formal, _), complain(Formal, Culprit)).

%!  on_file(:Goal) is semidet.
%   Runs Goal, which works on a file. After nofileerrors/0, an error makes it fail.

on_file(Goal) :-
    (   is_on(nofileerrors)
    ->  catch(Goal, error(_, _), fail)
    ;   Goal
    ).
