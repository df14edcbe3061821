/*  Reading the result of a transformation.

    The simplifier unfolds each call of a generated predicate that has only one clause, and drops
    each call without arguments, since it is proven. A clause comes out as its head's arguments and
    a list of parts, each of which is call(Definition, Arguments) or literal(Literal).
*/

:- module(cup_simplify, [isolated_copy/2, clause_parts/4, transformed_verdict/2]).

:- use_module('../pst/graph').
:- use_module(definitions).
:- use_module(transform).

%!  isolated_copy(+Term, -Copy) is det.
%   Copy is a copy of Term with its PSTs, but no other constraint.

isolated_copy(Term, Copy) :-
    snapshot(Term, Copy, Nodes),
    add_nodes(Nodes).

%!  clause_parts(+Simplify, +Clause, -Arguments, -Parts) is det.
%   Arguments and Parts are a fresh copy of Clause, simplified if Simplify is `on`. A clause that is
%   not proven keeps its original literals.

clause_parts(Simplify, Clause, Arguments, Parts) :-
    parts(Clause, Simplify, Arguments, Parts, []).

parts(Clause, Simplify, Arguments, Parts, Tail) :-
    field(body, Clause, Body),
    copy_term(Body, body(Arguments, Literals, Calls, Waiting)),
    (   field(state, Clause, proven)
    ->  field(callees, Clause, Callees),
        foldl(call_parts(Simplify), Callees, Calls, Parts, Rest),
        foldl(literal_part, Waiting, Rest, Tail)
    ;   foldl(literal_part, Literals, Parts, Tail)
    ).

call_parts(Simplify, Callee, Arguments, Parts, Tail) :-
    (   Arguments == []
    ->  Parts = Tail
    ;   Simplify == on,
        live_clauses(Callee, [Only])
    ->  parts(Only, on, Arguments, Parts, Tail)
    ;   Parts = [call(Callee, Arguments)|Tail]
    ).

literal_part(Literal, [literal(Literal)|Parts], Parts).

%!  transformed_verdict(+Literals, -Verdict) is semidet.
%   Literals have a solution. If their predicate has one clause, Verdict is becomes(Equation, Body),
%   which is that clause in terms of the program's own predicates. Otherwise it is `open`.

transformed_verdict(Literals, Verdict) :-
    term_variables(Literals, Variables),
    findall(Found, transformed(Literals, Found), [Result]),
    (   Result = only(Arguments, Body)
    ->  Verdict = becomes(Variables = Arguments, Body)
    ;   Verdict = open
    ).

transformed(Literals, Result) :-
    isolated_copy(Literals, Copy),
    transform(Copy, m_solvable, Root),
    (   live_clauses(Root, [Only]),
        field(state, Only, proven)
    ->  clause_parts(on, Only, Arguments, Parts),
        maplist(part_literals, Parts, Lists),
        append(Lists, Body),
        Result = only(Arguments, Body)
    ;   Result = several
    ).

part_literals(literal(Literal), [Literal]).
part_literals(call(Definition, Arguments), Literals) :-
    definition_body(Definition, Arguments, Literals).
