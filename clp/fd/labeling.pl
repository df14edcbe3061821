/*  Search: trying values for variables until all are fixed.

    A strategy is strategy(Selection, Order, Branching, Bound). Bound is `none`, or below(Cost)
    during branch and bound, when each node must improve on the best cost found so far.

    The search holds variables and not cells, because propagation may unify two of them, and then
    one cell is given up.
*/

:- module(fd_labeling, [label/1, indomain/1, labeling/2]).

:- use_module(library(domains)).
:- use_module(operators).
:- use_module(cell).
:- use_module(domain).
:- use_module(loop).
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
%   Options choose the next variable (leftmost, ff, ffc, min, max, random_variable(Seed)), the order
%   of values (up, down, random_value(Seed)) and the branching (step, enum, bisect). With min(Expr)
%   or max(Expr), the best come first.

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
        sow(Option),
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
option_kind(random_variable(_), 1).
option_kind(up, 2).
option_kind(down, 2).
option_kind(random_value(_), 2).
option_kind(step, 3).
option_kind(enum, 3).
option_kind(bisect, 3).

sow(Option) :-
    (   ( Option = random_variable(Seed) ; Option = random_value(Seed) )
    ->  must_be(integer, Seed),
        set_random(seed(Seed))
    ;   true
    ).

default(Choice, Default) :-
    (   var(Choice)
    ->  Choice = Default
    ;   true
    ).

                /* Depth-first search */

search(Vars, Strategy) :-
    Strategy = strategy(_, _, _, Bound),
    (   Bound == none
    ->  true
    ;   improve(Bound)
    ),
    next_choice(Vars, Strategy).

next_choice([], _).
next_choice([X|Later], Strategy) :-
    (   integer(X)
    ->  next_choice(Later, Strategy)
    ;   Strategy = strategy(Selection, Order, Branching, _),
        cell(X, First),
        (   Selection == leftmost
        ->  Cell = First,
            Free = Later
        ;   rank(Selection, First, Rank),
            least_rank(Later, Selection, First, Rank, Cell, Free)
        ),
        branch(Branching, Order, Cell),
        search([X|Free], Strategy)
    ).

least_rank([], _, Best, _, Best, []).
least_rank([X|Vars], Selection, Best0, Least, Best, Free) :-
    (   integer(X)
    ->  least_rank(Vars, Selection, Best0, Least, Best, Free)
    ;   Free = [X|Later],
        get_attr(X, clpfd, Cell),
        rank(Selection, Cell, Rank),
        (   Rank < Least
        ->  least_rank(Vars, Selection, Cell, Rank, Best, Later)
        ;   Rank =:= Least,
            Selection == ffc
        ->  more_constrained(Best0, Cell, Best1),
            least_rank(Vars, Selection, Best1, Least, Best, Later)
        ;   least_rank(Vars, Selection, Best0, Least, Best, Later)
        )
    ).

:- inline(rank/3).
rank(Selection, Cell, Rank) :-
    domain(Cell, Domain),
    (   compound(Selection)
    ->  Rank is random(1 << 30)
    ;   Selection == min
    ->  Domain = dom(Rank, _, _)
    ;   Selection == max
    ->  Domain = dom(_, Max, _),
        Rank is -Max
    ;   domain_size(Domain, Rank)
    ).

more_constrained(First, Second, Winner) :-
    maplist(pending_constraints, [First, Second], Constraints),
    maplist(length, Constraints, [FirstDegree, SecondDegree]),
    (   SecondDegree > FirstDegree
    ->  Winner = Second
    ;   Winner = First
    ).

branch(step, Order, Cell) :-
    bounds(Cell, Min, Max),
    (   Order == up
    ->  Value = Min
    ;   Order == down
    ->  Value = Max
    ;   domain(Cell, Domain),
        random_value(Domain, Value)
    ),
    (   assign(Cell, Value)
    ;   remove(Cell, Value, Events, Tail),
        settle(Events, Tail)
    ).
branch(enum, Order, Cell) :-
    domain(Cell, Domain),
    each_value(Order, Domain, Value),
    assign(Cell, Value).
branch(bisect, Order, Cell) :-
    bounds(Cell, Min, Max),
    (   Min == Max
    ->  assign(Cell, Min)
    ;   Middle is min((Min + Max) // 2, Max - 1),
        Next is Middle + 1,
        halves(Order, Min-Middle, Next-Max, Low-High),
        within(Cell, Low, High, Events, Tail),
        settle(Events, Tail)
    ).

% The last line matters when the search runs in a woken goal, before a fixed cell's variable has
% been bound.
:- inline(assign/2).
assign(Cell, Value) :-
    fix(Cell, Value, Events, Tail),
    settle(Events, Tail),
    variable(Cell, Value).

each_value(up, Domain, Value) :-
    domain_intervals(Domain, Intervals),
    member(From-To, Intervals),
    between(From, To, Value).
each_value(down, Domain, Value) :-
    domain_negation(Domain, Negated),
    each_value(up, Negated, Opposite),
    Value is -Opposite.
each_value(random_value(Seed), Domain, Value) :-
    random_value(Domain, Chosen),
    (   Value = Chosen
    ;   domain_without(Domain, Chosen, Chosen, Others),
        each_value(random_value(Seed), Others, Value)
    ).

random_value(Domain, Value) :-
    domain_size(Domain, Size),
    domain_intervals(Domain, Intervals),
    Skip is random(Size),
    value_after(Intervals, Skip, Value).

value_after([From-To|Intervals], Skip, Value) :-
    (   From + Skip =< To
    ->  Value is From + Skip
    ;   Fewer is Skip - (To - From + 1),
        value_after(Intervals, Fewer, Value)
    ).

halves(up, Lower, Upper, Half) :-
    ( Half = Lower ; Half = Upper ).
halves(down, Lower, Upper, Half) :-
    ( Half = Upper ; Half = Lower ).
halves(random_value(_), Lower, Upper, Half) :-
    random_member(Order, [up, down]),
    halves(Order, Lower, Upper, Half).

                /* Branch and bound */

optimise([], Vars, Strategy) :-
    search(Vars, Strategy).
optimise([Expression|Expressions], Vars, Strategy) :-
    clpfd:(Cost #= Expression),
    by_rising_cost(Cost, Vars, Strategy),
    optimise(Expressions, Vars, Strategy).

% Fixes Cost at its least value and, on backtracking, at each higher one that a solution has.
by_rising_cost(Cost, Vars, Strategy) :-
    least_cost(Cost, Vars, Strategy, Least),
    (   Cost = Least
    ;   Higher is Least + 1,
        Top is inf,
        confine(Cost, Higher, Top),
        by_rising_cost(Cost, Vars, Strategy)
    ).

% Solutions may improve by very little each. So if there are many, the range that is left is halved.
least_cost(Cost, Vars, Strategy, Least) :-
    cell(Cost, Cell),
    bounds(Cell, Min, _),
    descend(Cost, Vars, Strategy, Best, Proven),
    (   Proven == true
    ->  Least = Best
    ;   (   integer(Min)
        ->  Middle is (Min + Best - 1) div 2
        ;   Middle is Best - abs(Best) - 1
        ),
        (   least_within(Min, Middle, Cost, Vars, Strategy, Lower)
        ->  Least = Lower
        ;   Above is Middle + 1,
            least_within(Above, Best, Cost, Vars, Strategy, Least)
        )
    ).

least_within(Low, High, Cost, Vars, Strategy, Least) :-
    findall(Found,
            ( confine(Cost, Low, High), least_cost(Cost, Vars, Strategy, Found) ),
            [Least]).

% Best is the cost of the last of a series of ever better solutions. It has to outlast backtracking,
% so it is kept in a global variable. A goal that the search wakes may run a search of its own,
% which puts the outer value back.
descend(Cost, Vars, strategy(Selection, Order, Branching, _), Best, Proven) :-
    (   nb_current(fd_cost_limit, Outer)
    ->  true
    ;   Outer = none
    ),
    Unlimited is inf,
    Strategy = strategy(Selection, Order, Branching, below(Cost)),
    setup_call_cleanup(nb_setval(fd_cost_limit, Unlimited),
                       lower_limit(Cost, Vars, Strategy, Limit, Proven),
                       nb_setval(fd_cost_limit, Outer)),
    integer(Limit),
    Best is Limit + 1.

lower_limit(Cost, Vars, Strategy, Limit, Proven) :-
    (   \+ call_nth(( search(Vars, Strategy), note_cost(Cost) ), 100)
    ->  Proven = true
    ;   Proven = false
    ),
    nb_getval(fd_cost_limit, Limit).

note_cost(Cost) :-
    (   integer(Cost)
    ->  Limit is Cost - 1,
        nb_setval(fd_cost_limit, Limit)
    ;   throw(error(instantiation_error,
                    context(labeling/2, 'labeling the variables does not fix the objective')))
    ).

improve(below(Cost)) :-
    nb_getval(fd_cost_limit, Limit),
    Bottom is -inf,
    confine(Cost, Bottom, Limit).

confine(X, Low, High) :-
    cell(X, Cell),
    within(Cell, Low, High, Events, Tail),
    settle(Events, Tail).
