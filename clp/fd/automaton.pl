/*  automaton/3,8: sequences that a finite automaton accepts.

    This needs no propagator of its own. Each step of the run gets a variable for its arc and one
    for the state that it leads to, and a table ties them to the letter.
*/

:- module(fd_automaton, [automaton/3, automaton/8]).

:- use_module(operators).
:- use_module(table).

%!  automaton(+Letters, +Nodes, +Arcs) is semidet.
%   Letters spell a path along Arcs, which are arc(From, Integer, To), from a source(Node) in Nodes
%   to a sink(Node) in Nodes.

automaton(Letters, Nodes, Arcs) :-
    automaton(Letters, _, Letters, Nodes, Arcs, [], [], _).

%!  automaton(?Items, ?Template, +Letters, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%   As automaton/3, with the variables Counters going from Initials to Finals. An arc(From, Integer,
%   To, Exprs) gives their next values, in terms of Counters and of Template, which stands for the
%   current one of Items.

automaton(Items, Template, Letters, Nodes, Arcs, Counters, Initials, Finals) :-
    maplist(must_be(list), [Letters, Nodes, Arcs, Counters, Initials]),
    must_be(ground, Nodes),
    maplist(arc_parts(Counters), Arcs, Edges, Updates),
    findall(State, state(Nodes, Edges, State), States0),
    sort(States0, States),
    findall([Arc, I, Letter, J],
            ( nth1(Arc, Edges, edge(From, Letter, To)),
              nth1(I, States, From),
              nth1(J, States, To)
            ),
            Rows),
    foldl(step, Letters, Steps, First, Last),
    end_state(source, Nodes, States, First),
    end_state(sink, Nodes, States, Last),
    tuples_in(Steps, Rows),
    same_length(Letters, Items),
    transpose(Updates, PerCounter),
    foldl(count(Template-Counters-PerCounter), Items, Steps, Initials, Finals).

arc_parts(Counters, Arc, edge(From, Letter, To), Expressions) :-
    (   Arc = arc(From, Letter, To)
    ->  Expressions = Counters
    ;   Arc = arc(From, Letter, To, Expressions)
    ->  must_be(list, Expressions)
    ;   domain_error(automaton_arc, Arc)
    ),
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

step(Letter, [_, From, Letter, To], From, To).

end_state(Kind, Nodes, States, Number) :-
    findall([I], (member(Node, Nodes), Node =.. [Kind, State], nth1(I, States, State)), Rows),
    tuples_in([[Number]], Rows).

% Only the variables of the template and the counters are renamed for each step.
count(Pattern, Item, [Arc|_], Values, Next) :-
    Pattern = Template-Counters-PerCounter,
    term_variables(Template-Counters, Own),
    term_variables(Own-PerCounter, All),
    append(Own, Shared, All),
    copy_term_nat(Pattern-Shared, Item-Values-Choices-Shared),
    maplist(choose(Arc), Choices, Next).

choose(Arc, Expressions, Value) :-
    maplist(clpfd:(#=), Values, Expressions),
    element(Arc, Values, Value).
