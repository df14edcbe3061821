/*  The modular form of a constraint, as predicates that the program can call: what @, unify/2,
    project_cstr/1, pcon/0, %P and answers show.
*/

:- module(cup_modular, [modular_form/4, shown_form/3, projection/3]).

:- use_module('../pst/graph').
:- use_module(analysis).
:- use_module(definitions).
:- use_module(generated).
:- use_module(literals).
:- use_module(program).
:- use_module(propagate).
:- use_module(settings).
:- use_module(simplify).
:- use_module(terms).
:- use_module(transform).

%!  modular_form(+Literals, +Visible, +Reuse, -Modular) is semidet.
%   Modular has a literal for each connected part of Literals, and says the same about the variables
%   and PSTs in the term Visible. Nothing is bound. Fails if Literals have no solution. With Reuse
%   `reuse`, a part that has been transformed before gets its old predicate; with `fresh` not.
%   `lasting` is `reuse` for a form that must stay right when the program changes, so a part that
%   has nothing visible is not dropped.

modular_form(Literals, Visible, Reuse, Modular) :-
    notice_prolog_changes,
    once(setting(mode, Effort)),
    parts(Literals, Groups),
    deep_variables(Visible, Seen),
    foldl(modular_part(Seen, Effort, Reuse), Groups, Modular, []).

%!  shown_form(+Literals, +Visible, -Shown) is det.
%   Shown is the modular form of pending Literals, or Literals if the %M bound stands in the way.

shown_form(Literals, Visible, Shown) :-
    (   modular_form(Literals, Visible, reuse, Modular)
    ->  Shown = Modular
    ;   Shown = Literals
    ).

parts(Literals, Groups) :-
    pairs_values(Items, Literals),
    split_items(Items, Groups).

modular_part(Seen, Effort, Reuse, Variables-Items, Modular, Tail) :-
    pairs_values(Items, Literals),
    (   needs_no_transformation(Literals)
    ->  append(Literals, Tail, Modular)
    ;   head_arguments(Seen, Variables, Arguments),
        (   Reuse == lasting
        ->  predicate_for(Arguments, Literals, Effort, reuse, Head),
            Modular = [Head|Tail]
        ;   Arguments == []
        ->  transformed_verdict(Literals, _),
            Modular = Tail
        ;   predicate_for(Arguments, Literals, Effort, Reuse, Head),
            Modular = [Head|Tail]
        )
    ).

needs_no_transformation(Literals) :-
    (   Literals = [Literal],
        is_modular([Literal])
    ->  transformed_verdict(Literals, _)
    ;   \+ ( member(Literal, Literals),
             \+ waits(Literal)
           )
    ).

% Asking for the kind of a ground goal would run it.
waits(Literal) :-
    \+ ground(Literal),
    literal_kind(Literal, waiting).

% A PST is an argument because the constraint may add features to it. One that lies inside another
% argument is passed along with that.
head_arguments(Seen, Variables, Arguments) :-
    others(Seen, Variables, Unconstrained),
    others(Seen, Unconstrained, Shared),
    partition(is_free, Shared, Free, Psts),
    outermost(Psts, Outermost),
    append(Free, Outermost, Arguments).

outermost([], []).
outermost([Pst|Psts], [Pst|Outermost]) :-
    deep_variables(Pst, Inside),
    others(Psts, Inside, Outside),
    outermost(Outside, Outermost).

% Others are those of Variables that are not in Excluded, which has no repeats.
others(Variables, Excluded, Others) :-
    term_variables(Excluded-Variables, All),
    append(Excluded, Others, All).

%!  projection(+Literals, +Term, -Head) is semidet.
%   Head calls one new predicate, whose solutions are those of Literals for the variables of Term.

projection(Literals, Term, Head) :-
    notice_prolog_changes,
    deep_variables(Term, Seen),
    parts(Literals, Groups),
    (   Groups = [_]
    ->  projected_part(Seen, Literals, Head)
    ;   fresh_name(Name),
        maplist(projected_group(Seen), Groups, Heads),
        projected_arguments(Seen, Literals, Arguments),
        abbreviate(Name, Arguments, Heads, Head)
    ).

% Head calls a new predicate whose one clause has the body Literals.
abbreviate(Name, Arguments, Literals, Head) :-
    generated_goal(Name, Arguments, Head),
    new_batch(Literals, Batch),
    add_generated(Batch, Head, Literals),
    add_generated_clause(Head, Literals).

projected_group(Seen, _-Items, Head) :-
    pairs_values(Items, Literals),
    projected_part(Seen, Literals, Head).

projected_part(Seen, Literals, Head) :-
    projected_arguments(Seen, Literals, Arguments),
    (   setting(mode, all_modular)
    ->  Effort = all_modular
    ;   Effort = readings
    ),
    (   predicate_for(Arguments, Literals, Effort, projection, Head)
    ->  true
    ;   fresh_name(Name),                       % %M is in the way, but there is a solution
        abbreviate(Name, Arguments, Literals, Head)
    ).

projected_arguments(Seen, Literals, Arguments) :-
    deep_variables(Literals, Variables),
    head_arguments(Seen, Variables, Arguments).


% Turning definitions into predicates. Purpose is `reuse`, `fresh` or `projection`.

predicate_for(Arguments, Literals, Effort, Purpose, Head) :-
    once(setting(simplify, Simplify)),
    once(setting(name_core, Core)),
    snapshot(Arguments-Literals, Plain, Nodes),
    Key = key(Plain, Nodes, Effort, Simplify, Core),
    (   Purpose == reuse,
        \+ tracing_transformation,
        recall(Key, Known)
    ->  Name = Known
    ;   isolated_copy(Arguments-Literals, Parameters-Body),
        transform(Body, Effort, Root),
        new_batch(Literals, Batch),
        publish_root(Root, Parameters, job(Batch, Simplify, Purpose), Name),
        (   Purpose == reuse
        ->  remember(Key, Batch, Name)
        ;   true
        )
    ),
    generated_goal(Name, Arguments, Head).

% Arguments that are too many for a predicate are passed as one list.
generated_goal(Name, Arguments, Goal) :-
    length(Arguments, Count),
    (   Count =< 1000
    ->  Goal =.. [Name|Arguments]
    ;   Goal =.. [Name, Arguments]
    ).

% The root's own arguments are all its variables. If others are wanted, a second predicate gets a
% version of its clauses, and the root is published only if they call it.
publish_root(Root, Parameters, Job, Name) :-
    field(arguments, Root, Arguments),
    (   Arguments == Parameters
    ->  publish_call(Root, Job, Name)
    ;   fresh_name(Name),
        publish(Root, Name, Parameters, Job)
    ).

publish_call(Definition, Job, Name) :-
    definition_name(Definition, Name),
    (   generated(Name, _, _, _)
    ->  true
    ;   field(arguments, Definition, Arguments),
        publish(Definition, Name, Arguments, Job)
    ).

publish(Definition, Name, Parameters, Job) :-
    Job = job(Batch, _, _),
    generated_goal(Name, Parameters, Head),
    field(arguments, Definition, Arguments),
    field(literals, Definition, Literals),
    add_generated(Batch, Head, Literals),
    live_clauses(Definition, Clauses),
    maplist(publish_clause(Head-Arguments, Job), Clauses).

publish_clause(Template, Job, Clause) :-
    Job = job(_, Simplify, _),
    copy_term(Template, Head-Arguments),
    clause_parts(Simplify, Clause, Arguments, Parts),
    maplist(part_literal(Job), Parts, Body),
    add_generated_clause(Head, Body).

% A literal that is modular needs no new name. A projection gets one all the same: the program's
% own predicate might answer with a constraint, instead of listing its solutions.
part_literal(Job, Part, Literal) :-
    (   Part = call(Definition, Arguments)
    ->  (   Job \= job(_, _, projection),
            field(literals, Definition, [Only]),
            is_modular([Only])
        ->  definition_body(Definition, Arguments, [Literal])
        ;   publish_call(Definition, Job, Name),
            generated_goal(Name, Arguments, Literal)
        )
    ;   Part = literal(Literal)
    ).
