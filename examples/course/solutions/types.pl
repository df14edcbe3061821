/*  Solutions for chapter 1: two more domains on the kernel's hooks. */

:- module(types_solutions, [multiple_of/2, one_of/2]).

:- multifile
    user:verify_attribute/2,
    user:combine_attributes/2.

:- discontiguous
    user:verify_attribute/2,
    user:combine_attributes/2.

%!  multiple_of(?Number, +Factor) is semidet.
%   Number is an integer that Factor divides.

multiple_of(Number, Factor) :-
    attach_attribute(Var, multiple(Var, Factor)),
    Number = Var.

user:verify_attribute(multiple(Var, Factor), Number) :-
    integer(Number),
    Number mod Factor =:= 0,
    detach_attribute(Var),
    Var = Number.

user:combine_attributes(multiple(Var, Factor), multiple(Other, OtherFactor)) :-
    Least is Factor * OtherFactor // gcd(Factor, OtherFactor),
    detach_attribute(Var),
    Var = Other,
    update_attribute(Other, multiple(Other, Least)).

%!  one_of(?Constant, +Constants) is semidet.
%   Constant is among Constants. It is bound as soon as only one is left.

one_of(Constant, Constants) :-
    sort(Constants, Set),
    (   Set = [Only]
    ->  Constant = Only
    ;   Set \== [],
        attach_attribute(Var, choice(Var, Set)),
        Constant = Var
    ).

user:verify_attribute(choice(Var, Set), Constant) :-
    memberchk(Constant, Set),
    detach_attribute(Var),
    Var = Constant.

user:combine_attributes(choice(Var, Set), choice(Other, OtherSet)) :-
    ord_intersection(Set, OtherSet, Common),
    detach_attribute(Var),
    detach_attribute(Other),
    Var = Other,
    one_of(Var, Common).
