% Every clause that a chapter quotes stands, as quoted, in the chapter's file.
:- use_module('../harness').

chapter('1-types', types).
chapter('2-freeze', suspend).
chapter('3-disequality', differ).
chapter('4-sharing', sharing).
chapter('5-intervals', intervals).
chapter('6-gauss', gauss).
chapter('7-features', features).
chapter('8-unfold-fold', unfold_fold).
chapter('9-kernel', wake_up).

file_text(Parts, Text) :-
    atomic_list_concat(['../../../'|Parts], File),
    read_file_to_codes(File, Codes, []),
    atom_codes(Text, Codes).

excerpt(Page, Clause) :-
    atomic_list_concat([_|Openings], '```text\n', Page),
    member(Opening, Openings),
    atomic_list_concat([Block|_], '```', Opening),
    atomic_list_concat(Clauses, '.\n', Block),
    member(Clause, Clauses),
    Clause \== ''.

quotes_its_file(Chapter, Example) :-
    file_text(['docs/course/', Chapter, '.md'], Page),
    file_text(['examples/course/', Example, '.pl'], Source),
    findall(Clause, excerpt(Page, Clause), Quoted),
    Quoted \== [],
    solutions(Stale, ( member(Stale, Quoted), \+ sub_atom(Source, _, _, _, Stale) ), []).

test('the chapters quote their files') :-
    forall(chapter(Chapter, Example), quotes_its_file(Chapter, Example)).
