/*  The page as one file: page.html, with its style, its scripts and the recorded run put in. */

:- module(prolog_explain_page, [write_page/2]).

:- use_module(json).
:- use_module(recorder).

%!  write_page(+File, +Summary) is det.
%   Writes the page for all that has been recorded. Summary has more members for the run's object.

write_page(File, Summary) :-
    current_output(Old),
    setup_call_cleanup(( open(File, write, Stream, [encoding(utf8)]), set_output(Stream) ),
                       copy_part('page.html', Summary),
                       ( set_output(Old), close(Stream) )).

copy_part(Name, Summary) :-
    atom_concat('prelude/explain/', Name, Path),
    setup_call_cleanup(open_library(Path, Stream), copy_lines(Stream, Summary), close(Stream)).

copy_lines(Stream, Summary) :-
    read_line_to_codes(Stream, Codes),
    (   Codes == end_of_file
    ->  true
    ;   atom_codes(Line, Codes),
        copy_line(Line, Summary),
        copy_lines(Stream, Summary)
    ).

% A line that is a comment such as <!-- page.css --> stands for that part.
copy_line(Line, Summary) :-
    (   atom_concat('<!-- ', Rest, Line),
        atom_concat(Name, ' -->', Rest)
    ->  (   Name == run
        ->  write_run(Summary)
        ;   copy_part(Name, Summary)
        )
    ;   write(Line),
        nl
    ).

write_run(Summary) :-
    write('{'),
    write_members(Summary),
    forall(member(Table, [sources, bindings, constraints, states, steps]), write_table(Table)),
    write('}\n').

write_table(Table) :-
    format(',~n"~a":[', [Table]),
    forall(entry(Table, Index, Text),
           (   Index =:= 0
           ->  format('~n~a', [Text])
           ;   format(',~n~a', [Text])
           )),
    write(']').
