/*  Units of measure, inferred through unification.

        $ limpet examples/hooks/units.pl --query 'trip(Distance, Time, Speed)'

    A quantity is Number*Unit, such as 3*metre. A variable that must become one carries the
    attribute unit(Variable, Unit). The unit may itself be unknown, and is then found by
    unification, as a type would be.
*/

%!  measured_in(?Quantity, ?Unit) is semidet.
%   Quantity is, or will be, a quantity in Unit.

measured_in(Quantity, Unit) :-
    attach_attribute(Variable, unit(Variable, Unit)),
    Quantity = Variable.

% The variable is about to become Term. The hook decides, and does the binding.
verify_attribute(unit(Variable, Unit), Term) :-
    Term = Number*Unit,
    number(Number),
    detach_attribute(Variable),
    Variable = Term.

% Two variables are about to become one. They must agree on the unit, and one attribute is enough.
combine_attributes(unit(Variable, Unit), unit(Other, Unit)) :-
    detach_attribute(Variable),
    Variable = Other.

% How an answer shows the constraints.
dump(Term, Copy, Constraints) :-
    term_attvars(Term, Variables),
    maplist(constraint, Variables, Goals),
    copy_term_nat(Term-Goals, Copy-Constraints).

constraint(Variable, measured_in(Variable, Unit)) :-
    get_attribute(Variable, unit(_, Unit)).

% How print/1 shows a variable.
portray_attribute(unit(_, Unit), _) :-
    format("<~p>", [Unit]).


% A program that uses the domain.

speed(Distance, Time, Speed) :-
    measured_in(Distance, Length),
    measured_in(Time, Duration),
    measured_in(Speed, Length/Duration).

trip(Distance, Time, Speed) :-
    speed(Distance, Time, Speed),
    Distance = 42*kilometre,
    measured_in(Time, hour).
