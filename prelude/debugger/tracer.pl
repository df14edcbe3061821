/*  The interpreter that runs a program while it is being debugged.

    Each of the program's goals runs in a box, which control enters by Call or Redo and leaves by
    Exit, Fail or Exception:

        box(Number, Depth, Module:Goal, Parent, Seen)       Seen is `true` once a port was shown

    The program's own clauses are interpreted. Built-ins and libraries run compiled, and what they
    call back, such as a woken hook or the goal of findall/3, comes here through trapped/2 and
    meta_call/1.

    The global '$debug_box' is the box that is running, `none`, or `hidden` while the system is
    calling the program on its own account, as it does to portray a term.
*/

:- module(prolog_tracer, []).

:- use_module(settings).
:- use_module(ports).

:- meta_predicate meta_call(0).

% The kernel calls this in place of a predicate that belongs to no library.
trapped(Owner:Goal, Caller) :-
    (   is_system_hook(Owner, Goal)
    ->  hidden(resolve(Goal, Owner, Caller))
    ;   enter(Owner:Goal, resolve(Goal, Owner, Caller))
    ).

is_system_hook(Module, Goal) :-
    functor(Goal, Name, Arity),
    \+ spy_point(Name, Arity),
    (   Module == prolog
    ->  true
    ;   system_hook(Name, Arity)
    ).

system_hook(portray, 1).
system_hook(portray_attribute, 2).
system_hook(portray_message, 2).
system_hook(term_expansion, 2).
system_hook(goal_expansion, 2).
system_hook('expand_term/2', 2).
system_hook(dump, 3).
system_hook(attribute_goals, 3).
system_hook(project_attributes, 2).
system_hook(attr_portray_hook, 2).

hidden(Goal) :-
    b_getval('$debug_box', Outer),
    b_setval('$debug_box', hidden),
    compiled(Goal),
    b_setval('$debug_box', Outer).

% The kernel calls this in place of call/1.
meta_call(Qualified) :-
    strip_module(Qualified, Module, Goal),
    (   \+ '$library_module'(Module),
        is_interpreting,
        is_body(Goal)
    ->  condition(Goal, Module)
    ;   compiled(Qualified)
    ).

% What is no body is left to the kernel, which has the error for it.
is_body(Goal) :-
    callable(Goal),
    (   control(Goal, Left, Right)
    ->  ( var(Left) -> true ; is_body(Left) ),
        ( var(Right) -> true ; is_body(Right) )
    ;   true
    ).

control((A, B), A, B).
control((A ; B), A, B).
control((A -> B), A, B).
control((A *-> B), A, B).

is_interpreting :-
    mode(Mode),
    (   Mode == creep
    ->  true
    ;   Mode == leap
    ).

% A plain meta-call would come back to meta_call/1.
compiled(Goal) :-
    call(call, Goal).


% Bodies

% Runs Body in Module. A cut in it goes back to the choice point Cut.
solve(Goal, Module, _) :-
    var(Goal),
    !,
    compiled(Module:Goal).
solve((First, Second), Module, Cut) :-
    !,
    solve(First, Module, Cut),
    solve(Second, Module, Cut).
solve((Either ; Or), Module, Cut) :-
    !,
    (   source_goal(Module, (Either ; Or), Source)
    ->  solve(Source, Module, Cut)
    ;   disjunction(Either, Or, Module, Cut)
    ).
solve((If -> Then), Module, Cut) :-
    !,
    disjunction((If -> Then), fail, Module, Cut).
solve((If *-> Then), Module, Cut) :-
    !,
    condition(If, Module),
    solve(Then, Module, Cut).
solve(!, _, Cut) :-
    !,
    '$cut'(Cut).
solve(true, _, _) :-
    !.
solve(Module:Body, _, Cut) :-
    atom(Module),
    !,
    solve(Body, Module, Cut).
solve(Goal, Module, _) :-
    (   \+ '$library_module'(Module),
        is_interpreting,
        callable(Goal),
        Goal \= _:_
    ->  solve_goal(Goal, Module)
    ;   compiled(Module:Goal)
    ).

disjunction(Either, Or, Module, Cut) :-
    (   subsumes_term((_ -> _), Either)
    ->  Either = (If -> Then),
        (   condition(If, Module)
        ->  solve(Then, Module, Cut)
        ;   solve(Or, Module, Cut)
        )
    ;   subsumes_term((_ *-> _), Either)
    ->  Either = (If *-> Then),
        (   condition(If, Module)
        *-> solve(Then, Module, Cut)
        ;   solve(Or, Module, Cut)
        )
    ;   (   solve(Either, Module, Cut)
        ;   solve(Or, Module, Cut)
        )
    ).

condition(Body, Module) :-
    '$choice'(Cut),
    solve(Body, Module, Cut).

% The hook's clauses are read, since calling it would trap.
source_goal(Module, Expanded, Source) :-
    static_clause(prolog:source_goal(Module, Expanded, Source), Body),
    compiled(Body).

solve_goal(Goal, Module) :-
    (   owner(Module:Goal, Owner),
        \+ '$library_module'(Owner)
    ->  trapped(Owner:Goal, Module)
    ;   has_no_box(Goal)
    ->  compiled(Module:Goal)
    ;   Goal = catch(Inner, Catcher, Recovery),
        owner(Module:Goal, system)
    ->  enter(Module:Goal, catch(Module:call(Inner), Catcher, Module:Recovery))
    ;   enter(Module:Goal, compiled(Module:Goal))
    ).

owner(Goal, Owner) :-
    (   '$predicate'(Goal, Found, _)
    ->  Owner = Found
    ;   prolog_modules:define(Goal),
        '$predicate'(Goal, Owner, _)
    ).

has_no_box(trace).
has_no_box(notrace).
has_no_box(debug).
has_no_box(nodebug).
has_no_box(debugging).
has_no_box(spy(_)).
has_no_box(nospy(_)).
has_no_box(nospyall).
has_no_box(leash(_)).
has_no_box(halt).
has_no_box(halt(_)).

% Runs the clauses of one of the program's predicates.
resolve(Goal, Owner, Caller) :-
    qualified(Goal, Owner, Caller, Head),
    (   is_interpreting
    ->  '$choice'(Cut),
        static_clause(Owner:Head, Body),
        solve(Body, Owner, Cut)
    ;   compiled(Owner:Head)
    ).

qualified(Goal, Owner, Caller, Head) :-
    (   '$meta_declaration'(Owner:Goal, Declaration)
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Modes],
        maplist(qualified_argument(Caller), Modes, Arguments, Qualified),
        Head =.. [Name|Qualified]
    ;   Head = Goal
    ).

qualified_argument(Caller, Mode, Argument, Qualified) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) ),
        \+ ( nonvar(Argument), Argument = Module:_, atom(Module) )
    ->  Qualified = Caller:Argument
    ;   Qualified = Argument
    ).


% Boxes

% Run, which is called in this module, does the work of Goal.
enter(Goal, Run) :-
    b_getval('$debug_box', Parent),
    (   ( Parent == hidden ; prolog_loader:loading(library(_), _) )
    ->  compiled(Run)
    ;   next_number(Number),
        (   Parent = box(_, Above, _, _, _)
        ->  Depth is Above + 1
        ;   Depth = 1
        ),
        Box = box(Number, Depth, Goal, Parent, false),
        name_variables(Box),
        guarded(ports(Box, Run), Box, Run)
    ).

ports(Box, Run) :-
    port(call, Box),
    (   '$choice'(Before),
        b_setval('$debug_box', Box),
        compiled(Run),
        '$choice'(After),
        arg(4, Box, Parent),
        b_setval('$debug_box', Parent),
        (   After == Before,
            \+ deserves_redo(Box, Run)
        ->  !,
            port(exit, Box)
        ;   (   port(exit, Box)
            ;   port(redo, Box),
                fail
            )
        )
    ;   port(fail, Box),
        fail
    ).

% A box with no solution left is entered again only if it is the program's and has been shown.
deserves_redo(box(_, _, _, _, true), resolve(_, _, _)).

% A port throws '$debugger'(Command) to leave its own box, which is the innermost that is active.
guarded(Goal, Box, Run) :-
    catch(Goal, Ball, left(Ball, Box, Run)).

left('$debugger'(retry), Box, Run) :-
    !,
    arg(1, Box, Number),
    Next is Number + 1,
    set_next_number(Next),
    guarded(ports(Box, Run), Box, Run).
left('$debugger'(fail), Box, Run) :-
    !,
    guarded(( port(fail, Box), fail ), Box, Run).
left(Ball, Box, Run) :-
    catch(port(exception(Ball), Box), '$debugger'(Command), true),
    (   var(Command)
    ->  throw(Ball)
    ;   left('$debugger'(Command), Box, Run)
    ).
