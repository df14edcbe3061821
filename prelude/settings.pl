/*  The global flags of DMCAI CLP: a set of terms that a program switches on and off.
*/

:- module(prolog_settings, [set/1, unset/1, setting/1]).

:- dynamic is_set/1.

%!  set(?Flag) is det.
%   Sets Flag, which may be any term. Setting it again changes nothing.

set(Flag) :-
    (   \+ \+ ( copy_term(Flag, Pattern), clause(is_set(Pattern), true, Reference),
                '$instance'(Reference, is_set(Known)), Known =@= Flag )
    ->  true
    ;   assertz(is_set(Flag))
    ).

%!  unset(?Flag) is det.
%   Clears every flag that unifies with Flag.

unset(Flag) :-
    retractall(is_set(Flag)).

%!  setting(?Flag) is nondet.
%   Flag unifies with a flag that is set.

setting(Flag) :-
    is_set(Flag).
