/*  The built-ins that change the program, its operators and its counters. */

:- module(cup_database,
          [ add/4,
            remove/3,
            matching_clause/3,
            abolish_all/2,
            new_symbol/1,
            new_symbol/2,
            count/1,
            declare_operators/3,
            is_operator/3
          ]).

:- use_module('../../pst/graph').
:- use_module('../components').
:- use_module('../generated').
:- use_module('../operators').
:- use_module('../program').
:- use_module('../settings').
:- use_module('../store').
:- use_module('../terms').
:- use_module('../translate').

%!  add(+End, +Head, +Body, +Constraint) is det.
%   Adds a clause at the `first` or `last` End. Head may also be a whole clause. Constraints that
%   are pending on its variables go with it, as a final attach_constraint/1 in its constraint.

add(End, Term, MoreBody, MoreConstraint) :-
    term_clause(Term, chc(Head, Body0, Constraint0)),
    goals(MoreBody, Body1),
    goals(MoreConstraint, Constraint1),
    append(Body0, Body1, Body),
    literals_on(Term-MoreBody-MoreConstraint, Pending),
    (   Pending == []
    ->  Carried = []
    ;   Carried = [attach_constraint(Pending)]
    ),
    append([Constraint0, Constraint1, Carried], Constraint),
    Clause = chc(Head, Body, Constraint),
    keep_mentioned(Clause),
    add_clause(End, Clause, []).

goals(Goals, List) :-
    (   var(Goals)
    ->  List = [Goals]
    ;   goal_list(Goals, List)
    ).

%!  remove(+Head, ?Body, ?Constraint) is nondet.
%   Removes a clause that matches. The constraints that it carried are pending again.

remove(Term, MoreBody, MoreConstraint) :-
    term_clause(Term, chc(Head, Body0, Constraint0)),
    expect(callable, Head, retract/1),
    pattern(Body0, MoreBody, Body),
    pattern(Constraint0, MoreConstraint, Constraint),
    stored(Head, Id, Nodes, StoredBody, StoredConstraint),
    hold(Outer),
    add_nodes(Nodes),
    Body = StoredBody,
    (   Constraint = StoredConstraint
    ->  Carried = []
    ;   append(Constraint, [attach_constraint(Carried)], StoredConstraint)
    ->  true
    ),
    release(Outer, Carried),
    remove_clause(Id).

pattern(Written, Given, Pattern) :-
    (   Written \== []
    ->  Pattern = Written
    ;   ( var(Given) ; Given = [_|_] )
    ->  Pattern = Given
    ;   goal_list(Given, Pattern)
    ).

%!  matching_clause(+Head, ?Body, ?Constraint) is nondet.
%   The program has a clause with this Head, and with the lists Body and Constraint.

matching_clause(Head, Body, Constraint) :-
    expect(callable, Head, clause/3),
    pattern([], Body, BodyPattern),
    pattern([], Constraint, ConstraintPattern),
    stored(Head, _, Nodes, StoredBody, StoredConstraint),
    add_nodes(Nodes),
    BodyPattern = StoredBody,
    ConstraintPattern = StoredConstraint,
    still_in_use(Head).

%!  abolish_all(+Name, +Arity) is det.
%   Removes the predicate Name/Arity.

abolish_all(Name, Arity) :-
    expect(atom, Name, abolish/2),
    expect(integer, Arity, abolish/2),
    abolish_predicate(Name/Arity).

%!  new_symbol(-Atom) is det.
%   Atom is the next name of the series that generated predicates use.

new_symbol(Atom) :-
    unused_name(Name),
    Atom = Name.

%!  new_symbol(+Core, -Atom) is det.
%   Atom is Core followed by the next number of that series.

new_symbol(Core, Atom) :-
    text_of(Core, gensym/2, Text),
    next_number(cup_name_count, Number),
    atomic_list_concat([Text, Number], Name),
    Atom = Name.

%!  count(?Number) is det.
%   Sets the counter to Number, or else reads it and adds one to it.

count(Number) :-
    (   is_free(Number)
    ->  next_number(cup_count, Next),
        Number = Next
    ;   expect(number, Number, count/1),
        nb_setval(cup_count, Number)
    ).

%!  declare_operators(+Priority, +Type, +Names) is det.
%   Makes an atom, or each atom of a list, an operator.

declare_operators(Priority, Type, Names) :-
    expect(integer, Priority, op/3),
    expect(atom, Type, op/3),
    (   is_list(Names)
    ->  List = Names
    ;   List = [Names]
    ),
    forall(member(Name, List), check_operator_name(Name)),
    maplist(add_operator(Priority, Type), List).

check_operator_name(Name) :-
    expect(atom, Name, op/3),
    (   Name == ','
    ->  throw(error(permission_error(modify, operator, ','), context(op/3, _)))
    ;   true
    ).

%!  is_operator(?Priority, ?Type, ?Name) is nondet.
%   Name is an operator.

is_operator(Priority, Type, Name) :-
    operator(Name, _, Type, Priority).
