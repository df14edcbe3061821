/*  Runs a Prolog program clause by clause, and records its goals.

    Only the program's own clauses are interpreted. Libraries run compiled, and what they call back,
    such as a hook or a frozen goal, comes here because call/1 and each of the program's predicates
    are intercepted. When recording stops, the compiled code takes over.
*/

:- module(prolog_explain_interpreter,
          [solve_query/3, stop_interpreting/0, observed_goal/3, clause_entered/2]).

:- use_module('../watching/interception').
:- use_module('../watching/names').
:- use_module(recorder).
:- use_module(source).

:- meta_predicate meta_call(0).

%!  solve_query(+Text, +Goal, +Names) is nondet.
%   Runs Goal, which a dialect has made of the query Text.

solve_query(Text, Qualified, Names) :-
    strip_module(Qualified, Module, Goal),
    (   is_program_body(Module, Goal)
    ->  start_interpreting,
        body_lines(Goal, in(Module, Source, Names), Code, Lines),
        observing(new_source(query, Lines, Names, '', Source)),
        begin(Text, place(Source, Names, 0)),
        run(Code)
    ;   text_source(Text, Source),
        begin(Text, place(Source, Names, 1)),
        compiled(Qualified)
    ).

begin(Text, Place) :-
    set_place(Place),
    on_step(record(query, Text, [])).

start_interpreting :-
    '$intercept'(system:call/1, prolog_explain_interpreter:meta_call),
    forall(program_predicate(Module:Head),
           intercept(prolog_explain_interpreter, Module:Head, Original,
                     called_back(Module:Head, Original))).

%!  stop_interpreting is det.
%   Ends the interceptions.

stop_interpreting :-
    '$release'(system:call/1, prolog_explain_interpreter),
    stop_client(prolog_explain_interpreter).

% One that takes the place of an ISO built-in cannot be imported, and so cannot be intercepted.
program_predicate(Module:Head) :-
    current_module(Module),
    is_program(Module),
    '$predicates'(Module, _, Defined),
    member(Module:Name/Arity, Defined),
    functor(Head, Name, Arity),
    '$has_clauses'(Module:Head),
    \+ '$predicate'(system:Head, system, _).

is_program(Module) :-
    \+ '$library_module'(Module),
    \+ memberchk(Module, [prolog, cup_code, cup_source, clpr_rulebase]).

% What is no body is left to the kernel, which has the error for it.
is_program_body(Module, Body) :-
    is_program(Module),
    callable(Body),
    acyclic_term(Body),
    body_lines(Body, _, _, Lines),
    forall(member(line(_, _, Goal, _), Lines), callable(Goal)).

% call/2 is not intercepted, and the call/1 that it makes is this module's.
compiled(Goal) :-
    call(call, Goal).


% Bodies

meta_call(Qualified) :-
    strip_module(Qualified, Module, Goal),
    (   is_recording,
        is_program_body(Module, Goal)
    ->  body_lines(Goal, meta(Module), Code, _),
        run(Code)
    ;   compiled(Qualified)
    ).

run(Code) :-
    '$choice'(Cut),
    run(Code, Cut).

% The control constructs are left to the interpreter of call/1.
run(Code, Cut) :-
    with_cuts(Code, Body),
    prolog_control:interpret(Body, prolog_explain_interpreter, Cut).

with_cuts(Code, Body) :-
    (   Code = at(_, written(Goal), _)
    ->  (   transparent(Goal, Inner)
        ->  Body = Inner
        ;   Goal == !
        ->  Body = (Code, !)
        ;   Body = Code
        )
    ;   Code =.. [Control, Left, Right]
    ->  with_cuts(Left, LeftBody),
        with_cuts(Right, RightBody),
        Body =.. [Control, LeftBody, RightBody]
    ;   Body = Code
    ).

% A cut inside Module:Body cuts the clause, so such a body is not run as one goal.
transparent(Module:Goal, Body) :-
    atom(Module),
    (   is_program_body(Module, Goal)
    ->  body_lines(Goal, meta(Module), Code, _),
        with_cuts(Code, Body)
    ;   nonvar(Goal),
        ( Goal == ! ; body_lines(Goal, _, _, [_, _|_]) ),
        Body = Module:Goal
    ).

% A goal of a meta-call has no line of its own, so the place stays as it is.
at(Line, Goal, Context) :-
    (   Context = in(Module, Source, Names)
    ->  set_place(place(Source, Names, Line))
    ;   Context = meta(Module)
    ),
    (   Goal = translated(Shown, (If -> Fast ; General))
    ->  observed_goal(Shown, system:(If -> Fast ; Module:General), compiled)
    ;   Goal = written(Written),
        observed_goal(Written, Module:Written, solve)
    ).

%!  observed_goal(+Shown, +Goal, +How) is nondet.
%   Runs Module:Goal and records it as Shown. How is `compiled`, or `solve` to follow it into the
%   program's clauses.

observed_goal(Shown, Goal, How) :-
    (   is_recording
    ->  on_step(( term_text(Shown, [psts(braces)], Text), record(call, Text, []) )),
        tip(Call),
        (   deeper(call(How, Goal))
        *-> on_step(record_if_changed(Call, exit, Text))
        ;   on_step(record_failure(Shown, '')),
            fail
        )
    ;   compiled(Goal)
    ).

solve(Module:Goal) :-
    (   callable(Goal),
        Goal \= _:_,
        prolog_modules:define(Module:Goal),
        '$predicate'(Module:Goal, Owner, _),
        is_program(Owner)
    ->  (   '$meta_declaration'(Owner:Goal, Declaration)
        ->  Goal =.. [Name|Arguments],
            Declaration =.. [_|Modes],
            maplist(in_module(Module), Modes, Arguments, Qualified),
            Head =.. [Name|Qualified]
        ;   Head = Goal
        ),
        resolve(Owner:Head)
    ;   compiled(Module:Goal)
    ).

in_module(Caller, Mode, Argument, Qualified) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) )
    ->  strip_module(Caller:Argument, Module, Plain),
        Qualified = Module:Plain
    ;   Qualified = Argument
    ).

% The kernel's hooks need no step for their call: the wake-up is that step.
called_back(Module:Goal, Original) :-
    (   \+ is_recording
    ->  compiled(Original)
    ;   ( Goal = verify_attribute(_, _) ; Goal = combine_attributes(_, _) )
    ->  deeper(resolve(Module:Goal))
    ;   observed_goal(Goal, Module:Goal, resolve)
    ).


% Clauses

% The head is unified only when its clause is on show, because that may wake hooks.
resolve(Module:Goal) :-
    '$choice'(Cut),
    candidate(Module:Goal, Head, Body, Members),
    (   is_library_body(Body)
    ->  Head = Goal,
        prolog_control:interpret(Body, Module, Cut)
    ;   body_lines(Body, in(Module, Source, Names), Code, Lines),
        observing(clause_source(Head, Lines, Source, Names)),
        set_place(place(Source, Names, 0)),
        Head = Goal,
        clause_entered(Goal, Members),
        run(Code, Cut)
    ).

% A library's clause for a multifile hook.
is_library_body(Module:_) :-
    atom(Module),
    '$library_module'(Module).

% A large table is searched through its index, at the price of showing a clause already matched.
candidate(Module:Goal, Head, Body, Members) :-
    '$predicate'(Module:Goal, _, Properties),
    (   memberchk(number_of_clauses(Count), Properties),
        Count > 200
    ->  copy_term_nat(Goal, Head),
        static_clause(Module:Head, Body),
        Members = []
    ;   functor(Goal, Name, Arity),
        functor(General, Name, Arity),
        findall(General-Body, ( static_clause(Module:General, Body), unifiable(General, Goal, _) ),
                Clauses),
        (   exclude(is_library_clause, Clauses, [_, _|_])
        ->  Members = [choice-1]
        ;   Members = []
        ),
        member(Head-Body, Clauses)
    ).

is_library_clause(_-Body) :-
    is_library_body(Body).

%!  clause_entered(+Head, +Members) is det.
%   Records that the head of the clause on show has been unified, and is now Head.

clause_entered(Head, Members) :-
    (   is_recording
    ->  on_step(( term_text(Head, [psts(braces)], Text), record(clause, Text, Members) ))
    ;   true
    ).
