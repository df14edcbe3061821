/*  The top level of DMCAI CLP, prolog:clp_top/0.

    It is the ordinary top level in another style. It passes each query through term_expansion/2, so
    that a domain can replace its interpreted terms by attributed variables, and it times each one.
*/

:- module(prolog_clp_top, [clp_top/0]).

:- use_module(toplevel, []).
:- use_module(settings).

%!  clp_top is det.
%   Called as prolog:clp_top. Reads and answers queries until the end of the input, or abort/0. The
%   prompt is P if the flag prompt(P) is set. The message timed(Milliseconds) follows each answer,
%   unless portray_message/2 takes it.

clp_top :-
    print_message(informational, clp(enter)),
    prolog_toplevel:top_level(prolog_clp_top).

style_prompt(Prompt) :-
    (   setting(prompt(Chosen))
    ->  format(atom(Prompt), '~w', [Chosen])
    ;   Prompt = '[Clp] ?- '
    ).

style_goal(Query, prolog_clp_top:timed(Query)).

style_word(success, yes).
style_word(failure, no).
style_word(end, '').

% Expanding is part of the query: it may attach attributes, and a hook may reject them.
timed(Query) :-
    '$source_module'(Module, Module),
    expanded(Module, Query, Goal),
    statistics(cputime, Start),
    (   call_cleanup(Module:Goal, Done = true),
        report_time(Start),
        (   Done == true
        ->  !
        ;   true
        )
    ;   report_time(Start),
        fail
    ).

expanded(Module, Query, Goal) :-
    (   nonvar(Query),
        Module:term_expansion(Query, Expanded)
    ->  true
    ;   Module:term_expansion((?- Query), (?- Expanded))
    ->  true
    ;   Expanded = Query
    ),
    expand_goal(Expanded, Goal).

report_time(Start) :-
    statistics(cputime, End),
    Milliseconds is round(1000 * (End - Start)),
    print_message(informational, timed(Milliseconds)).
