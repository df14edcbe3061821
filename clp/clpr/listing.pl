/*  Listing the rules of a CLP(R) program, and their compiled code.
*/

:- module(clpr_listing, [list_all/0, list_named/1, list_code/1, print_rule/1, print_goal/1]).

:- use_module(procedures).
:- use_module(rules, [split_rule/3]).
:- use_module(writer).

%!  list_all is det.
%   Lists every rule that is not protected.

list_all :-
    forall(visible(Name, Arity), list_procedure(Name, Arity)).

%!  list_named(+Name) is det.
%   Lists the procedures called Name, of any arity.

list_named(Name) :-
    must_be(atom, Name),
    forall(visible(Name, Arity), list_procedure(Name, Arity)).

%!  list_code(+Name) is det.
%   Lists the machine instructions of the procedures called Name.

list_code(Name) :-
    must_be(atom, Name),
    forall(visible(Name, Arity),
           (   code_indicator(Name, Arity, Indicator),
               listing_code(Indicator)
           )).

visible(Name, Arity) :-
    procedure(Name, Arity, _),
    \+ is_protected(Name, Arity).

list_procedure(Name, Arity) :-
    functor(Goal, Name, Arity),
    findall(Rule, stored_rule(Goal, Rule, _), Rules),
    (   Rules == []
    ->  true
    ;   nl,
        maplist(list_rule, Rules)
    ).

list_rule(rule(Head0, Body0, VariableNames)) :-
    with_names(Head0-Body0, VariableNames, Head-Body),
    write_styled(source, 1199, Head),
    (   Body == true
    ->  true
    ;   write(':-'),
        list_body(Body)
    ),
    write('.\n').

list_body(Body) :-
    (   Body = (First, Rest)
    ->  list_body(First),
        write(','),
        list_body(Rest)
    ;   write('\n        '),
        write_styled(source, 999, Body)
    ).

%!  print_rule(+Rule) is det.
%   Prints Rule as a listing would.

print_rule(Rule) :-
    split_rule(Rule, Head, Body),
    list_rule(rule(Head, Body, [])).

%!  print_goal(+Goal) is det.
%   Prints Goal as it would stand in a file.

print_goal(Goal) :-
    with_names(Goal, [], Named),
    write('?- '),
    write_styled(source, 1199, Named),
    write('.\n').
