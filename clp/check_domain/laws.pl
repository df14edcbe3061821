/*  The laws of a constraint domain, each as a family of trials.

        trial(Steps, Checks, Grounds)

    Steps is a query that ends with every variable bound. A step is goal(Goal), or undone(Goals) for
    a branch that is tried and then failed out of. The query should succeed exactly when all the
    ground goals Grounds do, and then the steps Checks should succeed after it.

    Every choice in making a trial goes through pick/3. So the same clauses enumerate all trials, or
    draw one at random where there are too many.
*/

:- module(check_domain_laws, [law/2, law_of_size/2, trial/6]).

%!  law(?Name, ?Statement) is nondet.
%   The laws, each with the words that a report uses for it.

law(posting,      'a constraint means the same before and after its variables are bound').
law(aliasing,     'unifying two variables keeps the constraints of both').
law(unification,  'one unification equals the same bindings made in turn').
law(order,        'the order of constraints and bindings does not matter').
law(backtracking, 'a branch that has failed leaves nothing behind').
law(residuals,    'residual goals have the same solutions, and looking at them changes nothing').
law(coexistence,  'freeze/2 and dif/2 on the same variables stay in force, as does the domain').

%!  law_of_size(+Size, -Law) is nondet.
%   Law has trials of Size. A fault often breaks several laws, so those with the plainest queries
%   come first and take the blame.

law_of_size(size(Constraints, Variables), Law) :-
    (   Constraints =:= 1
    ->  member(Law, [posting, aliasing, unification, order, backtracking, residuals]),
        (   Law == order
        ->  Variables > 1
        ;   true
        )
    ;   member(Law, [order, aliasing, unification, backtracking, residuals, coexistence])
    ),
    (   memberchk(Law, [aliasing, unification])
    ->  Variables > 1
    ;   true
    ).

%!  trial(+Law, +Size, +Templates, +Values, +Limit, -Trial) is nondet.
%   Trial tests Law with copies of Templates, as many and on as many variables as Size says. Gives
%   all such trials if there are at most Limit, and otherwise the first Limit and as many random
%   draws.

trial(Law, Size, Templates, Values, Limit, Trial) :-
    call_nth(make_trial(Law, all, Size, Templates, Values, Next), Count),
    (   Count =< Limit
    ->  Trial = Next
    ;   !,
        nb_setval(check_domain_seed, 1),
        between(1, Limit, _),
        make_trial(Law, random, Size, Templates, Values, Trial)
    ).

make_trial(Law, Mode, size(Constraints, Variables), Templates, Values, Trial) :-
    length(Goals, Constraints),
    length(Vars, Variables),
    pick_goals(Law, Mode, Templates, Values, Vars, Goals),
    query(Law, Mode, Goals, Vars, Values, Query, Meant, Assignment),
    maplist(step, Query, Steps),
    maplist(check, Assignment, Checks),
    copy_term(Meant-Assignment, Grounds-Bindings),
    maplist(call, Bindings),
    Trial = trial(Steps, Checks, Grounds).

step(Item, Step) :-
    (   Item = undone_branch(Goals)
    ->  Step = undone(Goals)
    ;   Step = goal(Item)
    ).

check(Var = Value, goal(Var == Value)).


% The laws

% query(+Law, +Mode, +Goals, +Vars, +Values, -Query, -Meant, -Assignment)
% Query should come to the same as the goals Meant under Assignment, a list of Var = Value.
query(posting, Mode, Goals, Vars, Values, Query, Goals, Assignment) :-
    assignment(Vars, Mode, Values, Assignment),
    split(Assignment, Mode, Before, After),
    append([Before, Goals, After], Query).
query(backtracking, Mode, Goals, Vars, Values, Query, Kept, Assignment) :-
    length(Goals, Count),
    pick_between(Mode, 0, Count, Dropped),
    length(Posts, Dropped),
    append(Kept, Posts, Goals),
    some_bindings(Vars, Mode, Values, Bindings),
    append(Posts, Bindings, Tried),
    Tried \== [],
    assignment(Vars, Mode, Values, Assignment),
    append(Kept, [undone_branch(Tried)|Assignment], Query).
query(aliasing, Mode, Goals, Vars, Values, Query, Goals, Assignment) :-
    aliases(Vars, Mode, Aliases),
    interleave(Goals, Aliases, Mode, Start),
    aliased_assignment(Vars, Aliases, Mode, Values, Bindings, Assignment),
    append(Start, Bindings, Query).
query(unification, Mode, Goals, Vars, Values, Query, Goals, Assignment) :-
    optional_aliases(Vars, Mode, Aliases),
    aliased_assignment(Vars, Aliases, Mode, Values, Bindings, Assignment),
    interleave(Aliases, Bindings, Mode, Equations),
    maplist(sides, Equations, Lefts, Rights),
    append(Goals, [Lefts = Rights], Query).
query(order, Mode, Goals, Vars, Values, Query, Goals, Assignment) :-
    shuffle(Vars, Mode, Shuffled),
    assignment(Shuffled, Mode, Values, Assignment),
    interleave(Goals, Assignment, Mode, Query).
query(residuals, Mode, Goals, Vars, Values, Query, Meant, Assignment) :-
    optional_aliases(Vars, Mode, Aliases),
    aliased_assignment(Vars, Aliases, Mode, Values, Bindings, Original),
    split(Bindings, Mode, Before, After),
    After \== [],
    copy_term(Vars-Goals-After-Original, Copies-CopyGoals-CopyAfter-CopyAssignment),
    Look = copy_term(Vars, Copies, Residuals),
    pick(Mode, [ [Look, maplist(call, Residuals)|CopyAfter]-CopyGoals-CopyAssignment,
                 [Look|After]-Goals-Original
               ],
         End-Meant-Assignment),
    append([Goals, Aliases, Before, End], Query).
query(coexistence, Mode, [Guest|Goals], Vars, Values, Query, [Guest|Goals], Assignment) :-
    interleave([Guest], Goals, Mode, Posts),
    optional_aliases(Vars, Mode, Aliases),
    aliased_assignment(Vars, Aliases, Mode, Values, Bindings, Assignment),
    append([Posts, Aliases, Bindings], Query).

sides(Left = Right, Left, Right).


% The parts of a query

% The goals use all of Vars between them, and no goal uses one twice: that is aliasing. Variables
% are brought into use from left to right, since the other ways only rename them.
pick_goals(Law, Mode, Templates, Values, Vars, [First|Goals]) :-
    (   Law == coexistence
    ->  findall(Guest, guest(Values, Guest), FirstTemplates)
    ;   FirstTemplates = Templates
    ),
    pick_goal(Mode, FirstTemplates, First, []-Vars, Supply),
    foldl(pick_goal(Mode, Templates), Goals, Supply, _-[]).

guest(Values, Guest) :-
    member(Value, Values),
    member(Guest, [dif(_, Value), freeze(X, dif(X, Value))]).
guest(_, dif(_, _)).
guest(_, freeze(X, dif(X, _))).

pick_goal(Mode, Templates, Goal, Supply0, Supply) :-
    pick(Mode, Templates, Template),
    copy_term(Template, Goal),
    term_variables(Goal, Holes),
    Supply0 = Used-_,
    fill(Holes, Mode, Used, Supply0, Supply).

fill([], _, _, Supply, Supply).
fill([Hole|Holes], Mode, Shareable, Used-Unused, Supply) :-
    (   Unused = [Fresh|Later]
    ->  append(Shareable, [Fresh], Candidates)
    ;   Candidates = Shareable
    ),
    pick(Mode, Candidates, Hole),
    (   Hole == Fresh
    ->  append(Used, [Fresh], NowUsed),
        fill(Holes, Mode, Shareable, NowUsed-Later, Supply)
    ;   exclude(==(Hole), Shareable, StillShareable),
        fill(Holes, Mode, StillShareable, Used-Unused, Supply)
    ).

assignment([], _, _, []).
assignment([Var|Vars], Mode, Values, [Var = Value|Assignment]) :-
    pick(Mode, Values, Value),
    assignment(Vars, Mode, Values, Assignment).

% Nothing, or one variable bound to a value or to another variable, or all of them bound.
some_bindings(Vars, Mode, Values, Bindings) :-
    (   Vars = [_]
    ->  pick(Mode, [none, all], Which)
    ;   pick(Mode, [none, one, all], Which)
    ),
    bindings(Which, Vars, Mode, Values, Bindings).

bindings(none, _, _, _, []).
bindings(one, Vars, Mode, Values, [Var = Other]) :-
    pick_out(Mode, Vars, Var, OtherVars),
    append(Values, OtherVars, Others),
    pick(Mode, Others, Other).
bindings(all, Vars, Mode, Values, Bindings) :-
    assignment(Vars, Mode, Values, Bindings).

% One or more equations between variables, none of which follows from the others.
aliases(Vars, Mode, [Left = Right|Aliases]) :-
    pick_out(Mode, Vars, Left, Rest),
    pick(Mode, Rest, Right),
    optional_aliases(Rest, Mode, Aliases).

optional_aliases(Vars, Mode, Aliases) :-
    (   Vars = [_]
    ->  Aliases = []
    ;   pick(Mode, [no, yes], Any),
        (   Any == yes
        ->  aliases(Vars, Mode, Aliases)
        ;   Aliases = []
        )
    ).

% Assignment gives aliased variables one value, and Bindings binds just the first of each group.
aliased_assignment(Vars, Aliases, Mode, Values, Bindings, Assignment) :-
    copy_term(Vars-Aliases, Shadows-ShadowAliases),
    maplist(call, ShadowAliases),
    assign_groups(Vars, Shadows, Mode, Values, Bindings),
    maplist(sides, Assignment, Vars, Shadows).

assign_groups([], [], _, _, []).
assign_groups([Var|Vars], [Shadow|Shadows], Mode, Values, Bindings) :-
    (   var(Shadow)
    ->  pick(Mode, Values, Shadow),
        Bindings = [Var = Shadow|Rest]
    ;   Bindings = Rest
    ),
    assign_groups(Vars, Shadows, Mode, Values, Rest).

split([], _, [], []).
split([Item|Items], Mode, Before0, After0) :-
    pick(Mode, [Before-[Item|After], [Item|Before]-After], Before0-After0),
    split(Items, Mode, Before, After).

shuffle(Items, Mode, Shuffled) :-
    (   Items == []
    ->  Shuffled = []
    ;   pick_out(Mode, Items, First, Rest),
        Shuffled = [First|Others],
        shuffle(Rest, Mode, Others)
    ).

% Merges two lists, keeping the order of each.
interleave(Lefts, Rights, Mode, Merged) :-
    (   Lefts = [Left|MoreLefts],
        Rights = [Right|MoreRights]
    ->  pick(Mode, [Left-MoreLefts-Rights, Right-Lefts-MoreRights], First-NextLefts-NextRights),
        Merged = [First|Rest],
        interleave(NextLefts, NextRights, Mode, Rest)
    ;   append(Lefts, Rights, Merged)
    ).


% Choices

pick(all, Items, Item) :-
    member(Item, Items).
pick(random, Items, Item) :-
    length(Items, Length),
    Length > 0,
    % A generator of its own makes the sample repeatable, and spares the caller's random state.
    nb_getval(check_domain_seed, Seed0),
    Seed is Seed0 * 48271 mod 2147483647,
    nb_setval(check_domain_seed, Seed),
    Index is Seed mod Length,
    nth0(Index, Items, Item).

pick_between(Mode, Low, High, Number) :-
    numlist(Low, High, Numbers),
    pick(Mode, Numbers, Number).

pick_out(Mode, Vars, Var, Rest) :-
    pick(Mode, Vars, Var),
    exclude(==(Var), Vars, Rest).
