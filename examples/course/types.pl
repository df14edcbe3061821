/*  Chapter 1: a type domain on the kernel's two hooks.

        ?- of_type(X, number), of_type(X, exact).
        of_type(X, integer).

    A type is a set of the kinds atom, integer, float and compound. The attribute is
    typed(Var, Type), where Var is the variable itself and Type is a name from type_kinds/2.
*/

:- module(types, [of_type/2]).

:- multifile
    user:verify_attribute/2,
    user:combine_attributes/2,
    prolog:attribute_goals/4.

% If two of these share any kinds, those kinds are a type too.
type_kinds(atom,     [atom]).
type_kinds(integer,  [integer]).
type_kinds(float,    [float]).
type_kinds(compound, [compound]).
type_kinds(number,   [float, integer]).
type_kinds(exact,    [atom, integer]).
type_kinds(callable, [atom, compound]).

%!  of_type(?Term, +Type) is semidet.
%   Term is of Type, or can only become so.

of_type(Term, Type) :-
    findall(Name, type_kinds(Name, _), Names),
    must_be(oneof(Names), Type),
    attach_attribute(Var, typed(Var, Type)),
    Term = Var.

user:verify_attribute(typed(Var, Type), Term) :-
    has_type(Term, Type),
    detach_attribute(Var),
    Var = Term.

user:combine_attributes(typed(Var, Type), typed(Other, OtherType)) :-
    common_type(Type, OtherType, Common),
    detach_attribute(Var),
    Var = Other,
    update_attribute(Other, typed(Other, Common)).

prolog:attribute_goals(typed(_, Type), Var) -->
    [of_type(Var, Type)].

has_type(Term, Type) :-
    type_kinds(Type, Kinds),
    member(Kind, Kinds),
    call(Kind, Term),
    !.

common_type(Type1, Type2, Common) :-
    type_kinds(Type1, Kinds1),
    type_kinds(Type2, Kinds2),
    intersection(Kinds1, Kinds2, Kinds),
    once(type_kinds(Common, Kinds)).
