/*  Adding equations to the tableau. Inequalities are added by bounds.pl, in the same way.

    Each nonterminal here fails if the constraints have no solution any more. It binds no variable,
    because other solvers would wake while the tableau is half changed. Instead it describes a list
    of events, which the caller acts on afterwards:

        fixed(Unknown)          only one value is left for it
        equal(Var, Twin)        two variables have the same value in every solution

    An equation is solved for one parameter, without regard to bounds. Any row that this puts
    outside its bounds loses them, and then gets them back one at a time, as if they were new. So
    the simplex method only ever has one bound to mend.
*/

:- module(linear_solver,
          [ equation//2,
            definition//4,
            fix//2,
            review//2,
            restore_bounds//1,
            admits/3,
            retire/1
          ]).

:- use_module(numbers).
:- use_module(store).
:- use_module(tableau).
:- use_module(twins).
:- autoload(simplex, [violates_bounds/1]).
:- autoload(bounds, [add_bound//3]).

%!  equation(+Terms, +Constant)// is semidet.
%   Adds Constant + Terms = 0. Terms is a list of t(Id, Coefficient, Unknown), in any order.

equation(Terms0, Constant0) -->
    { expand(Terms0, Constant0, Terms, Constant) },
    eliminate(Terms, Constant, source(Constant0, Terms0)).

%!  definition(+Terms, +Constant, +Owner, -Unknown)// is semidet.
%   A short cut for the commonest equation: Unknown is new, and equals Constant plus Terms. Fails
%   unless the equation is best solved for Unknown. A row with one parameter may have a larger
%   coefficient than choose_subject/3 allows: substituting it adds to one column only, so the digits
%   that it costs are lost once, and do not compound.

:- inline(definition/6).
definition(Terms0, Constant0, Owner, Unknown) -->
    { expand(Terms0, Constant0, Terms, Constant),
      Terms = [First|Others],
      (   Others == []
      ->  used_and_within(First, 10000)
      ;   all_used_and_within(Terms, 10)
      ),
      evaluate_sample(Terms, Constant, Sample),
      new_definition(Terms0, Constant0, Terms, Constant, Sample, Owner, Unknown),
      register(Terms, Unknown)
    },
    find_twin(Unknown).

all_used_and_within([], _).
all_used_and_within([Term|Terms], Limit) :-
    used_and_within(Term, Limit),
    all_used_and_within(Terms, Limit).

:- inline(used_and_within/2).
used_and_within(Term, Limit) :-
    Term = t(_, Coefficient, Parameter),
    uses(Parameter, Uses),
    Uses > 0,
    abs(Coefficient) =< Limit.

eliminate([], Constant, _) -->
    { compare_numbers(=, Constant, 0) }.
eliminate([Term|Others], Constant, Source) -->
    { Terms = [Term|Others],
      choose_subject(Others, Term, Chosen),
      Chosen = t(_, Coefficient, Subject),
      uses(Subject, Uses),
      keep_source(Subject, Source)
    },
    (   { Uses > 0,
          only_defines(Terms, Subject, Defined)
        }
    ->  { solve_for(Subject, Coefficient, Constant, Terms),
          remember(Subject)
        },
        introduce(Defined, Terms, Constant)
    ;   { solve_for(Subject, Coefficient, Constant, Terms),
          (   Uses == 0
          ->  Changed = []
          ;   refresh_dependants([Subject], Changed),
              dispel_doubt
          )
        },
        review([Subject|Changed], Loose),
        restore_bounds(Loose)
    ).

% An equation in which some parameter is new to the tableau says nothing about the others. So even
% if it is solved for another, no row can become constant or equal to another, and all can stay
% stale, provided that no bounds are at stake.
only_defines(Terms, Subject, Defined) :-
    bounds(Subject, none, none),
    watchers(Subject, []),
    first_unused(Terms, Defined).

first_unused([Term|Terms], Unused) :-
    Term = t(_, _, Parameter),
    (   uses(Parameter, 0)
    ->  Unused = Term
    ;   first_unused(Terms, Unused)
    ).

% The new parameter gets the sample that leaves all others valid. In a chain that grows
% exponentially, that cannot go on for ever.
introduce(t(_, Coefficient, Parameter), Terms, Constant) -->
    { evaluate_sample(Terms, Constant, Error),
      sample(Parameter, Old)
    },
    (   { abs(Error) < 1.0e100 * abs(Coefficient) }
    ->  { New is Old - Error / Coefficient },
        resampled(Parameter, New)
    ;   []
    ).

:- inline(resampled/4).
resampled(Unknown, Sample) -->
    { set_sample(Unknown, Sample),
      owner(Unknown, Owner)
    },
    (   { Owner == none }
    ->  []
    ;   find_twin(Unknown)
    ).

% The fewer rows mention the subject, the less work there is: that makes a chain of n equations cost
% about n. But dividing by a small coefficient magnifies rounding errors, so among floats only those
% within a tenth of the largest will do.
choose_subject([], Term, Term).
choose_subject([Second|Others], First, Subject) :-
    Terms = [First, Second|Others],
    First = t(_, Coefficient, _),
    (   float(Coefficient)
    ->  largest(Terms, Largest),
        Least is 0.1 * Largest
    ;   Least = 0
    ),
    Many is max_tagged_integer,
    least_used(Terms, Least, none, Many, 0, Subject).

least_used([], _, Best, _, _, Best).
least_used([Term|Terms], Least, Best0, Uses0, Seen, Best) :-
    Term = t(_, Coefficient, Parameter),
    uses(Parameter, Uses),
    (   Uses =< Uses0,
        abs(Coefficient) >= Least
    ->  Next is Seen + 1,
        (   Uses =:= Uses0,
            \+ breaks_tie(Terms, Seen)
        ->  least_used(Terms, Least, Best0, Uses0, Next, Best)
        ;   least_used(Terms, Least, Term, Uses, Next, Best)
        )
    ;   least_used(Terms, Least, Best0, Uses0, Seen, Best)
    ).

% In a running total, Sum1 = Sum0 + X, solving for Sum1 every time would make the rows ever longer,
% and nothing tells Sum1 from X. So a tie of the first two goes either way, by the length of the
% row.
breaks_tie(Terms, 1) :-
    length(Terms, Length),
    Length mod 2 =:= 1.

%!  review(+Changed, -Loose)// is semidet.
%   Looks at the unknowns whose rows an equation changed. Loose has the bounds taken from them.

review([], []) -->
    [].
review([Basic|Changed], Loose) -->
    { refresh(Basic),
      state(Basic, State),
      State = row(Constant, Terms)
    },
    (   { Terms == [] }
    ->  settle(Basic, Constant),
        { Loose = Rest }
    ;   { evaluate_sample(Terms, Constant, Sample),
          loosen(Basic, Terms, Loose, Rest)
        },
        resampled(Basic, Sample)
    ),
    review(Changed, Rest).

settle(Unknown, Value) -->
    { bounds(Unknown, Lower, Upper),
      (   Lower == none,
          Upper == none
      ->  true
      ;   admits(Lower, -1, Value),
          admits(Upper, 1, Value)
      ),
      set_key(Unknown, none)
    },
    [fixed(Unknown)].

%!  admits(+Bound, +Side, +Value) is semidet.
%   Value satisfies Bound, which is a lower one if Side is -1 and an upper one if it is 1.

admits(none, _, _).
admits(bound(Limit, Strictness), Side, Value) :-
    compare_numbers(Order, Value, Limit),
    within(Order, Side, Strictness).

within(<, 1, _).
within(=, _, weak).
within(>, -1, _).

% The bounds of a row with one parameter are better kept on that parameter.
:- inline(loosen/4).
loosen(Basic, Terms, Loose, Rest) :-
    bounds(Basic, Lower, Upper),
    (   Lower == none,
        Upper == none
    ->  Loose = Rest
    ;   (   Terms = [_]
        ;   violates_bounds(Basic)
        )
    ->  set_bound(Basic, -1, none),
        set_bound(Basic, 1, none),
        Loose = [loose(Basic, Lower, Upper)|Rest]
    ;   Loose = Rest
    ).

%!  restore_bounds(+Loose)// is semidet.
%   Puts back the bounds that review//2 took.

restore_bounds([]) -->
    [].
restore_bounds([loose(Unknown, Lower, Upper)|Loose]) -->
    add_bound(Lower, -1, Unknown),
    add_bound(Upper, 1, Unknown),
    restore_bounds(Loose).

%!  fix(+Unknown, +Value)// is semidet.
%   Adds Unknown = Value.

fix(Unknown, Value) -->
    { refresh(Unknown),
      state(Unknown, State),
      Minus is -Value,
      id(Unknown, Id),
      Own = [t(Id, 1, Unknown)]
    },
    (   { State = row(Constant0, Terms) }
    ->  { (   uses(Unknown, 0)
          ->  true
          ;   refresh_dependants([Unknown], _)
          ),
          set_state(Unknown, row(Value, [])),
          sum(Constant0, Minus, Constant)
        },
        settle(Unknown, Value),
        eliminate(Terms, Constant, source(Minus, Own))
    ;   eliminate(Own, Minus, source(Minus, Own))
    ).

%!  retire(+Unknown) is det.
%   Unknown stands for no variable any more. If nothing depends on it, its row is no longer kept up.

retire(Unknown) :-
    set_owner(Unknown, none),
    set_key(Unknown, none),
    (   \+ state(Unknown, at(_, _)),
        uses(Unknown, 0),
        bounds(Unknown, none, none)
    ->  set_state(Unknown, retired)
    ;   true
    ).
