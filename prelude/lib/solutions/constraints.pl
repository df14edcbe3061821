/*  The constraints in the solutions that bagof/3 has collected.

    Each solution is a copy, constraints included. Left alone, those of the other groups would show
    in every answer, and a free variable would get its own constraints again from each solution in
    its group. So the attributes are taken off, and are put back when their group's turn comes,
    except those that only repeat what the free variables had already.
*/

:- module(solutions_constraints, [set_constraints_aside/3, restore_attributes/1]).

%!  set_constraints_aside(+Solutions, +Witness, +Bound) is det.
%   Takes the attributes off each Free-(Instance-Attributes) in Solutions, and lists those worth
%   keeping in Attributes. Free is a copy of Witness. Bound holds the goal's other variables.

set_constraints_aside(Solutions, Witness, Bound) :-
    attributes(Witness, Attributes),
    exclude(share_no_variable(Attributes), Witness, Involved),
    copy_term_nat(Witness-Involved, Pattern),
    (   share_no_variable(Attributes, Bound)
    ->  copy_term_nat(Involved-Attributes, Before)
    ;   Before = entangled
    ),
    maplist(set_aside(Pattern, Before), Solutions).

% Pattern picks the free variables that were involved in constraints before the goal ran.
set_aside(Pattern, Before, Witness-(Instance-Kept)) :-
    copy_term(Pattern, Witness-Involved),
    attributes(Involved, Own),
    take_off(Own),
    attributes(Witness-Instance, Others),
    take_off(Others),
    (   Involved-Own =@= Before
    ->  Kept = Others
    ;   append(Own, Others, Kept)
    ).

share_no_variable(Left, Right) :-
    maplist(term_variables, [Left, Right, Left-Right], Variables),
    maplist(length, Variables, [InLeft, InRight, InBoth]),
    InBoth =:= InLeft + InRight.

attributes(Term, Attributes) :-
    term_attvars(Term, Variables),
    maplist(get_attribute, Variables, Values),
    pairs_keys_values(Attributes, Variables, Values).

take_off([]).
take_off([Variable-_|Attributes]) :-
    detach_attribute(Variable),
    take_off(Attributes).

%!  restore_attributes(+Attributes) is det.
%   Puts back the Attributes that set_constraints_aside/3 listed.

restore_attributes([]).
restore_attributes([Variable-Attribute|Attributes]) :-
    attach_attribute(Variable, Attribute),
    restore_attributes(Attributes).
