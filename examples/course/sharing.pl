/*  Chapter 4: one attribute shared out among many domains.

        ?- at_least(X, 3), unlike(X, 4), member(X, [2, 4, 6]).
        X = 6.

    The attribute is slots(Var, Slots), where Slots is a list of Key-Value with one element for each
    domain. This is library(domains) in small. The two domains at the end know nothing of each
    other.
*/

:- module(sharing, [get_slot/3, put_slot/3, at_least/2, unlike/2]).

:- multifile
    user:verify_attribute/2,
    user:combine_attributes/2,
    slot_bound/3.                       % slot_bound(Key, Value, Other): a domain's hook

:- discontiguous slot_bound/3.

%!  get_slot(@Var, +Key, -Value) is semidet.
%   Var is a variable with Value in its slot for Key.

get_slot(Var, Key, Value) :-
    get_attribute(Var, slots(_, Slots)),
    memberchk(Key-Value, Slots).

%!  put_slot(-Var, +Key, +Value) is det.
%   Puts Value in the slot of Var for Key, and leaves its other slots alone.

put_slot(Var, Key, Value) :-
    (   get_attribute(Var, slots(_, Slots))
    ->  exclude(has_key(Key), Slots, Others),
        update_attribute(Var, slots(Var, [Key-Value|Others]))
    ;   attach_attribute(Fresh, slots(Fresh, [Key-Value])),
        Var = Fresh
    ).

has_key(Key, Key-_).

user:verify_attribute(slots(Var, Slots), Term) :-
    bind(Var, Slots, Term).

user:combine_attributes(slots(Var, Slots), slots(Other, _)) :-
    bind(Var, Slots, Other).

bind(Var, Slots, Other) :-
    detach_attribute(Var),
    Var = Other,
    maplist(tell_domain(Other), Slots).

tell_domain(Other, Key-Value) :-
    slot_bound(Key, Value, Other).

%!  at_least(?Number, +Low) is semidet.
%   Number is a number, and not below Low.

at_least(Number, Low) :-
    (   nonvar(Number)
    ->  number(Number),
        Number >= Low
    ;   get_slot(Number, at_least, Known)
    ->  Higher is max(Low, Known),
        put_slot(Number, at_least, Higher)
    ;   put_slot(Number, at_least, Low)
    ).

slot_bound(at_least, Low, Other) :-
    at_least(Other, Low).

%!  unlike(?Term, +Constant) is semidet.
%   Term never becomes Constant.

unlike(Term, Constant) :-
    (   nonvar(Term)
    ->  Term \== Constant
    ;   get_slot(Term, unlike, Constants)
    ->  put_slot(Term, unlike, [Constant|Constants])
    ;   put_slot(Term, unlike, [Constant])
    ).

slot_bound(unlike, Constants, Other) :-
    maplist(unlike(Other), Constants).
