/*  Showing the slots of a variable: residual goals, projection and printing.

    Each module is asked through the optional hooks of the convention that it follows. The callers
    undo whatever those hooks change.
*/

:- module(domain_answers, [slot_goals/3, project_slots/2, portray_slots/1, slot_pairs/2]).

:- use_module('../domains').
:- use_module(hooks).

%!  slot_goals(+Var)// is det.
%   The goals that would put the slots of Var on a fresh variable.

slot_goals(Var) -->
    { get_attrs(Var, Slots) },
    each_slot_goals(Slots, Var).

% A hook may change any slot, so each is read again when its turn comes.
each_slot_goals([], _) -->
    [].
each_slot_goals(att(Module, _, Rest), Var) -->
    (   { get_attr(Var, Module, Value) }
    ->  module_goals(Module, Value, Var)
    ;   { Module == foreign_attribute,
          get_attribute(Var, Attribute)
        }
    ->  module_goals(Module, Attribute, Var)
    ;   []
    ),
    each_slot_goals(Rest, Var).

module_goals(foreign_attribute, Attribute, Var) -->
    !,
    (   prolog:attribute_goals(Attribute, Var)
    ->  []
    ;   [attach_attribute(Var, Attribute)]
    ).
module_goals(Module, Value, Var) -->
    (   { has_hook(Module, attribute_goals/3) },
        Module:attribute_goals(Var)
    ->  []
    ;   [put_attr(Var, Module, Value)]
    ).

%!  project_slots(+QueryVars, +AttributedVars) is det.
%   Calls project_attributes/2 once in each module that defines it and has a slot on one of
%   AttributedVars.

project_slots(QueryVars, AttributedVars) :-
    findall(Module, slot_module(AttributedVars, Module), Found),
    sort(Found, Modules),
    project_modules(Modules, QueryVars, AttributedVars).

slot_module(Vars, Module) :-
    member(Var, Vars),
    get_attrs(Var, Slots),
    slot_pairs(Slots, Pairs),
    member(Module-_, Pairs).

project_modules([], _, _).
project_modules([Module|Modules], QueryVars, AttributedVars) :-
    (   has_hook(Module, project_attributes/2),
        include(attvar, AttributedVars, StillAttributed),
        Module:project_attributes(QueryVars, StillAttributed)
    ->  true
    ;   true
    ),
    project_modules(Modules, QueryVars, AttributedVars).

%!  portray_slots(+Var) is semidet.
%   Prints Var through the first of its slots that has a way to do so.

portray_slots(Var) :-
    get_attrs(Var, Slots),
    slot_pairs(Slots, Pairs),
    member(Module-Value, Pairs),
    portray_slot(Module, Value, Var),
    !.

portray_slot(Module, Value, Var) :-
    (   Module == foreign_attribute
    ->  user:portray_attribute(Value, Var)
    ;   has_hook(Module, attr_portray_hook/2),
        Module:attr_portray_hook(Value, Var)
    ).

%!  slot_pairs(+Slots, -Pairs) is det.
%   Pairs has a Module-Value for each slot. The slot of library(atts) is itself a list of such
%   pairs, one for each module that uses it.

slot_pairs([], []).
slot_pairs(att(Module, Value, Rest), Pairs) :-
    (   Module == atts
    ->  append(Value, Tail, Pairs)
    ;   Pairs = [Module-Value|Tail]
    ),
    slot_pairs(Rest, Tail).
