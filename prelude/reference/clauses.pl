% Clauses, and the declarations of predicates.

%!  assertz(:Clause) is det.
%!  asserta(:Clause) is det.
%!  assert(:Clause) is det.
%   Adds a copy of Clause, with its attributes, to a dynamic or a new predicate. asserta/1 puts it
%   first, and the others last. Calls that have begun do not see it.

%!  assertz(:Clause, -Reference) is det.
%!  asserta(:Clause, -Reference) is det.
%!  assert(:Clause, -Reference) is det.
%   As with one argument, and they also give a Reference for erase/1, instance/2 and clause/3.

%!  clause(:Head, ?Body) is nondet.
%!  clause(:Head, ?Body, ?Reference) is nondet.
%   Head :- Body is a clause of a dynamic predicate. The Body of a fact is `true`.

%!  static_clause(:Head, ?Body) is nondet.
%   As clause/2, for any predicate that is written in Prolog.

%!  retract(:Clause) is nondet.
%   Erases a clause of a dynamic predicate that unifies with Clause, and more on backtracking.

%!  erase(+Reference) is det.
%!  erased(+Reference) is semidet.
%   Erases the clause that Reference names, or tests whether it has been erased.

%!  abolish(:Indicator) is det.
%   Makes the dynamic predicate Name/Arity unknown.

%!  dynamic(:Indicators) is det.
%   Declares that these predicates may be changed, and fail while they have no clauses.
%   As in all declarations, Indicators is Name/Arity, Name//Arity, or a list or conjunction of them.

%!  discontiguous(:Indicators) is det.
%   Declares that the clauses of these predicates need not stand together in their file.

%!  multifile(:Indicators) is det.
%   Declares that several files may give clauses to these predicates.

%!  meta_predicate(:Heads) is det.
%   Declares which arguments arrive qualified with the caller's module: those marked with a number
%   (a goal that lacks so many arguments), ^ (a goal, perhaps after Var^), // (a grammar body) or :.

%!  inline(:Indicators) is det.
%   Declares that the compiler may unfold these predicates where they are called, with no change
%   of meaning. It stands before the predicate, which must be one clause without a cut.

%!  compile_predicates(:Indicators) is det.
%   Makes these dynamic predicates static, with the clauses that they now have.

%!  listing_code(:Indicator) is det.
%   Writes the instructions that the predicate Name/Arity is compiled to.

%!  set_module_parent(+Module, +Parent) is det.
%   Module takes from Parent the predicates and operators that it lacks. The usual parent is
%   `user`, or `system` for a library.
