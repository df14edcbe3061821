/*  The records of one constraint transformation. They live on the heap and change by setarg/3.

    A definition introduces a new predicate, Name(Arguments) <=> Literals, where Arguments are the
    variables and PSTs in Literals. Name stays unbound until the predicate is shown. Its state is

        new         not unfolded yet
        open        unfolded into clauses, of which none is known to have a solution
        proven      some clause has a solution
        failed      none has

    A clause of it has the body body(Arguments, Literals, Calls, Waiting), and the state

        raw         not modular: Literals are as unfolding left them
        open        Literals are folded into Calls, the argument lists of the definitions that are
                    its callees, and into Waiting, the literals that cannot be unfolded
        proven      all its callees are proven
        failed      one of them has failed

    A definition has `spent` the variables of the chain of definitions that led to it, which %M
    bounds. The run holds the table of definitions, and a budget of variables for all the chains.
*/

:- module(cup_definitions,
          [ new_run/1,
            new_clause/4,
            find_definition/6,
            field/3,
            set_field/3,
            add_to_field/3,
            live_clauses/2,
            definition_name/2,
            definition_body/3
          ]).

:- use_module('../pst/graph').
:- use_module(settings).
:- use_module(terms).
:- autoload(generated, [fresh_name/1]).

% Both kinds of record start with their number and their state.
position(number, 1).
position(state, 2).
% definition(Number, State, Name, Arguments, Literals, Clauses, Proofs, Pass, Spent)
position(name, 3).
position(arguments, 4).
position(literals, 5).
position(clauses, 6).
position(proofs, 7).
position(pass, 8).
position(spent, 9).
% clause(Number, State, Body, Callees)
position(body, 3).
position(callees, 4).
% run(Number, State, Table, Definitions, Budget, Progress, CutOff, Pass, Traced, RootSize,
%     LastSearch)
position(table, 3).
position(definitions, 4).
position(budget, 5).
position(progress, 6).
position(cut_off, 7).
position(traced, 9).
position(root_size, 10).
position(last_search, 11).

%!  field(+Name, +Record, ?Value) is semidet.
%   The field Name of a run, definition or clause has this Value.

field(Name, Record, Value) :-
    position(Name, Position),
    arg(Position, Record, Value).

%!  set_field(+Name, +Record, +Value) is det.
%   Changes a field, until backtracking.

set_field(Name, Record, Value) :-
    position(Name, Position),
    setarg(Position, Record, Value).

%!  add_to_field(+Name, +Record, +Amount) is det.
%   Adds Amount to a field that is a number.

add_to_field(Name, Record, Amount) :-
    field(Name, Record, Old),
    New is Old + Amount,
    set_field(Name, Record, New).

%!  new_run(-Run) is det.
%   Run has no definitions yet.

new_run(Run) :-
    empty_assoc(Table),
    once(setting(variable_bound, Bound)),
    Budget is max(5000, Bound),
    (   tracing_transformation
    ->  Traced = true
    ;   Traced = false
    ),
    Run = run(0, running, Table, [], Budget, false, false, 0, Traced, 0, none).

next_record_number(Run, Number) :-
    add_to_field(number, Run, 1),
    field(number, Run, Number).

%!  new_clause(+Run, +Arguments, +Literals, -Clause) is det.
%   Clause is a raw clause.

new_clause(Run, Arguments, Literals, Clause) :-
    next_record_number(Run, Number),
    Clause = clause(Number, raw, body(Arguments, Literals, [], []), []).

%!  find_definition(+Run, +Spent, +Literals, -Definition, -Arguments, -How) is det.
%   Calling Definition with Arguments means the same as Literals. How is `fold` if the run had a
%   definition of a variant of Literals, in any order, and `integrate` if one had to be made,
%   at the end of a chain that has Spent so many variables.

find_definition(Run, Spent, Literals, Definition, Arguments, How) :-
    key(Literals, LiveKey),
    charge_for_growth(Run, LiveKey, Size),
    copy_term_nat(LiveKey, Key),
    term_hash(Key, Hash),
    field(table, Run, Table0),
    (   field(budget, Run, Budget),
        Budget >= 0,                            % a run that is over has no use for folding
        get_assoc(Size-Hash, Table0, Bucket)
    ->  true
    ;   Bucket = []
    ),
    (   member(entry(Known, Parameters, Definition), Bucket),
        Known =@= Key
    ->  How = fold,
        copy_term(Known-Parameters, LiveKey-Arguments)
    ;   How = integrate,
        term_variables(Literals, Arguments),
        new_definition(Run, Spent, Arguments, Literals, Definition),
        copy_term_nat(LiveKey-Arguments, Known-Parameters),
        put_assoc(Size-Hash, Table0, [entry(Known, Parameters, Definition)|Bucket], Table),
        set_field(table, Run, Table)
    ).

% The features of the PSTs are part of the key: p({a/1}) does not fold with p({}).
key(Literals, Sorted-Nodes) :-
    (   Literals = [_]
    ->  Sorted = Literals
    ;   map_list_to_pairs(shape, Literals, Shaped),
        keysort(Shaped, SortedPairs),
        pairs_values(SortedPairs, Sorted)
    ),
    deep_variables(Sorted, Variables),
    pst_nodes(Variables, Nodes).

shape(Literal, Hash) :-
    copy_term_nat(Literal, Plain),
    term_hash(Plain, Hash).

% A transformation can also run away with few variables and ever larger terms. So every 64 subterms
% by which Key exceeds the original constraint cost as much as a variable.
charge_for_growth(Run, Key, Size) :-
    field(budget, Run, Budget),
    field(root_size, Run, RootSize),
    (   acyclic_term(Key)
    ->  Limit is RootSize + 64 * (Budget + 2),
        count_subterms(Limit, Key, Size)
    ;   Size = 1
    ),
    (   RootSize =:= 0
    ->  set_field(root_size, Run, Size)
    ;   Cost is -(max(0, Size - RootSize) // 64),
        add_to_field(budget, Run, Cost)
    ).

% A definition counts for ten variables at most, since one step changes few of a long constraint's.
new_definition(Run, SpentBefore, Arguments, Literals, Definition) :-
    length(Arguments, Count),
    Spent is SpentBefore + max(1, min(Count, 10)),
    Cost is SpentBefore - Spent,
    add_to_field(budget, Run, Cost),
    next_record_number(Run, Number),
    Definition = definition(Number, new, _, Arguments, Literals, [], 0, 0, Spent),
    field(definitions, Run, Definitions),
    set_field(definitions, Run, [Definition|Definitions]).

%!  definition_name(+Definition, -Name) is det.
%   Name is that of Definition, which gets the next free one if it has none yet.

definition_name(Definition, Name) :-
    field(name, Definition, Name),
    (   var(Name)
    ->  fresh_name(Name)
    ;   true
    ).

%!  definition_body(+Definition, ?Arguments, -Literals) is det.
%   Literals is what a call of Definition with Arguments stands for.

definition_body(Definition, Arguments, Literals) :-
    field(arguments, Definition, Parameters),
    field(literals, Definition, Body),
    copy_term(Parameters-Body, Arguments-Literals).

%!  live_clauses(+Definition, -Clauses) is det.
%   Clauses are those of Definition that may have a solution.

live_clauses(Definition, Clauses) :-
    field(clauses, Definition, All),
    exclude(has_failed, All, Clauses).

has_failed(Clause) :-
    (   field(state, Clause, failed)
    ->  true
    ;   field(callees, Clause, Callees),
        member(Callee, Callees),
        field(state, Callee, failed)
    ).
