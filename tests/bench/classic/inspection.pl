% The built-ins for terms and atoms: copies a term, and renames it with functor/3 and arg/3.
% Prints: 16376

:- include('support/common.pl').

main :-
    tree(10, Tree),
    times(550, ( copy_term(Tree, Copy), renamed(Copy, Renamed, 0, Letters), Renamed \== Tree )),
    report(Letters).

tree(0, leaf(_, value, 1)) :-
    !.
tree(Depth, fork(Left, Right)) :-
    Below is Depth - 1,
    tree(Below, Left),
    tree(Below, Right).

renamed(Term, Renamed, Letters0, Letters) :-
    (   compound(Term)
    ->  functor(Term, Name, Arity),
        atom_concat(new_, Name, NewName),
        atom_length(NewName, Length),
        functor(Renamed, NewName, Arity),
        Letters1 is Letters0 + Length,
        renamed_arguments(Arity, Term, Renamed, Letters1, Letters)
    ;   Renamed = Term,
        Letters = Letters0
    ).

renamed_arguments(0, _, _, Letters, Letters) :-
    !.
renamed_arguments(Index, Term, Renamed, Letters0, Letters) :-
    arg(Index, Term, Old),
    arg(Index, Renamed, New),
    renamed(Old, New, Letters0, Letters1),
    Before is Index - 1,
    renamed_arguments(Before, Term, Renamed, Letters1, Letters).
