/*  automaton/3,8: sequences that a finite automaton accepts.

    This needs no propagator of its own. Each step of the run gets a hidden variable for its arc
    and one for the state that it leads to, and a table ties them to the letter.
*/

:- module(fd_automaton, [automaton/3, automaton/8]).

:- use_module(cell).
:- use_module(expression).
:- use_module(linear).
:- use_module(store).
:- use_module(table).

%!  automaton(+Letters, +Nodes, +Arcs) is semidet.
%   Letters spell a path along Arcs, which are arc(From, Integer, To), from a source(Node) in Nodes
%   to a sink(Node) in Nodes.

automaton(Letters, Nodes, Arcs) :-
    machine(Nodes, Arcs, [], Machine, _),
    post_constraint(clpfd:automaton(Letters, Nodes, Arcs), accepts(Machine, Letters)).

%!  automaton(?Items, ?Template, +Letters, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%   As automaton/3, with the variables Counters going from Initials to Finals. An arc(From, Integer,
%   To, Exprs) gives their next values, in terms of Counters and of Template, which stands for the
%   current one of Items.

automaton(Items, Template, Letters, Nodes, Arcs, Counters, Initials, Finals) :-
    maplist(must_be(list), [Letters, Counters, Initials]),
    machine(Nodes, Arcs, Counters, Machine, PerCounter),
    same_length(Letters, Items),
    same_length(Initials, Finals),
    must_be_finite(Initials-PerCounter-Items, clpfd_expression),
    renamed(Template-Counters, PerCounter, Pattern),
    Shown = automaton(Items, Template, Letters, Nodes, Arcs, Counters, Initials, Finals),
    post_constraint(clpfd:Shown, counts(Machine, Letters, Pattern, Items, Initials, Finals)).

% A machine(Rows, Sources, Sinks) numbers the arcs and the states. A row is [Arc, From, Letter, To].
% PerCounter has, for each counter, its next value after each arc.
machine(Nodes, Arcs, Counters, machine(Rows, Sources, Sinks), PerCounter) :-
    maplist(must_be(list), [Nodes, Arcs]),
    must_be(ground, Nodes),
    maplist(arc_parts(Counters), Arcs, Edges, Updates),
    findall(State, state(Nodes, Edges, State), States0),
    sort(States0, States),
    findall([Arc, I, Letter, J],
            ( nth1(Arc, Edges, edge(From, Letter, To)),
              once(nth1(I, States, From)),
              once(nth1(J, States, To))
            ),
            Rows),
    findall([I], (member(source(State), Nodes), nth1(I, States, State)), Sources),
    findall([I], (member(sink(State), Nodes), nth1(I, States, State)), Sinks),
    transpose(Updates, PerCounter).

arc_parts(Counters, Arc, edge(From, Letter, To), Expressions) :-
    (   Arc = arc(From, Letter, To)
    ->  Expressions = Counters
    ;   Arc = arc(From, Letter, To, Expressions)
    ->  must_be(list, Expressions)
    ;   domain_error(automaton_arc, Arc)
    ),
    must_be(integer, Letter),
    must_be(ground, From-To).

state(Nodes, _, State) :-
    member(Node, Nodes),
    (   ( Node = source(State) ; Node = sink(State) )
    ->  true
    ;   domain_error(automaton_node, Node)
    ).
state(_, Edges, State) :-
    member(edge(From, _, To), Edges),
    member(State, [From, To]).

accepts(Machine, Letters, Owner) -->
    run(Machine, Letters, _, Owner).

run(machine(Rows, Sources, Sinks), Letters, Steps, Owner) -->
    { cells(Letters, _),
      hidden(First),
      foldl(step, Letters, Steps, First, Last)
    },
    tuples([[First]], Sources, Owner),
    tuples([[Last]], Sinks, Owner),
    tuples(Steps, Rows, Owner).

step(Letter, [Arc, From, Letter, To], From, To) :-
    hidden(Arc),
    hidden(To).

hidden(X) :-
    auxiliary(Cell),
    variable(Cell, X).

                /* Counters */

counts(Machine, Letters, Pattern, Items, Initials, Finals, Owner) -->
    run(Machine, Letters, Steps, Owner),
    foldl(value(Owner), Initials, Values),
    count(Items, Steps, Pattern, Values, Finals, Owner).

count([], [], _, Values, Finals, Owner) -->
    foldl(equal(Owner), Values, Finals).
count([Item|Items], [[Arc|_]|Steps], Own-PerCounter, Values, Finals, Owner) -->
    { renamed(Own, PerCounter, (Item-Values)-Choices) },
    foldl(choose(Arc, Owner), Choices, Next),
    count(Items, Steps, Own-PerCounter, Next, Finals, Owner).

% Only the variables of Own, which are the template and the counters, are renamed.
renamed(Own, Expressions, Copy) :-
    term_variables(Own, Local),
    term_variables(Local-Expressions, All),
    append(Local, Shared, All),
    copy_term_nat((Own-Expressions)-Shared, Fresh-Shared),
    Copy = Fresh.

choose(Arc, Owner, Expressions, Value) -->
    foldl(value(Owner), Expressions, Values),
    { hidden(Value) },
    element(Arc, Values, Value, Owner).

value(Owner, Expression, X) -->
    expression_cell(Expression, Owner, Cell),
    { variable(Cell, X) }.

equal(Owner, X, Y) -->
    { cells([X, Y], [A, B]) },
    linear(=, [1*A, -1*B], 0, Owner).
