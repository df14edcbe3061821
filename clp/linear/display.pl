/*  Writing a projection as constraints that a person would write.

    A sum arrives as a constant and a list of Position-Coefficient, in order of position. The
    variables are plain copies, so a hidden one that need not be shown is simply bound to the
    expression that it stands for.
*/

:- module(linear_display, [display_constraints/7]).

:- use_module(numbers).

%!  display_constraints(+Field, +Hidden, +Targets, +Equations, +Inequalities, +Waiting,
%!                      -Constraints) is det.
%   Constraints has the equations, then the inequalities, then the waiting constraints. Positions
%   count through Hidden and then Targets.

display_constraints(Field, Hidden, Targets, Equations, Inequalities, Waiting, Constraints) :-
    append(Hidden, Targets, Vars),
    Variables =.. [variables|Vars],
    length(Hidden, HiddenCount),
    Context = context(Field, Variables, HiddenCount),
    partition(defines_hidden(HiddenCount), Equations, Definitions, Shown),
    maplist(equation_term(Context), Shown, EquationTerms),
    map_list_to_pairs(reading_order, Inequalities, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Ordered),
    maplist(inequality_term(Context), Ordered, InequalityTerms),
    maplist(equation_term(Context), Definitions, DefinitionTerms),
    maplist(waiting_term(Context, Definitions), Waiting, WaitingTerms0),
    maplist(call, DefinitionTerms),
    list_to_set(WaitingTerms0, WaitingTerms1),
    inline_results(WaitingTerms1, Targets, EquationTerms, InequalityTerms, WaitingTerms),
    append([EquationTerms, InequalityTerms, WaitingTerms], Constraints).

defines_hidden(HiddenCount, equation(Position, _, _)) :-
    Position =< HiddenCount.

equation_term(Context, equation(Position, Pairs, Constant), Var = Expression) :-
    variable_at(Context, Position, Var),
    expression(Context, Pairs, Constant, Expression).

variable_at(context(_, Variables, _), Position, Var) :-
    arg(Position, Variables, Var).

% Simple bounds first, and a lower bound before an upper one.
reading_order(below(Pairs0, _, _), key(Length, Positions, Coefficients)) :-
    Pairs0 = [_-Leading|_],
    Size is abs(Leading),
    maplist(divide_pair(Size), Pairs0, Pairs),
    length(Pairs, Length),
    pairs_keys_values(Pairs, Positions, Coefficients).

inequality_term(Context, below(Pairs, Constant, Strictness), Inequality) :-
    sides(Context, Pairs, Constant, Left, Right),
    Pairs = [_-Leading|_],
    (   Leading > 0
    ->  at_most(Strictness, Left, Right, Inequality)
    ;   at_least(Strictness, Left, Right, Inequality)
    ).

at_most(weak, Left, Right, Left =< Right).
at_most(strict, Left, Right, Left < Right).

at_least(weak, Left, Right, Left >= Right).
at_least(strict, Left, Right, Left > Right).

% The variables go to the left, the first with the coefficient 1, and the constant to the right.
sides(Context, Pairs0, Constant, Left, Right) :-
    Pairs0 = [_-Leading|_],
    maplist(divide_pair(Leading), Pairs0, Pairs),
    expression(Context, Pairs, 0, Left),
    quotient(Constant, Leading, Quotient),
    Minus is -Quotient,
    number_term(Context, Minus, Right).

divide_pair(Divisor, Position-Coefficient, Position-Quotient) :-
    quotient(Coefficient, Divisor, Quotient).


% Waiting constraints

waiting_term(Context, Definitions, Difference =\= 0, Disequation) :-
    (   definition(Context, Definitions, Difference, Pairs, Constant),
        Pairs \== []
    ->  sides(Context, Pairs, Constant, Left, Right)
    ;   Left = Difference,
        number_term(Context, 0, Right)
    ),
    Disequation = (Left =\= Right).
waiting_term(Context, Definitions, Result0 = Function0, Equation) :-
    Function0 =.. [Name|Operands0],
    maplist(operand_term(Context), [Result0|Operands0], [Result|Operands]),
    Function =.. [Name|Operands],
    (   definition(Context, Definitions, Result, Pairs, Constant),
        solved_for_target(Context, Pairs, Constant, Function, Solved)
    ->  Equation = Solved
    ;   Equation = (Result = Function)
    ).

operand_term(Context, Operand, Term) :-
    (   var(Operand)
    ->  Term = Operand
    ;   number_term(Context, Operand, Term)
    ).

definition(Context, Definitions, Var, Pairs, Constant) :-
    member(equation(Position, Pairs, Constant), Definitions),
    variable_at(Context, Position, Defined),
    Defined == Var,
    !.

% Z - 3 = X*Y reads better as Z = X*Y + 3.
solved_for_target(Context, Pairs0, Constant0, Function, Target = Expression) :-
    Context = context(_, _, HiddenCount),
    term_variables(Function, Operands),
    select(Position-Coefficient, Pairs0, Others0),
    Position > HiddenCount,
    variable_at(Context, Position, Target),
    \+ ( member(Operand, Operands), Operand == Target ),
    !,
    Divisor is -Coefficient,
    maplist(divide_pair(Divisor), [term(Function)-(-1)|Others0], Pairs),
    quotient(Constant0, Divisor, Constant),
    expression(Context, Pairs, Constant, Expression).

% A hidden result is replaced by its function if that does not repeat the function in an equation.
% The uses are counted on a copy, in which each variable is bound to its counter.
inline_results(Waiting0, Targets, Equations, Inequalities, Waiting) :-
    copy_term(t(Waiting0, Targets, Equations, Inequalities), Copy),
    Copy = t(Counted, CountedTargets, CountedEquations, CountedInequalities),
    term_variables(Copy, Counters),
    maplist(new_counter, Counters),
    count_uses(3, CountedTargets),
    count_uses(1, CountedEquations-Counted),
    mark_bounded(CountedInequalities),
    foldl(inline_result, Counted, Waiting0, Waiting, []).

new_counter(counter(0, _)).

count_uses(Weight, Term) :-
    (   Term = counter(Uses0, _)
    ->  Uses is Uses0 + Weight,
        setarg(1, Term, Uses)
    ;   Term =.. [_|Arguments],
        maplist(count_uses(Weight), Arguments)
    ).

mark_bounded(Inequalities) :-
    term_variables(Inequalities, Flags),
    maplist(=(bounded), Flags).

% One of the uses is the definition itself. A disequation on a hidden variable that has no other use
% says nothing.
inline_result(Counted, Constraint) -->
    (   { Counted = (counter(Uses, Flag) = _),
          (   Uses =:= 2
          ;   Uses =:= 1,
              Flag == bounded
          ),
          Constraint = (Result = Function),
          var(Result),
          unify_with_occurs_check(Result, Function)
        }
    ->  []
    ;   { Counted = (counter(1, Flag) =\= _),
          var(Flag)
        }
    ->  []
    ;   [Constraint]
    ).


% Sums

expression(Context, [], Constant, Expression) :-
    number_term(Context, Constant, Expression).
expression(Context, [Pair|Pairs], Constant, Expression) :-
    Pair = _-Coefficient,
    (   Constant > 0,
        compare_numbers(=, Coefficient, -1)
    ->  number_term(Context, Constant, First),
        foldl(add_part(Context), [Pair|Pairs], First, Expression)
    ;   part(Context, Pair, First),
        foldl(add_part(Context), Pairs, First, Sum),
        add_constant(Context, Constant, Sum, Expression)
    ).

add_part(Context, Place-Coefficient, Sum0, Sum) :-
    Size is abs(Coefficient),
    part(Context, Place-Size, Part),
    signed(Coefficient, Sum0, Part, Sum).

add_constant(Context, Constant, Sum0, Sum) :-
    (   Constant =:= 0
    ->  Sum = Sum0
    ;   Size is abs(Constant),
        number_term(Context, Size, Part),
        signed(Constant, Sum0, Part, Sum)
    ).

signed(Sign, Sum0, Part, Sum) :-
    (   Sign < 0
    ->  Sum = Sum0 - Part
    ;   Sum = Sum0 + Part
    ).

part(Context, Place-Coefficient, Part) :-
    (   Place = term(Term)
    ->  true
    ;   variable_at(Context, Place, Term)
    ),
    number_term(Context, Coefficient, Factor),
    (   Factor =:= 1
    ->  Part = Term
    ;   Factor =:= -1
    ->  Part = -Term
    ;   Part = Factor * Term
    ).

number_term(context(Field, _, _), Number, Term) :-
    import_number(Field, Number, Own),
    without_noise(Own, Clean),
    export_number(Field, Clean, Term).

% 0.9999999999999993 is shown as 1.0, but 0.3333333333333333 stays as it is.
without_noise(Number, Clean) :-
    (   float(Number),
        abs(Number) > 1.0e-12,
        abs(Number) < 1.0e9,
        Scale is 10 ^ (9 - floor(log(abs(Number)) / log(10))),
        Short is round(Number * Scale) / float(Scale),
        abs(Short - Number) < 1.0e-12 * abs(Number)
    ->  Clean = Short
    ;   Clean = Number
    ).
