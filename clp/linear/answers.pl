/*  Showing the linear solver's constraints: residual goals, answers at the top level, and dump/3.

    All three are projections, on different targets. Once the top level has projected an answer, one
    variable carries the attribute projected(Goals) and the others have none.
*/

:- module(linear_answers, [residual_goals//1, project_answer/2, dump_in/4, prefer_order/1]).

:- use_module('../domains').
:- use_module(store).
:- use_module(projection).

% A pair Earlier-Later for each wish of ordering/1.
:- nb_setval(linear_order, []).

library_of(rational, clpq).
library_of(real, clpr).
library_of(ibm, clpr).

%!  residual_goals(+Var)// is det.
%   The constraints on Var and on all variables that are linked to it. Those lose their attribute,
%   so that each constraint is described once.

residual_goals(Var, Goals, Tail) :-
    (   get_attr(Var, linear_constraints, projected(Projected))
    ->  append(Projected, Tail, Goals)
    ;   reachable_variables(Var, Vars),
        goals(Vars, [], Goals, Tail),
        maplist(forget, Vars)
    ).

%!  project_answer(+QueryVars, +AttributedVars) is det.
%   Replaces the solver's attributes by their projection on QueryVars and on the variables that the
%   constraints of other solvers mention.

project_answer(QueryVars, AttributedVars) :-
    include(is_constrained, AttributedVars, Constrained),
    foldl(other_attributes, AttributedVars, Shared, []),
    term_variables(QueryVars-Shared, Mentioned),
    include(is_constrained, Mentioned, Unordered),
    b_getval(linear_order, Wishes),
    in_order(Unordered, Wishes, Targets),
    goals(Targets, Constrained, Goals, []),
    maplist(forget, Constrained),
    maplist(forget, Targets),
    (   Goals \== [],
        append(Targets, Constrained, [Carrier|_])
    ->  put_attr(Carrier, linear_constraints, projected(Goals))
    ;   true
    ).

%!  prefer_order(+Order) is det.
%   Until backtracking, project_answer/2 takes variables in Order: a list, A < B or A > B.

prefer_order(Order) :-
    (   nonvar(Order),
        ( Order = (Earlier < Later) ; Order = (Later > Earlier) )
    ->  Chain = [Earlier, Later]
    ;   must_be(list, Order),
        Chain = Order
    ),
    b_getval(linear_order, Old),
    wishes(Chain, Wishes, Old),
    b_setval(linear_order, Wishes).

wishes([]) -->
    [].
wishes([Earlier|Others]) -->
    foldl(wish(Earlier), Others),
    wishes(Others).

wish(Earlier, Later) -->
    [Earlier-Later].

% Where wishes go round in a circle, the variables stay as they are.
in_order(Vars, Wishes, Ordered) :-
    (   Wishes \== [],
        select(Var, Vars, Others),
        \+ (   member(Earlier-Later, Wishes),
               Later == Var,
               member(Other, Others),
               Other == Earlier
           )
    ->  Ordered = [Var|Rest],
        in_order(Others, Wishes, Rest)
    ;   Ordered = Vars
    ).

is_constrained(Var) :-
    get_attr(Var, linear_constraints, _).

forget(Var) :-
    del_attr(Var, linear_constraints).

other_attributes(Var) -->
    (   { get_attrs(Var, Slots) }
    ->  other_slots(Slots, Var)
    ;   []
    ).

other_slots([], _) -->
    [].
other_slots(att(Module, Value, Rest), Var) -->
    (   { Module == linear_constraints }
    ->  []
    ;   [Var-Value]
    ),
    other_slots(Rest, Var).

goals(Targets, Others) -->
    { append(Targets, Others, Vars),
      convlist(field_of, Vars, Found),
      sort(Found, Fields)
    },
    foldl(field_goal(Targets, Others), Fields).

field_of(Var, Field) :-
    known_unknown(Var, Unknown),
    owner(Unknown, variable(_, Field)).

field_goal(Targets, Others, Field) -->
    { projection(Field, Targets, Others, Copies, Constraints),
      Copies = Targets,
      library_of(Field, Library)
    },
    (   { conjunction(Constraints, Conjunction) }
    ->  [Library:{Conjunction}]
    ;   []
    ).

conjunction([First|Others], Conjunction) :-
    (   conjunction(Others, Rest)
    ->  Conjunction = (First, Rest)
    ;   Conjunction = First
    ).

%!  dump_in(+Field, +Targets, ?Names, -Constraints) is semidet.
%   Constraints is the projection on Targets, with the element of Names in place of each.

dump_in(Field, Targets, Names, Constraints) :-
    must_be(list, Targets),
    maplist(must_be_target(Field), Targets),
    can_be(list, Names),
    (   same_length(Targets, Names)
    ->  true
    ;   throw(error(domain_error(same_length, Names), context(dump/3, _)))
    ),
    term_variables(Targets, Vars),
    maplist(must_be_in(Field), Vars),
    projection(Field, Vars, [], Copies, Projection),
    copy_term_nat(Vars-Targets, Copies-Plain),
    copy_term(Plain, Seen),
    foldl(name_target, Seen, Plain, Names, Found, Projection),
    Constraints = Found.

% A variable of the CLP(R) dialect may have been bound to any term.
must_be_target(Field, Target) :-
    (   ( var(Target) ; Field == ibm )
    ->  true
    ;   must_be(number, Target)
    ).

must_be_in(Field, Var) :-
    (   is_constrained(Var)
    ->  unknown_of(Var, Field, _)
    ;   true
    ).

% A target that is bound, or the same as an earlier one, gives an equation.
name_target(Seen, Target, Name) -->
    (   { var(Seen) }
    ->  { Seen = seen,
          Target = Name
        }
    ;   [Name = Target]
    ).
