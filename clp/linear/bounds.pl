/*  Adding inequalities to the tableau.

    An inequality becomes a bound: on its unknown if it has only one, and otherwise on a new slack
    unknown that stands for its left side. The nonterminals describe the events of solver.pl.
*/

:- module(linear_bounds, [inequality//3, add_bound//3, new_basic/3]).

:- use_module(numbers).
:- use_module(store).
:- use_module(tableau).
:- use_module(twins).
:- use_module(simplex).
:- use_module(solver).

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
          register([Term|Others], Slack)
        },
        enforce(Slack, Side, Bound)
    ).

%!  add_bound(+Bound, +Side, +Unknown)// is semidet.
%   Adds Bound, which may be `none`, on that Side of Unknown.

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

%!  new_basic(+Terms, +Constant, -Basic) is det.
%   Basic is a new unknown with this row, which is not empty.

new_basic(Terms, Constant, Basic) :-
    slack(Terms, Constant, Basic),
    register(Terms, Basic).

slack(Terms, Constant, Slack) :-
    evaluate_sample(Terms, Constant, Sample),
    new_unknown(row(Constant, Terms), Sample, none, Slack).
