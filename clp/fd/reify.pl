/*  Reification: the truth of a constraint as a cell in 0..1.

    A formula is a tree, whose leaves entailment.pl deals with. A connective has a propagator that
    reads a truth table, except that a disjunction which must hold is one propagator, however long.

    Until its truth is fixed a subformula constrains nothing, so it can be withdrawn when it no
    longer matters. For the same reason partial functions are made total here: a comparison with
    an undefined side is false.
*/

:- module(fd_reify,
          [ (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#/\)/2, (#\)/2, (#\)/1,
            (#=)/3, (#\=)/3, (#<)/3, (#=<)/3, (#>)/3, (#>=)/3, clpz_t/2, formula//2
          ]).

:- use_module(operators).
:- use_module(cell).
:- use_module(entailment).
:- use_module(expression).
:- use_module(linear).
:- use_module(store).
:- autoload(table, [table_formula/3]).

:- multifile clpfd:propagate//2.

%!  #<==>(?P, ?Q) is semidet.
%   The formulas P and Q are both true or both false. A formula is 0, 1, a variable, a comparison,
%   an in/2, an in_set/2, a tuples_in/2, or a connective applied to formulas.

P #<==> Q :-
    post_formula(P #<==> Q).

%!  #==>(?P, ?Q) is semidet.
%   If the formula P is true, so is Q.

P #==> Q :-
    post_formula(P #==> Q).

%!  #<==(?P, ?Q) is semidet.
%   The formula P is true if Q is.

P #<== Q :-
    post_formula(P #<== Q).

%!  #\/(?P, ?Q) is semidet.
%   At least one of the formulas P and Q is true.

P #\/ Q :-
    post_formula(P #\/ Q).

%!  #/\(?P, ?Q) is semidet.
%   The formulas P and Q are both true.

P #/\ Q :-
    post_formula(P #/\ Q).

%!  #\(?P, ?Q) is semidet.
%   Exactly one of the formulas P and Q is true.

P #\ Q :-
    post_formula(P #\ Q).

%!  #\(?P) is semidet.
%   The formula P is false.

#\ P :-
    post_formula(#\ P).

%!  #=(?X, ?Y, ?Truth) is nondet.
%!  #\=(?X, ?Y, ?Truth) is nondet.
%!  #<(?X, ?Y, ?Truth) is nondet.
%!  #=<(?X, ?Y, ?Truth) is nondet.
%!  #>(?X, ?Y, ?Truth) is nondet.
%!  #>=(?X, ?Y, ?Truth) is nondet.
%   Truth is true if the comparison of X and Y holds and false otherwise, as if_/3 expects.

#=(X, Y, Truth)  :- clpz_t(X #= Y, Truth).
#\=(X, Y, Truth) :- clpz_t(X #\= Y, Truth).
#<(X, Y, Truth)  :- clpz_t(X #< Y, Truth).
#=<(X, Y, Truth) :- clpz_t(X #=< Y, Truth).
#>(X, Y, Truth)  :- clpz_t(X #> Y, Truth).
#>=(X, Y, Truth) :- clpz_t(X #>= Y, Truth).

%!  clpz_t(?Formula, ?Truth) is nondet.
%   Truth is true if Formula holds and false otherwise, as if_/3 expects.

clpz_t(Formula, Truth) :-
    post_formula(B #<==> Formula),
    truth_name(B, Truth).

truth_name(0, false).
truth_name(1, true).

post_formula(Formula) :-
    must_be_finite(Formula, clpfd_reifiable_expression),
    post_constraint(clpfd:Formula, formula(Formula)).

%!  formula(?Formula, +Owner)// is semidet.
%   Posts that Formula is true.

formula(Formula, Owner) -->
    known(Formula, 1, Owner).

                /* Connectives */

% Formula has the truth value Value, so the connectives at its top need no truth cells.
known(Formula, Value, Owner) -->
    (   { var(Formula) }
    ->  { cell(Formula, Truth) },
        fix(Truth, Value)
    ;   { Formula = (#\ P) }
    ->  { Opposite is 1 - Value },
        known(P, Opposite, Owner)
    ;   { Value =:= 1,
          Formula = (_ #\/ _),
          union(Formula, X, Range)
        }
    ->  known(X in Range, 1, Owner)
    ;   { either(Formula, Value, _, _) }
    ->  literals(Formula-Value, Owner, Literals, []),
        { maplist(arg(1), Literals, Cells) },
        propagator(one_holds(Literals), cheap, value, Cells, Owner)
    ;   { either(Formula, _, P-NotP, Q-NotQ) }
    ->  known(#\ P, NotP, Owner),
        known(#\ Q, NotQ, Owner)
    ;   { Value =:= 1,
          Formula = (P #<==> Q)
        }
    ->  equivalent(P, Q, Owner)
    ;   { cell(Value, Truth) },
        reify(Formula, Truth, Owner)
    ).

% Formula lists values of the one variable X, as X #= 1 #\/ X in 5..7 does.
union(Formula, X, Range) :-
    nonvar(Formula),
    (   Formula = (P #\/ Q)
    ->  union(Q, X, Right),
        union(P, Y, Left),
        X == Y,
        Range = Left \/ Right
    ;   Formula = (A #= B)
    ->  msort([A, B], [X, Range]),
        var(X),
        integer(Range)
    ;   Formula = (X in Range)
    ).

% The formula has this value when at least one of its two parts has the value paired with it.
either(P #\/ Q,  1, P-1, Q-1).
either(P #/\ Q,  0, P-0, Q-0).
either(P #==> Q, 1, P-0, Q-1).
either(Q #<== P, 1, P-0, Q-1).

% A literal(Cell, Value, Owner) holds when the truth cell of a subformula has that value.
literals(Formula-Value, Owner, Literals0, Literals) -->
    (   { nonvar(Formula),
          Formula = (#\ P)
        }
    ->  { Opposite is 1 - Value },
        literals(P-Opposite, Owner, Literals0, Literals)
    ;   { nonvar(Formula),
          either(Formula, Value, Left, Right)
        }
    ->  literals(Left, Owner, Literals0, Literals1),
        literals(Right, Owner, Literals1, Literals)
    ;   { part_owner(Owner, Part),
          Literals0 = [literal(Truth, Value, Part)|Literals]
        },
        truth(Formula, Part, Truth)
    ).

equivalent(P, Q, Owner) -->
    (   { var(P),
          var(Q)
        }
    ->  truth(P, Owner, _),
        afterwards(P = Q)
    ;   { compound(Q) }
    ->  truth(P, Owner, Truth),
        reify(Q, Truth, Owner)
    ;   truth(Q, Owner, Truth),
        reify(P, Truth, Owner)
    ).

truth(Formula, Owner, Truth) -->
    (   { boolean(Formula) }
    ->  { cell(Formula, Truth) },
        within(Truth, 0, 1)
    ;   { auxiliary(0, 1, Truth) },
        reify(Formula, Truth, Owner)
    ).

boolean(Term) :-
    (   var(Term)
    ;   Term == 0
    ;   Term == 1
    ),
    !.

reify(Formula, Truth, Owner) -->
    (   { boolean(Formula) }
    ->  truth(Formula, Owner, Own),
        linear(=, [1*Own, -1*Truth], 0, Owner)
    ;   { connective(Formula, P, Q, Table) }
    ->  { part_owner(Owner, OwnerP),
          part_owner(Owner, OwnerQ)
        },
        truth(P, OwnerP, A),
        truth(Q, OwnerQ, B),
        propagator(connect(Table, A, B, Truth, OwnerP, OwnerQ), cheap, value, [A, B, Truth], Owner)
    ;   { compound(Formula),
          Formula =.. [Name, X, Y],
          comparison(Name, X, Y, Relation, Left, Right)
        }
    ->  reify_comparison(Relation, Left, Right, Truth, Owner)
    ;   { Formula = (X in Range) }
    ->  reify_membership(X, Range, Truth, Owner)
    ;   { defined_as(Formula, Definition) }
    ->  reify(Definition, Truth, Owner)
    ;   { domain_error(clpfd_reifiable_expression, Formula) }
    ).

% Bit 4*A + 2*B + C of a table is set if the connective gives C for A and B.
connective(P #/\ Q,   P, Q, 0b10010101).
connective(P #\/ Q,   P, Q, 0b10101001).
connective(P #\ Q,    P, Q, 0b01101001).
connective(#\ P,      P, 1, 0b01101001).
connective(P #<==> Q, P, Q, 0b10010110).
connective(P #==> Q,  P, Q, 0b10011010).
connective(Q #<== P,  P, Q, 0b10011010).

defined_as(tuples_in(Tuples, Rows), Formula) :-
    table_formula(Tuples, Rows, Formula).
defined_as(X in_set Set, X in Set).
defined_as(#(B), B) :-
    cell(B, _).
defined_as(?(B), B) :-
    cell(B, _).

% The rows of a truth table that Cell allows, given those in which it is true.
:- inline(possible_rows/3).
possible_rows(Cell, WhenTrue, Rows) :-
    bounds(Cell, Min, Max),
    (   Min =:= 1
    ->  Rows = WhenTrue
    ;   Max =:= 0
    ->  Rows is 255 - WhenTrue
    ;   Rows = 255
    ).

:- inline(follow_rows/5).
follow_rows(Cell, WhenTrue, Rows) -->
    (   { Rows /\ WhenTrue =:= 0 }
    ->  fix(Cell, 0)
    ;   { Rows /\ WhenTrue =:= Rows }
    ->  fix(Cell, 1)
    ;   []
    ).

withdraw_unless_fixed(Truth, Owner) :-
    (   is_fixed(Truth)
    ->  true
    ;   withdraw(Owner)
    ).

withdraw_literals([]).
withdraw_literals([literal(Truth, _, Owner)|Literals]) :-
    withdraw_unless_fixed(Truth, Owner),
    withdraw_literals(Literals).

% State is `holds`, or else counts the undecided literals: `none`, one(Literal) or `several`.
survey([], State, State).
survey([Literal|Literals], State0, State) :-
    Literal = literal(Truth, Value, _),
    bounds(Truth, Min, Max),
    (   Min < Max
    ->  (   State0 == none
        ->  survey(Literals, one(Literal), State)
        ;   survey(Literals, several, State)
        )
    ;   Min =:= Value
    ->  State = holds
    ;   survey(Literals, State0, State)
    ).

                /* Comparisons */

reify_comparison(Relation, Left0, Right0, Truth, Owner) -->
    (   { bounds(Truth, 1, _) }
    ->  compare_sides(Relation, Left0, Right0, Owner)
    ;   total(Left0 - Right0, Difference, 1, Defined, Owner),
        (   { Defined == 1 }
        ->  reify_total(Relation, Difference, Truth, Owner)
        ;   { new_truth(Holds, Cell) },
            reify_total(Relation, Difference, Cell, Owner),
            reify(Defined #/\ Holds, Truth, Owner)
        )
    ).

% Total has a value everywhere, and that of Expression where the formula Defined is true.
total(Expression, Total, Defined0, Defined, Owner) -->
    (   { compound(Expression),
          Expression =.. [Name|Arguments0],
          Arguments0 = [_|Others],
          \+ Others = [_, _|_]
        }
    ->  total_each(Arguments0, Arguments, Defined0, Defined1, Owner),
        { Term =.. [Name|Arguments] },
        (   { operation(Term, Function, A, B),
              partial(Function, B, X, Y, D, Condition, Total)
            }
        ->  operand(A, Owner, X),
            operand(B, Owner, Y),
            { new_truth(D, Cell),
              Defined = (Defined1 #/\ D)
            },
            reify(Condition, Cell, Owner)
        ;   { Total = Term,
              Defined = Defined1
            }
        )
    ;   { Total = Expression,
          Defined = Defined0
        }
    ).

total_each([], [], Defined, Defined, _) -->
    [].
total_each([Expression|Expressions], [Total|Totals], Defined0, Defined, Owner) -->
    total(Expression, Total, Defined0, Defined1, Owner),
    total_each(Expressions, Totals, Defined1, Defined, Owner).

% partial(Function, B, X, Y, D, Condition, Total): B is the second operand. With X and Y for
% the operands, and D for the truth of Condition, Total has a harmless operand for a bad one.
partial(Function, B, X, Y, D, Y #\= 0, Total) :-
    memberchk(Function, [//, div, mod, rem]),
    \+ ( integer(B), B =\= 0 ),
    Total =.. [Function, X, Y + 1 - D].
partial(^, B, X, Y, D, Y #>= 0 #\/ abs(X) #= 1, X ^ (Y*D)) :-
    \+ ( integer(B), B >= 0 ).
partial(/, _, X, Y, D, X mod Y #= 0, X // (Y*D + 1 - D)).
partial(msb, _, X, _, _, X #> 0, msb(max(X, 1))).
partial(lsb, _, X, _, _, X #> 0, lsb(max(X, 1))).
partial(popcount, _, X, _, _, X #>= 0, popcount(max(X, 0))).

operand(Expression, Owner, X) -->
    expression_cell(Expression, Owner, Cell),
    { variable(Cell, X) }.

new_truth(X, Cell) :-
    auxiliary(0, 1, Cell),
    variable(Cell, X).

                /* The propagators */

clpfd:propagate(one_holds(Literals), Self) -->
    { survey(Literals, none, State) },
    (   { State == several }
    ->  []
    ;   { State == holds }
    ->  { retire(Self),
          withdraw_literals(Literals)
        }
    ;   { State = one(literal(Truth, Value, _)),
          retire(Self)
        },
        fix(Truth, Value)
    ).
clpfd:propagate(connect(Table, A, B, C, OwnerA, OwnerB), Self) -->
    { possible_rows(A, 0b11110000, RowsA),
      possible_rows(B, 0b11001100, RowsB),
      possible_rows(C, 0b10101010, RowsC),
      Possible is RowsA /\ RowsB /\ RowsC,
      Rows is Table /\ Possible,
      Rows =\= 0
    },
    (   { Rows =:= Possible }
    ->  { retire(Self),
          withdraw_unless_fixed(A, OwnerA),
          withdraw_unless_fixed(B, OwnerB)
        }
    ;   follow_rows(A, 0b11110000, Rows),
        follow_rows(B, 0b11001100, Rows),
        follow_rows(C, 0b10101010, Rows)
    ).
