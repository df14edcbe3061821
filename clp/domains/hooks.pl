/*  Finding the optional hooks of a solver. */

:- module(domain_hooks, [has_hook/2]).

%!  has_hook(+Module, +Indicator) is semidet.
%   Module defines or imports the hook Name/Arity. One that it only inherits from `user` does not
%   count: that one belongs to the solver in `user`.

has_hook(Module, Name/Arity) :-
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(user)).
