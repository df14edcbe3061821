/*  The table of cu-Prolog's built-ins.

    Each has a meaning: a control construct that translate.pl compiles, or a goal of this module.
    The code for those is in builtins/, and is loaded when first called.
*/

:- module(cup_builtins, [builtin/2, has_cut/1, precondition/2]).

:- use_module('../pst/graph').
:- use_module(terms).
:- use_module(timer).
:- autoload('../pst', [pnames/2, default/3, subsume/2]).
:- autoload(builtins/constraints,
            [attach/1, stayin/2, unify/2, project/2, print_constraints/0, predicate_names/2]).
:- autoload(builtins/database,
            [ add/4, remove/3, matching_clause/3, abolish_all/2, new_symbol/1, new_symbol/2,
              count/1, declare_operators/3, is_operator/3 ]).
:- autoload(builtins/files,
            [ open_file/3, close_file/1, close_files/0, opened/3, select_file/2, close_selected/1,
              selected_name/2, read_terms/2, read_codes/3, write_text/2, write_code/2,
              set_read_prompt/1 ]).
:- autoload(builtins/numbers, [sum/3, multiply/3, ordered/3, compare_constants/3, value/2]).
:- autoload(builtins/strings,
            [ concat/3, string_parts/2, divide_string/4, substring/3, substring/4, string_size/2,
              compare_strings/3, atom_name/2, spelling/2 ]).
:- autoload(builtins/structures,
            [ same/2, univ/2, name_and_arity/3, argument/3, size/2, clause_list/2, feature/3 ]).
:- autoload(builtins/tree, [draw_tree/1]).
:- autoload(listing, [list_predicates/1]).
:- autoload(loader, [load_file/3, load_list/1]).
:- autoload(toplevel, [leave_break/0]).

%!  builtin(?Goal, ?Meaning) is nondet.
%   Goal is a built-in, unless the program defines it.

% Control
builtin(!,                      inline(!)).
builtin(true,                   inline(true)).
builtin(fail,                   inline(fail)).
builtin((A, B),                 and(A, B)).
builtin((A ; C),                constrained(A, C)).
builtin(or(A, B),               or([A, B])).
builtin(or(A, B, C),            or([A, B, C])).
builtin(or(A, B, C, D),         or([A, B, C, D])).
builtin(or(A, B, C, D, E),      or([A, B, C, D, E])).
builtin(not(G),                 not(G)).
builtin(forall(G, T),           forall(G, T)).
builtin(execute(G),             execute(G)).
builtin(halt,                   halt).
builtin(atomicbomb,             halt).
builtin(unbreak,                leave_break).
builtin('Prolog goal'(M, G),    prolog_goal(M, G)).
% Constraints
builtin(attach_constraint(C),   attach(C)).
builtin(stayin(C, G),           stayin(C, G)).
builtin(unify(C, M),            unify(C, M)).
builtin(project_cstr(T),        project(T, _)).
builtin(pcon,                   print_constraints).
builtin(condname(C, N),         predicate_names(C, N)).
% Terms
builtin(X = Y,                  inline(X = Y)).
builtin(equal(X, Y),            inline(X = Y)).
builtin(X == Y,                 same(X, Y)).
builtin(eq(X, Y),               same(X, Y)).
builtin(neq(X, Y),              X \= Y).
builtin(var(X),                 is_free(X)).
builtin(type(X, T),             term_type(X, T)).
builtin(T =.. L,                univ(T, L)).
builtin(ml(T, L),               univ(T, L)).
builtin(functor(T, N, A),       name_and_arity(T, N, A)).
builtin(arg(N, T, A),           argument(N, T, A)).
builtin(length(T, N),           size(T, N)).
builtin(clause_list(C, L),      clause_list(C, L)).
builtin(memb(X, L),             member(X, L)).
builtin(apnd(A, B, C),          append(A, B, C)).
% PSTs
builtin(pvalue(P, N, V),        feature(P, N, V)).
builtin(pnames(P, Ns),          pnames(P, Ns)).
builtin(default(P, F, D),       default(P, F, D)).
builtin(subsume(G, S),          subsume(G, S)).
% Numbers
builtin(sum(X, Y, Z),           sum(X, Y, Z)).
builtin(multiply(X, Y, Z),      multiply(X, Y, Z)).
builtin(is(X, E),               value(E, X)).
builtin(X < Y,                  ordered(<, X, Y)).
builtin(less(X, Y),             ordered(<, X, Y)).
builtin(<=(X, Y),               ordered(<=, X, Y)).
builtin(leq(X, Y),              ordered(<=, X, Y)).
builtin(X > Y,                  ordered(>, X, Y)).
builtin(greater(X, Y),          ordered(>, X, Y)).
builtin(X >= Y,                 ordered(>=, X, Y)).
builtin(geq(X, Y),              ordered(>=, X, Y)).
builtin(compare(X, Y, O),       compare_constants(X, Y, O)).
% Strings and names
builtin(concat(A, B, C),        concat(A, B, C)).
builtin(concat2(S, L),          string_parts(S, L)).
builtin(divstr(S, N, F, L),     divide_string(S, N, F, L)).
builtin(substring(S, P, X),     substring(S, P, X)).
builtin(substring(S, P, N, X),  substring(S, P, N, X)).
builtin(strlen(S, N),           string_size(S, N)).
builtin(strcmp(X, Y, O),        compare_strings(X, Y, O)).
builtin(atomname(T, S),         atom_name(T, S)).
builtin(name(A, L),             spelling(A, L)).
builtin(gensym(A),              new_symbol(A)).
builtin(gensym(N, A),           new_symbol(N, A)).
% The program
builtin(assert(H),              add(first, H, [], [])).
builtin(assert(H, B),           add(first, H, B, [])).
builtin(assert(H, B, C),        add(first, H, B, C)).
builtin(asserta(H),             add(first, H, [], [])).
builtin(asserta(H, B),          add(first, H, B, [])).
builtin(asserta(H, B, C),       add(first, H, B, C)).
builtin(assertz(H),             add(last, H, [], [])).
builtin(assertz(H, B),          add(last, H, B, [])).
builtin(assertz(H, B, C),       add(last, H, B, C)).
builtin(retract(H),             remove(H, [], [])).
builtin(retract(H, B),          remove(H, B, [])).
builtin(retract(H, B, C),       remove(H, B, C)).
builtin(clause(H, B, C),        matching_clause(H, B, C)).
builtin(abolish(N, A),          abolish_all(N, A)).
builtin(listing,                list_predicates(_)).
builtin(listing(P),             list_predicates(P)).
builtin(consult(F),             load_file(F, add, quiet)).
builtin(reconsult(F),           load_file(F, replace, quiet)).
builtin([F|Fs],                 load_list([F|Fs])).
builtin(op(P, T, N),            declare_operators(P, T, N)).
builtin(isop(P, T, N),          is_operator(P, T, N)).
builtin(count(N),               count(N)).
builtin(reset_timer,            reset_timer).
builtin(timer(T, C),            timer(T, C)).
% Files
builtin(open(F, M, P),          open_file(F, M, P)).
builtin(close(P),               close_file(P)).
builtin(closefiles,             close_files).
builtin(openfiles(F),           opened(F, _, _)).
builtin(openfiles(F, P),        opened(F, P, _)).
builtin(openfiles(F, P, M),     opened(F, P, M)).
builtin(see(F),                 select_file(F, r)).
builtin(tell(F),                select_file(F, w)).
builtin(tella(F),               select_file(F, a)).
builtin(seen,                   close_selected(input)).
builtin(told,                   close_selected(output)).
builtin(seeing(F),              selected_name(input, F)).
builtin(telling(F),             selected_name(output, F)).
builtin(prompt(S),              set_read_prompt(S)).
builtin(read(T),                read_terms(current, T)).
builtin(read(T, P),             read_terms(file(P), T)).
builtin(get(C),                 read_codes(get, current, C)).
builtin(get(C, P),              read_codes(get, file(P), C)).
builtin(get0(C),                read_codes(get0, current, C)).
builtin(get0(C, P),             read_codes(get0, file(P), C)).
builtin(get1(C),                read_codes(get1, current, C)).
builtin(get1(C, P),             read_codes(get1, file(P), C)).
builtin(write(T),               write_text(current, T)).
builtin(write(T, P),            write_text(file(P), T)).
builtin(put(C),                 write_code(current, C)).
builtin(put(C, P),              write_code(file(P), C)).
builtin(nl,                     write_text(current, '\n')).
builtin(nl(P),                  write_text(file(P), '\n')).
builtin(tab,                    write_text(current, '\t')).
builtin(tab(P),                 write_text(file(P), '\t')).
builtin(tree(H),                draw_tree(H)).

prolog_goal(Module, Goal) :-
    call(Module:Goal).

%!  has_cut(+Goals) is semidet.
%   The list Goals has a cut of its clause, perhaps inside or/2.

has_cut(Goals) :-
    member(Goal, Goals),
    nonvar(Goal),
    (   Goal == !
    ->  true
    ;   builtin(Goal, or(Branches)),
        member(Branch, Branches),
        goal_list(Branch, Inner),
        has_cut(Inner)
    ),
    !.

%!  precondition(+Meaning, -Test) is semidet.
%   The built-in is a relation. In a constraint it waits until Test, a goal of this module, says
%   that its solutions can be computed.

precondition(ordered(_, X, Y),              bound([X, Y])).
precondition(compare_constants(X, Y, _),    bound([X, Y])).
precondition(compare_strings(X, Y, _),      bound([X, Y])).
precondition(value(Expression, _),          ground(Expression)).
precondition(sum(X, Y, Z),                  two_bound(X, Y, Z)).
precondition(multiply(X, Y, Z),             product_known(X, Y, Z)).
precondition(X \= Y,                        ( X == Y ; never_unify(X, Y) )).
precondition(concat(A, B, C),               ( bound([A, B]) ; bound([C]) )).
precondition(string_parts(S, L),            ( bound([S]) ; ground(L) )).
precondition(spelling(A, L),                ( bound([A]) ; ground(L) )).
precondition(atom_name(T, S),               ( bound([T]) ; bound([S]) )).
precondition(divide_string(S, _, _, _),     bound([S])).
precondition(substring(S, P, _),            bound([S, P])).
precondition(substring(S, P, N, _),         bound([S, P, N])).
precondition(string_size(S, _),             bound([S])).
precondition(name_and_arity(T, N, A),       ( bound([T]) ; bound([N, A]) )).
precondition(argument(N, T, _),             bound([N, T])).
precondition(univ(T, L),                    ( bound([T]) ; is_list(L), L = [N|_], bound([N]) )).
precondition(size(T, _),                    \+ may_lengthen(T)).

bound(Terms) :-
    \+ ( member(Term, Terms),
         is_free(Term)
       ).

two_bound(X, Y, Z) :-
    select(_, [X, Y, Z], Two),
    bound(Two).

% Zero times any number is zero.
product_known(X, Y, Z) :-
    (   bound([X, Y])
    ->  true
    ;   two_bound(X, Y, Z),
        \+ ( include(number, [X, Y, Z], [Factor, Product]),
             Factor =:= 0,
             Product =:= 0
           )
    ).

never_unify(X, Y) :-
    \+ ( isolate(X-Y),
         X = Y
       ).

may_lengthen(Term) :-
    (   is_free(Term)
    ->  true
    ;   nonvar(Term),
        Term = [_|Rest],
        may_lengthen(Rest)
    ).
