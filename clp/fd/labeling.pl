/*  Search: trying values for variables until all are fixed.

    A strategy is strategy(Selection, Order, Branching, Bound). Bound is `none`, or below(Cost)
    during branch and bound, when each node must improve on the best cost found so far.
*/

:- module(fd_labeling, [label/1, indomain/1, labeling/2]).

:- use_module(operators).
:- use_module(cell).
:- use_module(domain).
:- use_module(expression).
:- use_module(store).

%!  indomain(?X) is nondet.
%   X takes each value of its finite domain, ascending.

indomain(X) :-
    labeling([], [X]).

%!  label(+Vars) is nondet.
%   As labeling/2 with no options.

label(Vars) :-
    labeling([], Vars).

%!  labeling(+Options, +Vars) is nondet.
%   Vars, which have finite domains, take each combination of values that the constraints allow.
%   Options choose the next variable (leftmost, ff, ffc, min, max), the order of values (up, down)
%   and the branching (step, enum, bisect). With min(Expr) or max(Expr), the best come first.

labeling(Options, Vars) :-
    cells(Vars, Cells),
    all_finite(Cells),
    (   Options == []
    ->  search(Vars, strategy(leftmost, up, step, none))
    ;   read_options(Options, Strategy, Costs),
        optimise(Costs, Vars, Strategy)
    ).

all_finite([]).
all_finite([Cell|Cells]) :-
    bounds(Cell, Min, Max),
    (   integer(Min),
        integer(Max)
    ->  all_finite(Cells)
    ;   throw(error(instantiation_error, context(labeling/2, 'a variable has no finite domain')))
    ).

                /* Options */

read_options(Options, strategy(Selection, Order, Branching, none), Costs) :-
    (   is_list(Options)
    ->  Chosen = chosen(Selection, Order, Branching),
        read_each(Options, Options, Chosen, Costs)
    ;   must_be(list, Options)
    ),
    default(Selection, leftmost),
    default(Order, up),
    default(Branching, step).

read_each([], _, _, []).
read_each([Option|Later], Options, Chosen, Costs0) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   objective(Option, Cost)
    ->  Costs0 = [Cost|Costs]
    ;   option_kind(Option, Kind)
    ->  Costs0 = Costs,
        arg(Kind, Chosen, Earlier),
        (   var(Earlier)
        ->  Earlier = Option
        ;   Earlier == Option
        ->  domain_error(nonrepeating_labeling_options, Options)
        ;   domain_error(consistent_labeling_options, Options)
        )
    ;   domain_error(labeling_option, Option)
    ),
    read_each(Later, Options, Chosen, Costs).

objective(min(Expression), Expression).
objective(max(Expression), -(Expression)).

option_kind(leftmost, 1).
option_kind(ff, 1).
option_kind(ffc, 1).
option_kind(min, 1).
option_kind(max, 1).
option_kind(up, 2).
option_kind(down, 2).
option_kind(step, 3).
option_kind(enum, 3).
option_kind(bisect, 3).

default(Choice, Default) :-
    (   var(Choice)
    ->  Choice = Default
    ;   true
    ).

                /* Depth-first search */

% The search holds variables, not cells: a goal that it wakes may unify two of them.
search(Vars0, Strategy) :-
    Strategy = strategy(Selection, Order, Branching, Bound),
    improve(Bound),
    skip_integers(Vars0, Vars1),
    (   Vars1 = [First|Later]
    ->  select_variable(Selection, First, Later, X, Vars),
        cell(X, Cell),
        branch(Branching, Order, X, Cell),
        search(Vars, Strategy)
    ;   true
    ).

skip_integers([], []).
skip_integers([X|Xs], Vars) :-
    (   integer(X)
    ->  skip_integers(Xs, Vars)
    ;   Vars = [X|Xs]
    ).

select_variable(Selection, First, Later, X, [First|Free]) :-
    (   Selection == leftmost
    ->  X = First,
        Free = Later
    ;   rank(Selection, First, Rank),
        least_rank(Later, Selection, First, Rank, X, Free)
    ).

least_rank([], _, X, _, X, []).
least_rank([Y|Ys], Selection, Best, Least, X, Free) :-
    (   integer(Y)
    ->  least_rank(Ys, Selection, Best, Least, X, Free)
    ;   Free = [Y|Later],
        rank(Selection, Y, Rank),
        (   Rank < Least
        ->  least_rank(Ys, Selection, Y, Rank, X, Later)
        ;   Rank =:= Least,
            Selection == ffc,
            degree(Y, DegreeY),
            degree(Best, DegreeBest),
            DegreeY > DegreeBest
        ->  least_rank(Ys, Selection, Y, Rank, X, Later)
        ;   least_rank(Ys, Selection, Best, Least, X, Later)
        )
    ).

:- inline(rank/3).
rank(Selection, X, Rank) :-
    get_attr(X, clpfd, fd(Cell, _, _, _, _, _)),
    domain(Cell, Domain),
    (   Selection == min
    ->  Domain = dom(Rank, _, _)
    ;   Selection == max
    ->  Domain = dom(_, Max, _),
        Rank is -Max
    ;   domain_size(Domain, Rank)
    ).

branch(step, Order, X, Cell) :-
    bounds(Cell, Min, Max),
    (   Order == up
    ->  Value = Min
    ;   Value = Max
    ),
    (   assign(X, Cell, Value)
    ;   remove(Cell, Value, Events, Tail),
        settle(Events, Tail)
    ).
branch(enum, Order, X, Cell) :-
    domain(Cell, Domain),
    domain_intervals(Domain, Intervals),
    interval_value(Order, Intervals, Value),
    assign(X, Cell, Value).
branch(bisect, Order, X, Cell) :-
    bounds(Cell, Min, Max),
    (   Min == Max
    ->  X = Min
    ;   Middle is min((Min + Max) // 2, Max - 1),
        Next is Middle + 1,
        halves(Order, Min-Middle, Next-Max, Low-High),
        within(Cell, Low, High, Events, Tail),
        settle(Events, Tail)
    ).

% X = Value alone would do the same, by the longer way of the unification hook.
assign(X, Cell, Value) :-
    fix(Cell, Value, Events, Tail),
    settle(Events, Tail),
    X = Value.

interval_value(up, Intervals, Value) :-
    member(From-To, Intervals),
    between(From, To, Value).
interval_value(down, Intervals, Value) :-
    reverse(Intervals, Descending),
    member(From-To, Descending),
    between(From, To, Mirrored),
    Value is From + To - Mirrored.

halves(up, Lower, Upper, Half) :-
    ( Half = Lower ; Half = Upper ).
halves(down, Lower, Upper, Half) :-
    ( Half = Upper ; Half = Lower ).

                /* Branch and bound */

optimise([], Vars, Strategy) :-
    search(Vars, Strategy).
optimise([Expression|Expressions], Vars, Strategy) :-
    post_constraint(clpfd:(Cost #= Expression), compare_sides(=, Cost, Expression)),
    by_rising_cost(Cost, Vars, Strategy),
    optimise(Expressions, Vars, Strategy).

% Fixes Cost at its least value and, on backtracking, at each higher one that a solution has.
by_rising_cost(Cost, Vars, Strategy) :-
    least_cost(Cost, Vars, Strategy, Least),
    (   Cost = Least
    ;   Higher is Least + 1,
        cell(Cost, Cell),
        at_least(Cell, Higher, Events, Tail),
        settle(Events, Tail),
        by_rising_cost(Cost, Vars, Strategy)
    ).

% The best cost has to outlast backtracking, so it is a global variable. A goal that the search
% wakes may run a search of its own, which puts the outer value back.
least_cost(Cost, Vars, strategy(Selection, Order, Branching, _), Least) :-
    (   nb_current(fd_cost_limit, Outer)
    ->  true
    ;   Outer = none
    ),
    Unlimited is inf,
    setup_call_cleanup(nb_setval(fd_cost_limit, Unlimited),
                       lower_limit(Cost, Vars, strategy(Selection, Order, Branching, below(Cost)),
                                   Limit),
                       nb_setval(fd_cost_limit, Outer)),
    integer(Limit),
    Least is Limit + 1.

lower_limit(Cost, Vars, Strategy, Limit) :-
    forall(search(Vars, Strategy), note_cost(Cost)),
    nb_getval(fd_cost_limit, Limit).

note_cost(Cost) :-
    (   integer(Cost)
    ->  Limit is Cost - 1,
        nb_setval(fd_cost_limit, Limit)
    ;   throw(error(instantiation_error,
                    context(labeling/2, 'labeling the variables does not fix the objective')))
    ).

improve(none).
improve(below(Cost)) :-
    nb_getval(fd_cost_limit, Limit),
    cell(Cost, Cell),
    at_most(Cell, Limit, Events, Tail),
    settle(Events, Tail).
