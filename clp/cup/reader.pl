/*  cu-Prolog's terms, read by operator precedence. Braces become PSTs as they are read.

    The reader is lenient where the meaning is plain: an operator may stand as an atom, a space may
    stand before the arguments of a name, and an argument may have any priority, because only a
    comma or a bracket ends it.
*/

:- module(cup_reader, [read_at/5, read_next/4, text_term/3, place_position/3]).

:- use_module('../pst/graph').
:- use_module(console).
:- use_module(operators).
:- use_module(tokens).

%!  read_at(+Stream, +File, +Place, -Term, -Names) is det.
%   Term starts at Place in Stream, and Names has a Name=Variable for each of its variables. After a
%   syntax error, which names File, the stream is at the next clause.

read_at(Stream, File, Place, Term, Names) :-
    clause_tokens(Stream, Place, Tokens, After),
    skip_layout(Stream, After, Next),
    (   Next = at(_, [0'%|_])
    ->  true
    ;   give_back(Stream, Next)
    ),
    parse(Tokens, File, Term, Names).

%!  read_next(+Stream, +File, -Term, -Names) is semidet.
%   Term is the next term of Stream. Fails if only layout and comments remain.

read_next(Stream, File, Term, Names) :-
    take_line(Stream, Start),
    skip_layout(Stream, Start, Place),
    (   Place = at(_, [Code|_]),
        Code =\= 0'%
    ->  read_at(Stream, File, Place, Term, Names)
    ;   read_next(Stream, File, Term, Names)
    ).

%!  text_term(+Text, -Term, -Names) is det.
%   Term is what the atom Text spells, with or without a full stop.

text_term(Text, Term, Names) :-
    atom_codes(Text, Codes),
    clause_tokens(text, at(line(1, Codes), Codes), Tokens, After),
    parse(Tokens, goal, Term, Names),
    (   clause_tokens(text, After, [token(end, _)], _)
    ->  true
    ;   syntax_error_at('there is more after the full stop', goal, After)
    ).

parse(Tokens, File, Term, Names) :-
    convlist(occurrence, Tokens, Occurrences),
    sort(1, @=<, Occurrences, ByName),
    foldl(share_variable, ByName, none, _),
    list_to_set(Occurrences, Names),
    catch(whole_term(Term, Tokens, _),
          cup_syntax(Message, Place),
          syntax_error_at(Message, File, Place)).

occurrence(token(variable(Name, Variable), _), Name=Variable) :-
    Name \== '_'.

share_variable(Occurrence, Previous, Occurrence) :-
    ignore(Occurrence = Previous).

syntax_error_at(Message, File, Place) :-
    place_position(File, Place, Position),
    throw(error(syntax_error(Message), Position)).

%!  place_position(+File, +Place, -Position) is det.
%   Position is the context by which print_message/2 shows a line and a caret.

place_position(File, at(line(Number, Codes), Rest), position(File, Number, Column, Text)) :-
    length(Codes, Length),
    length(Rest, Unread),
    Column is Length - Unread + 1,
    atom_codes(Text, Codes).

whole_term(Term) -->
    term(1200, free, Term),
    expect(end, 'an operator or the full stop was expected here').

expect(Kind, Message) -->
    (   [token(Kind, _)]
    ->  []
    ;   complain(Message)
    ).

complain(Message, [token(Kind, Place)|_], _) :-
    (   Kind = bad(Reason)
    ->  throw(cup_syntax(Reason, Place))
    ;   throw(cup_syntax(Message, Place))
    ).

% Context is `argument` where a comma separates terms, and `free` where it is an operator.
term(Max, Context, Term) -->
    (   [token(Kind, Place)],
        primary(Kind, Place, Max, Context, Left, Priority)
    ->  operators(Left, Priority, Max, Context, Term)
    ;   complain('a term was expected here')
    ).

primary(constant(Constant), _, _, _, Constant, 0) -->
    [].
primary(variable(_, Variable), _, _, _, Variable, 0) -->
    [].
primary(quoted(Name), _, _, _, Term, 0) -->
    (   compound(Name, Term)
    ->  []
    ;   { Term = Name }
    ).
primary(name(Name), _, Max, Context, Term, Priority) -->
    (   prefix_operator(Name, Type, Declared)
    ->  { Priority is min(Declared, Max),
          operand_priorities(Type, Declared, _, Right),
          OperandMax is min(Right, Max),
          Term =.. [Name, Operand]
        },
        term(OperandMax, Context, Operand)
    ;   primary(quoted(Name), _, Max, Context, Term, Priority)
    ).
primary(arguments, _, _, _, Term, 0) -->
    parenthesised(Term).
primary(punctuation(Char), Place, _, _, Term, 0) -->
    bracketed(Char, Place, Term).

prefix_operator(Name, Type, Priority, Tokens, Tokens) :-
    operator(Name, prefix, Type, Priority),
    Tokens = [token(Next, _)|Later],
    (   Next == arguments
    ->  Priority =:= 1200                       % :-(a, b), c. is a query
    ;   starts_term(Next, Later)
    ).

starts_term(constant(_), _).
starts_term(variable(_, _), _).
starts_term(quoted(_), _).
starts_term(punctuation(Char), _) :-
    memberchk(Char, ['(', '[', '{']).
starts_term(name(Name), Later) :-
    (   operator(Name, infix, _, _)
    ->  (   operator(Name, prefix, _, _)
        ->  true
        ;   Later = [token(arguments, _)|_]
        )
    ;   true
    ).

compound(Name, Term) -->
    [token(Opening, _)],
    { memberchk(Opening, [arguments, punctuation('(')]) },
    arguments(Arguments, []),
    expect(punctuation(')'), 'a comma or a closing parenthesis was expected here'),
    { Term =.. [Name|Arguments] }.

arguments([Argument|Arguments], Tail) -->
    term(1200, argument, Argument),
    (   [token(punctuation(','), _)]
    ->  arguments(Arguments, Tail)
    ;   { Arguments = Tail }
    ).

parenthesised(Term) -->
    term(1200, free, Term),
    expect(punctuation(')'), 'an operator or a closing parenthesis was expected here').

bracketed('(', _, Term) -->
    parenthesised(Term).
bracketed('[', _, List) -->
    (   [token(punctuation(']'), _)]
    ->  { List = [] }
    ;   arguments(List, Tail),
        (   [token(punctuation('|'), _)]
        ->  term(1200, argument, Tail)
        ;   { Tail = [] }
        ),
        expect(punctuation(']'), 'a comma or a closing bracket was expected here')
    ).
bracketed('{', Place, Pst) -->
    (   [token(punctuation('}'), _)]
    ->  { Pairs = [] }
    ;   features(Pairs),
        expect(punctuation('}'), 'a comma or a closing brace was expected here')
    ),
    (   { add_pairs(Pst, Pairs) }
    ->  []
    ;   { throw(cup_syntax('a feature of this PST has two values that clash', Place)) }
    ).

features([Name-Value|Pairs]) -->
    (   [token(Kind, _)],
        { feature_name(Kind, Name) }
    ->  []
    ;   complain('the name of a feature was expected here')
    ),
    expect(name(/), 'a slash was expected after the name of the feature'),
    term(1200, argument, Value),
    (   [token(punctuation(','), _)]
    ->  features(Pairs)
    ;   { Pairs = [] }
    ).

feature_name(name(Name), Name).
feature_name(quoted(Name), Name).
feature_name(constant(Name), Name).

operators(Left, LeftPriority, Max, Context, Term) -->
    (   [token(Kind, _)],
        { operator_token(Kind, Context, Name),
          read_as_operator(Name, Class, Type, Priority),
          Priority =< Max,
          operand_priorities(Type, Priority, LeftMax, RightMax),
          LeftPriority =< LeftMax
        },
        applies(Class, Name)
    ->  (   { Class == infix }
        ->  term(RightMax, Context, Right),
            { Combined =.. [Name, Left, Right] }
        ;   { Combined =.. [Name, Left] }
        ),
        operators(Combined, Priority, Max, Context, Term)
    ;   { Term = Left }
    ).

operator_token(name(Name), _, Name).
operator_token(quoted(Name), _, Name) :-
    Name \== ','.
operator_token(punctuation(','), free, ',').

% is/2 needs these, though they are not in the table that isop/3 and the writer go by.
read_as_operator(Name, Class, Type, Priority) :-
    operator(Name, Class, Type, Priority).
read_as_operator(Name, infix, yfx, Priority) :-
    memberchk(Name-Priority, [(+)-500, (-)-500, (*)-400]),
    \+ operator(Name, infix, _, _).

% A name that is both infix and postfix is infix just when an operand follows.
applies(Class, Name, Tokens, Tokens) :-
    Class \== prefix,
    (   operator(Name, infix, _, _),
        operator(Name, postfix, _, _)
    ->  Tokens = [token(Next, _)|Later],
        (   ( Next == arguments ; starts_term(Next, Later) )
        ->  Class == infix
        ;   Class == postfix
        )
    ;   true
    ).
