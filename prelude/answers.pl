/*  Writes an answer: the query's bindings, then its pending constraints, as a goal to paste back.

    A variable of the query keeps its name. Any other is `_` if it occurs once, and otherwise _A, _B
    and so on. A cyclic term is written as equations.
*/

:- module(prolog_answers, [write_answer/3]).

:- use_module(library(residuals), []).

%!  write_answer(+Bindings, +Residue, +IfEmpty) is det.
%   Writes the answer in which each Name = Value of Bindings holds, with the constraints on those
%   values and on the variables in Residue, or the atom IfEmpty if there is nothing to show. No full
%   stop follows.

write_answer(Bindings, Residue, IfEmpty) :-
    \+ \+ ( plain_answer(Bindings, Residue, Values, Cycles, Goals),
            write_plain(Values, Cycles, Goals, IfEmpty)
          ).

% The answer without attributes or cycles. Cycles has the equations that close them again.
plain_answer(Bindings, Residue, Values, Cycles, Goals) :-
    prolog_residuals:answer_goals(Bindings, Residue, Copy, CopyGoals),
    finite(Copy-CopyGoals, Values-Goals, Cycles).

finite(Term, Finite, Equations) :-
    (   acyclic_term(Term)
    ->  Finite = Term,
        Equations = []
    ;   '$cut_cycles'(Term, Finite, Equations)
    ).

write_plain(Bindings, Cycles, Goals, IfEmpty) :-
    name_query_variables(Bindings, visible, Visible),
    name_query_variables(Bindings, hidden, _),
    equations(Visible, Equations, Rest),
    cycle_equations(Cycles, Rest, Constraints),
    constraints(Goals, Constraints),
    name_others(Equations, Bindings),
    (   Equations = [First|Others]
    ->  write_item(First, Others)
    ;   write(IfEmpty)
    ).

% A name that starts with an underscore is used where its variable occurs, but its value is not
% shown. Shown has the bindings that are left to write.
name_query_variables([], _, []).
name_query_variables([Name=Value|Bindings], Kind, Shown) :-
    (   \+ name_kind(Name, Kind)
    ->  Shown = Rest
    ;   var(Value)
    ->  Value = '$verbatim'(Name),
        Shown = Rest
    ;   Shown = [Name=Value|Rest]
    ),
    name_query_variables(Bindings, Kind, Rest).

name_kind(Name, Kind) :-
    (   '$sub_atom'(Name, 0, 1, '_')
    ->  Kind = hidden
    ;   Kind = visible
    ).

equations([], Items, Items).
equations([Name=Value|Bindings], [Item|Items], Tail) :-
    (   nonvar(Value),
        Value = '$verbatim'(Earlier)
    ->  Item = equation('$verbatim'(Earlier), '$verbatim'(Name))
    ;   Item = equation('$verbatim'(Name), Value)
    ),
    equations(Bindings, Items, Tail).

cycle_equations([], Items, Items).
cycle_equations([Variable=Term|Cycles], [equation(Variable, Term)|Items], Tail) :-
    cycle_equations(Cycles, Items, Tail).

constraints([], []).
constraints([Goal|Goals], [goal(Shown)|Items]) :-
    unqualified(Goal, Shown),
    constraints(Goals, Items).

unqualified(Goal, Shown) :-
    '$source_module'(Top, Top),
    strip_module(Top:Goal, Module, Plain),
    (   Module == Top
    ->  Shown = Plain
    ;   callable(Plain),
        \+ Plain = _:_,
        prolog_modules:define(Module:Plain),
        '$predicate'(Module:Plain, Owner, _),
        prolog_modules:define(Top:Plain),
        '$predicate'(Top:Plain, Owner, _)
    ->  Shown = Plain
    ;   Shown = Module:Plain
    ).

name_others(Items, Bindings) :-
    term_variables(Items, Variables),
    (   Variables == []
    ->  true
    ;   findall(Variables, mark_repeated([Items]), [Marks]),
        name_variables(Variables, Marks, 0, Bindings)
    ).

% Binds each variable to seen(Again), and Again as well if the variable occurs twice.
mark_repeated([]).
mark_repeated([Term|Terms]) :-
    (   var(Term)
    ->  Term = '$seen'(_),
        mark_repeated(Terms)
    ;   Term = '$seen'(Again)
    ->  ignore(Again = true),
        mark_repeated(Terms)
    ;   Term =.. [_|Arguments],
        prepend(Arguments, Terms, Next),
        mark_repeated(Next)
    ).

prepend([], Tail, Tail).
prepend([Item|Items], Tail, [Item|Rest]) :-
    prepend(Items, Tail, Rest).

name_variables([], [], _, _).
name_variables([Variable|Variables], ['$seen'(Again)|Marks], Number0, Bindings) :-
    (   var(Again)
    ->  Variable = '$verbatim'('_'),
        Number = Number0
    ;   unused_name(Number0, Bindings, Name, Number),
        Variable = '$verbatim'(Name)
    ),
    name_variables(Variables, Marks, Number, Bindings).

unused_name(Number0, Bindings, Name, Number) :-
    Code is 0'A + Number0 mod 26,
    char_code(Letter, Code),
    (   Number0 < 26
    ->  Round = ''
    ;   Round is Number0 // 26
    ),
    atomic_list_concat(['_', Letter, Round], Candidate),
    Next is Number0 + 1,
    (   '$member'(Candidate=_, Bindings)
    ->  unused_name(Next, Bindings, Name, Number)
    ;   Name = Candidate,
        Number = Next
    ).

write_item(Item, Others) :-
    with_output_to(atom(Text), item(Item)),
    write(Text),
    (   Others = [Next|Rest]
    ->  write(',\n'),
        write_item(Next, Rest)
    ;   % A full stop must not run into a symbol.
        atom_length(Text, Length),
        Before is Length - 1,
        '$sub_atom'(Text, Before, 1, Last),
        '$find_atom'('+-*/\\^<>=~:.?@#&$', Last, 0, _)
    ->  write(' ')
    ;   true
    ).

item(equation(Left, Right)) :-
    write_at(699, Left),
    write(' = '),
    write_at(699, Right).
item(goal(Goal)) :-
    write_at(999, Goal).

write_at(Priority, Term) :-
    write_term(Term, [quoted(true), portray(true), spacing(next_argument), priority(Priority)]).
