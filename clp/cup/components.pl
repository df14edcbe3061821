/*  The constraints that are pending, as a set of components.

        component(Retired, Literals, Variables)

    holds literals that are connected by shared variables. It is the attribute, for `cup_store`, of
    each of its Variables, PSTs included. A component never changes: binding Retired ends it, and
    its literals go into new ones.
*/

:- module(cup_components,
          [ add_component/2,
            live_component/2,
            retire/1,
            live_components/1,
            pending_literals/1,
            components_on/2,
            literals_on/2,
            forget_components/0
          ]).

:- use_module('../domains').
:- use_module('../pst/graph').

% registry(Room, Components) lists the components, the newest first. Retired ones are weeded out
% when Room more have been added.
:- nb_setval(cup_components, registry(32, [])).

%!  add_component(+Variables, +Literals) is det.
%   Makes Literals a component.

add_component(Variables, Literals) :-
    Component = component(_, Literals, Variables),
    attach(Variables, Component),
    b_getval(cup_components, registry(Room0, Components0)),
    (   Room0 > 0
    ->  Room is Room0 - 1,
        Components = Components0
    ;   include(is_live, Components0, Components),
        length(Components, Count),
        Room is Count + 32
    ),
    b_setval(cup_components, registry(Room, [Component|Components])).

attach([], _).
attach([Variable|Variables], Component) :-
    put_attr(Variable, cup_store, Component),
    attach(Variables, Component).

is_live(component(Retired, _, _)) :-
    var(Retired).

%!  live_component(@Variable, -Component) is semidet.
%   Variable belongs to Component.

live_component(Variable, Component) :-
    get_attr(Variable, cup_store, Component),
    is_live(Component).

%!  retire(+Component) is det.
%   Ends Component, and frees its variables of it.

retire(component(retired, _, Variables)) :-
    detach(Variables).

% A variable that has just been aliased may carry another component, which stays.
detach([]).
detach([Variable|Variables]) :-
    (   get_attr(Variable, cup_store, component(Retired, _, _)),
        nonvar(Retired)
    ->  del_attr(Variable, cup_store)
    ;   true
    ),
    detach(Variables).

%!  live_components(-Components) is det.
%   Components are all that are pending, the oldest first.

live_components(Components) :-
    b_getval(cup_components, registry(_, All)),
    include(is_live, All, Newest),
    reverse(Newest, Components).

%!  pending_literals(-Literals) is det.
%   Literals are those of all the components.

pending_literals(Literals) :-
    live_components(Components),
    all_literals(Components, Literals).

%!  literals_on(@Term, -Literals) is det.
%   Literals are those of the components that constrain Term.

literals_on(Term, Literals) :-
    components_on(Term, Components),
    all_literals(Components, Literals).

%!  components_on(@Term, -Components) is det.
%   Components constrain Term. They may be copies, which live_components/1 does not know of.

components_on(Term, Components) :-
    deep_variables(Term, Variables),
    convlist(live_component, Variables, Repeated),
    % Each component has a variable of its own, which term_variables/2 lists once.
    maplist(arg(1), Repeated, Marks),
    term_variables(Marks, Distinct),
    first_of_each(Distinct, Repeated, Components).

first_of_each([], _, []).
first_of_each([Mark|Marks], [Component|Repeated], Components) :-
    (   arg(1, Component, Own),
        Own == Mark
    ->  Components = [Component|Rest],
        first_of_each(Marks, Repeated, Rest)
    ;   first_of_each([Mark|Marks], Repeated, Components)
    ).

all_literals(Components, Literals) :-
    maplist(arg(2), Components, Lists),
    append(Lists, Literals).

%!  forget_components is det.
%   Starts afresh, until backtracking, for goals on variables that are in no component.

forget_components :-
    b_setval(cup_components, registry(32, [])),
    b_setval(cup_agenda, idle).
