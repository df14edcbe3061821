/*  The modular form of a constraint, as predicates that the program can call: what @, unify/2,
    project_cstr/1, pcon/0, %P and answers show.
*/

:- module(cup_modular, [modular_form/4, shown_form/2, projection/3]).

:- use_module('../pst/graph').
:- use_module(analysis).
:- use_module(definitions).
:- use_module(generated).
:- use_module(literals).
:- use_module(propagate).
:- use_module(settings).
:- use_module(simplify).
:- use_module(terms).
:- use_module(transform).

%!  modular_form(+Literals, +Visible, +Reuse, -Modular) is semidet.
%   Modular has a literal for each connected part of Literals, and says the same about the variables
%   and PSTs in the term Visible. Nothing is bound. Fails if Literals have no solution. With Reuse
%   `reuse`, a part that has been transformed before gets its old predicate; with `fresh` it does not.

modular_form(Literals, Visible, Reuse, Modular) :-
    once(setting(mode, Effort)),
    parts(Literals, Groups),
    deep_variables(Visible, Seen),
    foldl(modular_part(Seen, Effort, Reuse), Groups, Modular, []).

%!  shown_form(+Literals, -Shown) is det.
%   Shown is the modular form of pending Literals, or Literals if the %M bound stands in the way.

shown_form(Literals, Shown) :-
    (   modular_form(Literals, Literals, reuse, Modular)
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
        (   Arguments == []
        ->  transformed_verdict(Literals, _),
            Modular = Tail
        ;   predicate_for(Arguments, Literals, Effort, Reuse, Head),
            Modular = [Head|Tail]
        )
    ).

needs_no_transformation(Literals) :-
    (   Literals = [Literal],
        is_modular([Literal])
    ->  \+ tracing_transformation,
        transformed_verdict(Literals, _)
    ;   \+ ( member(Literal, Literals),
             \+ waits(Literal)
           )
    ).

% Asking for the kind of a ground goal would run it.
waits(Literal) :-
    \+ ground(Literal),
    literal_kind(Literal, waiting).

among(Variables, Variable) :-
    member(Other, Variables),
    Other == Variable,
    !.

% A PST is an argument because the constraint may add features to it. One that lies inside another
% argument is passed along with that.
head_arguments(Seen, Variables, Arguments) :-
    include(among(Variables), Seen, Shared),
    partition(is_free, Shared, Free, Psts),
    foldl(add_if_outside, Psts, [], Outermost),
    append(Free, Outermost, Arguments).

add_if_outside(Pst, Chosen0, Chosen) :-
    deep_variables(Chosen0, Inside),
    (   among(Inside, Pst)
    ->  Chosen = Chosen0
    ;   append(Chosen0, [Pst], Chosen)
    ).

%!  projection(+Literals, +Term, -Head) is semidet.
%   Head calls one new predicate, whose solutions are those of Literals for the variables of Term.

projection(Literals, Term, Head) :-
    deep_variables(Term, Seen),
    parts(Literals, Groups),
    (   Groups = [_]
    ->  projected_part(Seen, Literals, Head)
    ;   fresh_name(Name),
        maplist(projected_group(Seen), Groups, Heads),
        projected_arguments(Seen, Literals, Arguments),
        Head =.. [Name|Arguments],
        new_batch([], Batch),
        add_generated(Batch, Head, Heads),
        add_generated_clause(Head, Heads)
    ).

projected_group(Seen, _-Items, Head) :-
    pairs_values(Items, Literals),
    projected_part(Seen, Literals, Head).

projected_part(Seen, Literals, Head) :-
    projected_arguments(Seen, Literals, Arguments),
    (   setting(mode, all_modular)
    ->  Effort = all_modular
    ;   Effort = readings
    ),
    predicate_for(Arguments, Literals, Effort, fresh, Head).

projected_arguments(Seen, Literals, Arguments) :-
    deep_variables(Literals, Variables),
    head_arguments(Seen, Variables, Arguments).


% Turning definitions into predicates

predicate_for(Arguments, Literals, Effort, Reuse, Head) :-
    once(setting(simplify, Simplify)),
    once(setting(name_core, Core)),
    snapshot(Arguments-Literals, Plain, Nodes),
    Key = key(Plain, Nodes, Effort, Simplify, Core),
    (   Reuse == reuse,
        \+ tracing_transformation,
        recall(Key, Known)
    ->  Name = Known
    ;   isolated_copy(Arguments-Literals, Parameters-Body),
        transform(Body, Effort, Root),
        new_batch(Literals, Batch),
        publish_root(Root, Parameters, Simplify, Batch, Name),
        (   Reuse == reuse
        ->  remember(Key, Batch, Name)
        ;   true
        )
    ),
    Head =.. [Name|Arguments].

% The root's own arguments are all its variables. If others are wanted, a second predicate gets a
% version of its clauses, and the root is published only if they call it.
publish_root(Root, Parameters, Simplify, Batch, Name) :-
    field(arguments, Root, Arguments),
    (   Arguments == Parameters
    ->  publish_call(Root, Simplify, Batch, Name)
    ;   fresh_name(Name),
        publish(Root, Name, Parameters, Simplify, Batch)
    ).

publish_call(Definition, Simplify, Batch, Name) :-
    field(name, Definition, Name),
    (   var(Name)
    ->  fresh_name(Name)
    ;   true
    ),
    (   generated(Name, _, _, _)
    ->  true
    ;   field(arguments, Definition, Arguments),
        publish(Definition, Name, Arguments, Simplify, Batch)
    ).

publish(Definition, Name, Parameters, Simplify, Batch) :-
    Head =.. [Name|Parameters],
    field(arguments, Definition, Arguments),
    field(literals, Definition, Literals),
    add_generated(Batch, Head, Literals),
    live_clauses(Definition, Clauses),
    maplist(publish_clause(Head-Arguments, Simplify, Batch), Clauses).

publish_clause(Template, Simplify, Batch, Clause) :-
    copy_term(Template, Head-Arguments),
    clause_parts(Simplify, Clause, Arguments, Parts),
    maplist(part_literal(Simplify, Batch), Parts, Body),
    add_generated_clause(Head, Body).

part_literal(Simplify, Batch, Part, Literal) :-
    (   Part = call(Definition, Arguments)
    ->  (   field(literals, Definition, [Only]),
            is_modular([Only])
        ->  definition_body(Definition, Arguments, [Literal])
        ;   publish_call(Definition, Simplify, Batch, Name),
            Literal =.. [Name|Arguments]
        )
    ;   Part = literal(Literal)
    ).
