/*  The switches and bounds that the % commands set, and the warning for a bound that is reached. */

:- module(cup_settings,
          [ setting/2,
            change_setting/2,
            reset_settings/0,
            tracing_transformation/0,
            next_number/2,
            bound_reached/1,
            as_query/1
          ]).

:- meta_predicate as_query(0).

:- dynamic
    setting/2,
    warned/1.

:- nb_setval(cup_in_query, false).

%!  setting(?Name, ?Value) is nondet.
%   The setting Name has this Value now.

initial(mode, m_solvable).                      % %o, or all_modular after %a
initial(simplify, on).                          % %S
initial(variable_bound, 20000).                 % %M
initial(depth_bound, none).                     % %c
initial(undefined, fail).                       % %u
initial(trace, off).                            % normal after %t, step after %s
initial(spy_transformation, off).               % %p >
initial(timer, on).                             % %T
initial(name_core, c).                          % %n
initial(encoding, detect).                      % --encoding
initial(read_prompt, '? ').                     % prompt/1
initial(category, ['POS'-1, 'FORM'-1, 'AJA'-2, 'AJN'-2, 'SC'-3, 'SEM'-1]).      % %C

%!  change_setting(+Name, +Value) is det.
%   Gives the setting Name a new Value.

change_setting(Name, Value) :-
    retractall(setting(Name, _)),
    assertz(setting(Name, Value)).

%!  reset_settings is det.
%   Gives every setting its initial value, and restarts the counters of count/1 and of names.

reset_settings :-
    forall(initial(Name, Value), change_setting(Name, Value)),
    nb_setval(cup_name_count, 0),
    nb_setval(cup_count, 0).

%!  tracing_transformation is semidet.
%   The steps of each constraint transformation are to be shown.

tracing_transformation :-
    setting(spy_transformation, on),
    \+ setting(trace, off),
    !.

%!  next_number(+Counter, -Number) is det.
%   Number is the value of the global variable Counter, which then goes up by one.

next_number(Counter, Number) :-
    nb_getval(Counter, Number),
    Next is Number + 1,
    nb_setval(Counter, Next).

%!  bound_reached(+Name) is det.
%   Warns that the bound in the setting Name has cut a search short. Within as_query/1, one warning
%   is enough.

bound_reached(Name) :-
    (   warned(Name),
        b_getval(cup_in_query, true)
    ->  true
    ;   retractall(warned(Name)),
        assertz(warned(Name)),
        setting(Name, Bound),
        flush_output(user_output),
        print_message(warning, cup_bound_reached(Name, Bound))
    ).

%!  as_query(:Goal) is nondet.
%   Calls Goal as one query of the user's, unless it is part of one.

as_query(Goal) :-
    (   b_getval(cup_in_query, true)
    ->  call(Goal)
    ;   retractall(warned(_)),
        b_setval(cup_in_query, true),
        call(Goal),
        b_setval(cup_in_query, false)
    ).

:- multifile prolog:message//1.

prolog:message(cup_bound_reached(variable_bound, Bound)) -->
    [ 'A constraint transformation reached the bound of ~d variables (%M) and gave up.'-[Bound], nl,
      'Answers may be missing. Raise the bound with %M.'-[]
    ].
prolog:message(cup_bound_reached(depth_bound, Bound)) -->
    [ 'A goal reached the depth bound of ~d (%c) and was made to fail.'-[Bound], nl,
      'Answers may be missing. Raise the bound with %c.'-[]
    ].

:- reset_settings.
