/*  How a user names predicates to listing/1, spy/1 and help/1.
*/

:- module(prolog_predicate_specs, [spec_indicator/3, library_indicator/2]).

%!  spec_indicator(+Spec, -Module, -Indicator) is nondet.
%   Spec is Module:Name, Module:Name/Arity or Module:Name//Arity, or a list of these, and Indicator
%   is the Name/Arity of each. What Spec leaves open is unbound.

spec_indicator(Qualified, Module, Name/Arity) :-
    strip_module(Qualified, Context, Spec),
    must_be(nonvar, Spec),
    (   is_list(Spec)
    ->  member(Each, Spec),
        spec_indicator(Context:Each, Module, Name/Arity)
    ;   Module = Context,
        name_and_arity(Spec, Name, Arity),
        can_be(atom, Name)
    ).

name_and_arity(Spec, Name, Arity) :-
    (   atom(Spec)
    ->  Name = Spec
    ;   Spec = Name/Arity
    ->  can_be(nonneg, Arity)
    ;   Spec = Name//Visible
    ->  must_be(nonneg, Visible),
        Arity is Visible + 2
    ;   type_error(predicate_indicator, Spec)
    ).

%!  library_indicator(+Module, ?Indicator) is nondet.
%   Module can call Name/Arity, whose Name is given, perhaps after loading a library.

% What needs no import is not known before it is asked for, so the likely arities are tried.
library_indicator(Module, Name/Arity) :-
    atom(Name),
    between(0, 15, Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined).
