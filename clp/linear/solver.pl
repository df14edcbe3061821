/*  Adding equations and bounds to the tableau.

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
            inequality//3,
            fix//2,
            new_basic/3,
            retire/1
          ]).

:- use_module(numbers).
:- use_module(store).
:- use_module(tableau).
:- use_module(twins).
:- autoload(simplex, [push/4, violates_bounds/1, value/2]).

% Equations

%!  equation(+Terms, +Constant)// is semidet.
%   Adds Constant + Terms = 0. Terms is a list of t(Id, Coefficient, Unknown), in any order.

equation(Terms0, Constant0) -->
    { expand(Terms0, Constant0, Terms, Constant) },
    eliminate(Terms, Constant).

eliminate([], Constant) -->
    { compare_numbers(=, Constant, 0) }.
eliminate([Term|Others], Constant) -->
    { Terms = [Term|Others],
      choose_subject(Term, Others, Chosen),
      Chosen = t(_, Coefficient, Subject),
      uses(Subject, Uses)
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
          ;   refresh_dependants([Subject], Changed)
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
    Defined = t(_, _, Parameter),
    member(Defined, Terms),
    uses(Parameter, 0),
    !.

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
:- inline(choose_subject/3).
choose_subject(First, Others, Subject) :-
    First = t(_, Coefficient, Newest),
    uses(Newest, Uses),
    (   Uses == 0,
        Limit is 10 * abs(Coefficient),
        used_and_small(Others, Limit)
    ->  Subject = First
    ;   Terms = [First|Others],
        (   float(Coefficient)
        ->  largest(Terms, Largest),
            Least is 0.1 * Largest
        ;   Least = 0
        ),
        Many is max_tagged_integer,
        least_used(Terms, Least, none, Many, 0, Subject)
    ).

used_and_small([], _).
used_and_small([t(_, Coefficient, Parameter)|Terms], Limit) :-
    uses(Parameter, Uses),
    Uses > 0,
    abs(Coefficient) =< Limit,
    used_and_small(Terms, Limit).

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

% Looks at each row that an equation changed.
review([], []) -->
    [].
review([Basic|Changed], Loose) -->
    { state(Basic, State),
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
      Minus is -Value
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
        eliminate(Terms, Constant)
    ;   { id(Unknown, Id) },
        eliminate([t(Id, 1, Unknown)], Minus)
    ).


% Inequalities

%!  inequality(+Terms, +Constant, +Strictness)// is semidet.
%   Adds Constant + Terms < 0 if Strictness is `strict`, and =< 0 if it is `weak`.

inequality(Terms0, Constant0, Strictness) -->
    (   { Terms0 = [t(_, Coefficient, _)],
          Coefficient =\= 0
        }
    ->  bound_row(Terms0, Constant0, 1, bound(0, Strictness))
    ;   { expand(Terms0, Constant0, Terms, Constant) },
        bound_row(Terms, Constant, 1, bound(0, Strictness))
    ).

% Constant + Terms has Bound on Side.
bound_row([], Constant, Side, Bound) -->
    { admits(Bound, Side, Constant) }.
bound_row([Term|Others], Constant, Side, bound(Limit0, Strictness)) -->
    { Minus is -Constant,
      sum(Limit0, Minus, Limit1)
    },
    (   { Others == [] }
    ->  { Term = t(_, Coefficient, Unknown),
          quotient(Limit1, Coefficient, Limit),
          OwnSide is Side * truncate(sign(Coefficient))
        },
        add_bound(bound(Limit, Strictness), OwnSide, Unknown)
    ;   { Bound = bound(Limit1, Strictness),
          slack([Term|Others], 0, Slack),
          set_bound(Slack, Side, Bound),
          define(Slack, 0, [Term|Others])
        },
        enforce(Slack, Side, Bound)
    ).

add_bound(none, _, _) -->
    [].
add_bound(bound(Limit, Strictness), Side, Unknown) -->
    { Bound = bound(Limit, Strictness),
      refresh(Unknown),
      state(Unknown, State),
      bound(Unknown, Side, Old)
    },
    (   { State = row(Constant, Terms),
          Terms \= [_, _|_]
        }
    ->  bound_row(Terms, Constant, Side, Bound)
    ;   { at_least_as_tight(Old, Side, Bound) }
    ->  []
    ;   { install_bound(Unknown, Side, Bound) },
        enforce(Unknown, Side, Bound)
    ).

at_least_as_tight(bound(OldLimit, OldStrictness), Side, bound(Limit, Strictness)) :-
    (   OldStrictness == strict
    ->  admits(bound(Limit, weak), Side, OldLimit)
    ;   admits(bound(Limit, Strictness), Side, OldLimit)
    ).

% With its first bound, a basic unknown becomes a watcher of its parameters.
install_bound(Unknown, Side, Bound) :-
    (   bounds(Unknown, none, none),
        state(Unknown, row(_, Terms))
    ->  set_bound(Unknown, Side, Bound),
        register(Terms, Unknown)
    ;   set_bound(Unknown, Side, Bound)
    ).

% If Unknown can touch its new bound but not get inside it, each parameter of its row must stay on
% the bound that stops it.
enforce(Unknown, Side, Bound) -->
    { Direction is -Side,
      push(Unknown, Direction, Bound, Outcome)
    },
    (   { Outcome == reached }
    ->  []
    ;   { Outcome = stuck(Terms),
          value(Unknown, Best),
          admits(Bound, Side, Best),
          maplist(pin, Terms, Pinned),
          refresh_dependants(Pinned, Changed)
        },
        review(Pinned, []),
        review(Changed, Loose),
        restore_bounds(Loose)
    ).

pin(t(Id, _, Parameter), Parameter) :-
    state(Parameter, at(Limit, _)),
    Minus is -Limit,
    solve_for(Parameter, 1, Minus, [t(Id, 1, Parameter)]).


% Unknowns without a variable

%!  new_basic(+Terms, +Constant, -Basic) is det.
%   Basic is a new unknown with this row, which is not empty.

new_basic(Terms, Constant, Basic) :-
    slack(Terms, Constant, Basic),
    define(Basic, Constant, Terms).

slack(Terms, Constant, Slack) :-
    evaluate_sample(Terms, Constant, Sample),
    new_unknown(Sample, none, Slack),
    set_sample(Slack, Sample).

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
