/*  Output that calls back into Prolog: portraying terms, and capturing text.

    The writer is in Rust and cannot call a hook. So the hooks are asked first, and each subterm
    that one of them prints is replaced by its text.
*/

:- module(prolog_output,
          [ write_term/2, write_term/3, print/1, print/2, writeln/1, writeln/2, with_output_to/2 ]).

:- meta_predicate with_output_to(+, 0).

:- multifile
    user:portray/1,
    user:portray_attribute/2.

%!  write_term(?Term, +Options) is det.
%!  write_term(+Stream, ?Term, +Options) is det.
%   Writes Term. The options are quoted(Bool), ignore_ops(Bool), numbervars(Bool),
%   variable_names(Pairs), portray(Bool), max_depth(N), priority(N), spacing(next_argument),
%   module(Module), fullstop(Bool) and nl(Bool).

write_term(Term, Options) :-
    current_output(Stream),
    write_term(Stream, Term, Options).

write_term(Stream, Term, Options) :-
    (   is_list(Options),
        '$member'(Option, Options),
        Option == portray(true),
        (   '$has_clauses'(user:portray(_))
        ->  true
        ;   term_attvars(Term, [_|_])
        ),
        acyclic_term(Term)
    ->  portrayed(Term, Shown)
    ;   Shown = Term
    ),
    '$write_term'(Stream, Shown, Options).

portrayed(Term, Shown) :-
    (   nonvar(Term),
        Term = '$verbatim'(_)
    ->  Shown = Term
    ;   hook(Term, Hook),
        findall(Text, with_output_to(atom(Text), Hook), [Found])
    ->  Shown = '$verbatim'(Found)
    ;   portrayed_parts(Term, Shown)
    ).

hook(Term, Hook) :-
    (   get_attribute(Term, Attribute)
    ->  Hook = user:portray_attribute(Attribute, Term)
    ;   nonvar(Term),
        '$has_clauses'(user:portray(_)),
        Hook = user:portray(Term)
    ).

portrayed_parts(Term, Shown) :-
    (   \+ compound(Term)
    ->  Shown = Term
    ;   Term = [_|_]
    ->  portrayed_elements(Term, Shown)
    ;   Term =.. [Name|Arguments],
        portrayed_elements(Arguments, ShownArguments),
        Shown =.. [Name|ShownArguments]
    ).

% The tails of a list are not offered to the hooks.
portrayed_elements(List, Shown) :-
    (   List == []
    ->  Shown = []
    ;   nonvar(List),
        List = [Item|Items]
    ->  Shown = [First|Rest],
        portrayed(Item, First),
        portrayed_elements(Items, Rest)
    ;   portrayed(List, Shown)
    ).

%!  print(?Term) is det.
%!  print(+Stream, ?Term) is det.
%   Like write/1, but each subterm is first offered to portray/1, and each attributed variable to
%   portray_attribute/2.

print(Term) :-
    current_output(Stream),
    print(Stream, Term).

print(Stream, Term) :-
    write_term(Stream, Term, [portray(true), numbervars(true)]).

%!  writeln(?Term) is det.
%!  writeln(+Stream, ?Term) is det.
%   Writes Term and ends the line.

writeln(Term) :-
    write(Term),
    nl.

writeln(Stream, Term) :-
    write(Stream, Term),
    nl(Stream).

%!  with_output_to(+Sink, :Goal) is semidet.
%   Runs Goal once, and what it writes to the current output goes to Sink: atom(Atom), chars(Chars),
%   codes(Codes), chars(Chars, Tail) or codes(Codes, Tail).

with_output_to(Sink, Goal) :-
    (   var(Sink)
    ->  throw(error(instantiation_error, context(with_output_to/2, _)))
    ;   sink(Sink, Text, Deliver)
    ->  true
    ;   throw(error(domain_error(output_sink, Sink), context(with_output_to/2, _)))
    ),
    current_output(Outer),
    setup_call_cleanup('$open_memory'(Stream),
                       once(( set_output(Stream), Goal, '$memory_text'(Stream, Text) )),
                       ( close(Stream), set_output(Outer) )),
    Deliver.

sink(atom(Atom), Text, Atom = Text).
sink(chars(Chars), Text, atom_chars(Text, Chars)).
sink(codes(Codes), Text, atom_codes(Text, Codes)).
sink(chars(Chars, Tail), Text, ( atom_chars(Text, Front), append(Front, Tail, Chars) )).
sink(codes(Codes, Tail), Text, ( atom_codes(Text, Front), append(Front, Tail, Codes) )).
