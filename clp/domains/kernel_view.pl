/*  The kernel's attribute predicates, as a user's program sees them beside the domain layer.

    A domain written on attach_attribute/2 believes that it has the variable to itself. Where a
    library shares the variable, the kernel's predicates would show that domain the layer's record,
    and let it overwrite the other constraints. These versions act on the slot `foreign_attribute`
    instead. On a variable without the layer's record they are the kernel's.
*/

:- module(kernel_view, [get_attribute/2, update_attribute/2, detach_attribute/1]).

:- use_module('../domains').

%!  get_attribute(@Var, ?Attribute) is semidet.
%   Var has the kernel-level Attribute. If it has library constraints and nothing else, Attribute is
%   the record in which library(domains) keeps them.

get_attribute(Var, Attribute) :-
    (   get_attr(Var, foreign_attribute, Foreign)
    ->  Attribute = Foreign
    ;   system:get_attribute(Var, Attribute)
    ).

%!  update_attribute(+Var, +Attribute) is det.
%   Replaces the kernel-level attribute of Var. Its library constraints stay in force.

update_attribute(Var, Attribute) :-
    (   system:get_attribute(Var, domain_slots(_, _, _, _)),
        nonvar(Attribute)
    ->  put_attr(Var, foreign_attribute, Attribute)
    ;   system:update_attribute(Var, Attribute)
    ).

%!  detach_attribute(+Var) is det.
%   Takes away the kernel-level attribute of Var. Its library constraints stay in force.

detach_attribute(Var) :-
    (   system:get_attribute(Var, domain_slots(_, _, _, _))
    ->  del_attr(Var, foreign_attribute)
    ;   system:detach_attribute(Var)
    ).
