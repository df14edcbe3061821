/*  Attributes as their users think of them.

    A variable has a list of slot(Domain, Module, Value). Module owns the value: it is
    foreign_attribute for an attribute that attach_attribute/2 made. Domain is the name to show: the
    attribute's functor, the library that a user loads, or else Module. Slots that are only a
    library's scratch space are left out.

    Nothing here loads a solver. Its predicates are called only once one of its attributes is found.
*/

:- module(prolog_watch_solvers,
          [ slots/2,
            attribute_slots/2,
            is_layered/1,
            field_library/2,
            slot_description/3,
            constraints/2,
            finite_domain/3,
            features/2
          ]).

%!  slots(@Term, -Slots) is det.
%!  attribute_slots(+Attribute, -Slots) is det.
%   Slots are those of Term, which has none unless it is an attributed variable, or of Attribute.

slots(Term, Slots) :-
    (   get_attribute(Term, Attribute)
    ->  attribute_slots(Attribute, Slots)
    ;   Slots = []
    ).

attribute_slots(Attribute, Slots) :-
    (   layer_pairs(Attribute, Pairs)
    ->  convlist(slot, Pairs, Slots)
    ;   Attribute == no_slots_yet
    ->  Slots = []
    ;   slot(foreign_attribute-Attribute, Slot),
        Slots = [Slot]
    ).

layer_pairs(Attribute, Pairs) :-
    '$library_module'(domain_layer),
    domain_layer:attribute_slots(Attribute, _, Pairs).

%!  is_layered(@Term) is semidet.
%   Term is a variable whose attribute is the record of library(domains).

is_layered(Term) :-
    get_attribute(Term, Attribute),
    layer_pairs(Attribute, _).

slot(Module-Value, slot(Domain, Module, Value)) :-
    \+ is_scratch(Module, Value),
    (   domain(Module, Value, Name)
    ->  Domain = Name
    ;   Domain = Module
    ).

is_scratch(cup_writer, _).
is_scratch(clpfd, cell(_, _, watchers(_, _, _, _, auxiliary))).

domain(foreign_attribute, Attribute, Name) :-
    functor(Attribute, Name, _).
domain(dif_unifier, watchers(_, _, [watcher(_, system(_, decide, _, _), _)|_]), when).
domain(dif_unifier, _, dif).
domain(fd_order, _, clpfd).
domain(cup_store, _, cup).
domain(clpr_eval, _, clpr).
domain(linear_constraints, Unknown, Library) :-
    linear_store:owner(Unknown, variable(_, Field)),
    field_library(Field, Library).

%!  field_library(+Field, -Library) is det.
%   Library is the one that gives the linear solver this kind of numbers.

field_library(Field, Library) :-
    (   Field == rational
    ->  Library = clpq
    ;   Library = clpr
    ).

%!  slot_description(+Var, +Slot, -Terms) is det.
%   Terms say what the Slot of Var holds: a library's residual goals, or a program's own value.

slot_description(Var, slot(_, Module, Value), Terms) :-
    (   Module == clpfd
    ->  finite_domain(Var, Range, _),
        (   integer(Range)
        ->  Terms = [Var = Range]
        ;   Terms = [in(Var, Range)]
        )
    ;   Module == linear_constraints
    ->  Terms = []                              % its constraint is only now being added
    ;   Module \== foreign_attribute,
        '$library_module'(Module)
    ->  goals_of([Var], Module:attribute_goals(Var), Goals),
        foldl(plain_goals, Goals, Terms, [])
    ;   Terms = [Value]
    ).

%!  constraints(+Vars, -Constraints) is det.
%   Constraints has a Term-Variables for each residual goal of Vars, other than those that
%   finite_domain/3 and features/2 give.

constraints(Vars, Constraints) :-
    goals_of(Vars, prolog_residuals:residual_goals(Vars), Goals),
    foldl(constraint, Goals, Constraints, []).

constraint(Goal) -->
    { strip_module(Goal, Module, Plain) },
    (   { Module:Plain = clpfd:in(_, _) ; Plain = pst(_, _) }
    ->  []
    ;   { Plain = attach_attribute(Var, Term) }
    ->  [Term-[Var]]
    ;   { Plain = put_attr(Var, Owner, Value) }
    ->  [(Owner:Value)-[Var]]
    ;   { plain_goals(Goal, Terms, []) },
        foldl(with_variables, Terms)
    ).

with_variables(Term) -->
    { term_variables(Term, Variables) },
    [Term-Variables].

plain_goals(Goal) -->
    { strip_module(Goal, _, Plain) },
    (   { Plain = attach_constraint(Qualified) }
    ->  { strip_module(Qualified, _, Conjunction) },
        conjuncts(Conjunction)
    ;   conjuncts(Plain)
    ).

conjuncts(Goal) -->
    (   { subsumes_term((_, _), Goal) }
    ->  { Goal = (First, Rest) },
        conjuncts(First),
        conjuncts(Rest)
    ;   { subsumes_term(cup_call(_), Goal) }
    ->  { Goal = cup_call(Literal) },
        [Literal]
    ;   [Goal]
    ).

% Goals are what the nonterminal Describe gives, over the real variables. It runs inside findall/3,
% because it may change attributes. A solver that is halfway through a step may have nothing to say.
goals_of(Vars, Describe, Goals) :-
    use_module(library(residuals), []),
    term_attvars(Vars, Attributed),
    maplist(get_attribute, Attributed, Attributes),
    term_variables(Attributed-Attributes, Reached),
    (   findall(Copy, described(Describe, Reached, Copy), [Copies-Goals])
    ->  pairs_keys_values(Pairs, Copies, Reached),
        sort(1, @<, Pairs, Distinct),
        term_variables(Copies, Known),
        term_variables(Known-Goals, All),
        append(Known, Invented, All),
        maplist(=('$verbatim'('_')), Invented),
        maplist(stand_for, Distinct)
    ;   Goals = []
    ).

described(Describe, Reached, Copy) :-
    catch(call(Describe, Goals, []), error(_, _), fail),
    !,
    copy_term_nat(Reached-Goals, Copy).

stand_for(Copy-Var) :-
    (   var(Copy)
    ->  Copy = Var
    ;   true
    ).

%!  finite_domain(@Term, -Range, -Intervals) is semidet.
%   Term is a variable of library(clpfd). Range is its domain as in/2 takes it, and Intervals is
%   the same as a list of From-To.

finite_domain(Term, Range, Intervals) :-
    slot_value(Term, clpfd, Cell),
    fd_cell:domain(Cell, Domain),
    fd_range:domain_term(Domain, Range),
    fd_domain:domain_intervals(Domain, Intervals).

%!  features(@Term, -Features) is semidet.
%   Term is a PST, and Features has a Name-Value for each of its features.

features(Term, Features) :-
    slot_value(Term, pst, Map),
    pst_feature_map:map_pairs(Map, Features).

slot_value(Term, Module, Value) :-
    get_attribute(Term, _),
    '$library_module'(Module),
    domain_layer:get_attr(Term, Module, Value).
