% Opening, choosing and inspecting streams.

:- use_module('../harness').
:- use_module(fixtures/scratch).

write_file(File, Mode, Text) :-
    open(File, Mode, Stream),
    write(Stream, Text),
    close(Stream).

closed_stream(Stream) :-
    with_output([], Stream, true).

test('write replaces a file, and append adds to it') :-
    with_scratch_file(File,
                      ( write_file(File, append, gone),
                        write_file(File, write, ab),
                        write_file(File, append, c),
                        read_file_to_codes(File, "abc", [])
                      )).
test('errors in the arguments of open/4') :-
    throws(open(_, read, _), instantiation_error),
    throws(open(f, _, _), instantiation_error),
    throws(open(f, read, _, [type(text)|_]), instantiation_error),
    throws(open(f, read, _, [_]), instantiation_error),
    throws(open(f, 7, _), type_error(atom, 7)),
    throws(open(f, read, _, text), type_error(list, text)),
    throws(open(f, read, s), uninstantiation_error(s)),
    throws(open(f(x), read, _), domain_error(source_sink, f(x))),
    throws(open(f, peruse, _), domain_error(io_mode, peruse)),
    throws(open(f, read, _, [quick]), domain_error(stream_option, quick)),
    throws(open(f, read, _, [type(video)]), domain_error(stream_option, type(video))).
test('a file that cannot be opened') :-
    throws(open('no such file', read, _), existence_error(source_sink, 'no such file')),
    throws(open(fixtures, write, _), permission_error(open, source_sink, fixtures)).
test('an alias names one stream, until that is closed') :-
    with_input("a", [alias(mine)], Stream,
               ( get_char(mine, a),
                 stream_property(Stream, alias(mine)),
                 throws(with_input("", [alias(mine)], _, true),
                        permission_error(open, source_sink, alias(mine)))
               )),
    throws(get_char(mine, _), existence_error(stream, mine)).
test('a closed stream no longer exists') :-
    closed_stream(Stream),
    with_output([], _, throws(nl(Stream), existence_error(stream, Stream))),
    throws(close(Stream), existence_error(stream, Stream)).
test('errors of close/2') :-
    throws(close(_), instantiation_error),
    throws(close(7.5), domain_error(stream_or_alias, 7.5)),
    throws(close(user_input, [_]), instantiation_error),
    throws(close(user_input, force), type_error(list, force)),
    throws(close(user_input, [gently]), domain_error(close_option, gently)).
test('closing a standard stream does nothing') :-
    close(user_output, [force(true)]),
    flush_output(user_output).
test('closing the current output goes back to the standard one') :-
    with_output([], Stream, ( set_output(Stream), current_output(Stream) )),
    current_output(Now),
    stream_property(Now, alias(user_output)).
test('closing the current input goes back to the standard one') :-
    with_input("a", [], Stream, ( set_input(Stream), get_char(a), at_end_of_stream )),
    current_input(Now),
    stream_property(Now, alias(user_input)).
test('errors in choosing streams') :-
    throws(current_input(7.5), domain_error(stream, 7.5)),
    throws(current_output(user_output), domain_error(stream, user_output)),
    throws(set_input(_), instantiation_error),
    throws(set_output(f(x)), domain_error(stream_or_alias, f(x))),
    throws(set_input(user_output), permission_error(input, stream, user_output)),
    throws(set_output(user_input), permission_error(output, stream, user_input)),
    throws(flush_output(user_input), permission_error(output, stream, user_input)).
test('the properties of a file') :-
    with_input("a", [type(binary), eof_action(eof_code), reposition(true)], In,
               forall(member(P, [file_name(_), mode(read), input, type(binary), position(_),
                                 eof_action(eof_code), reposition(true), end_of_stream(not)]),
                      stream_property(In, P))),
    with_output([], Out,
                ( forall(member(P, [mode(write), output, type(text)]), stream_property(Out, P)),
                  \+ stream_property(Out, input)
                )).
test('the properties of the standard streams') :-
    stream_property(In, alias(user_input)),
    stream_property(In, mode(read)),
    stream_property(In, eof_action(reset)),
    stream_property(Out, alias(user_output)),
    stream_property(Out, mode(append)),
    stream_property(Out, reposition(false)).
test('errors of stream_property/2') :-
    throws(stream_property(f(x), _), domain_error(stream, f(x))),
    throws(stream_property(_, colour), domain_error(stream_property, colour)).
test('a stream is first at its end, then past it') :-
    with_input("a", [eof_action(error)], S,
               ( \+ at_end_of_stream(S),
                 get_char(S, a),
                 at_end_of_stream(S),
                 peek_char(S, end_of_file),
                 stream_property(S, end_of_stream(at)),
                 get_char(S, end_of_file),
                 stream_property(S, end_of_stream(past)),
                 throws(get_char(S, _), permission_error(input, past_end_of_stream, S)),
                 throws(read(S, _), permission_error(input, past_end_of_stream, S))
               )),
    with_input("", [eof_action(eof_code)], T, ( get_code(T, -1), get_code(T, -1) )).
test('reading goes back to a position') :-
    with_input("one. two.", [reposition(true)], S,
               ( read(S, one),
                 stream_property(S, position(Position)),
                 read(S, two),
                 read(S, end_of_file),
                 set_stream_position(S, Position),
                 read(S, two)
               )).
test('writing goes back to a position') :-
    with_scratch_file(File,
                      ( open(File, write, S, [reposition(true)]),
                        write(S, a),
                        stream_property(S, position(Position)),
                        write(S, bcd),
                        set_stream_position(S, Position),
                        write(S, x),
                        close(S),
                        read_file_to_codes(File, "axcd", [])
                      )).
test('errors of set_stream_position/2') :-
    with_input("", [reposition(true)], S,
               ( stream_property(S, position(Position)),
                 throws(set_stream_position(S, _), instantiation_error),
                 throws(set_stream_position(S, top), domain_error(stream_position, top)),
                 throws(set_stream_position(user_input, Position),
                        permission_error(reposition, stream, user_input))
               )).
test('characters are read and looked at') :-
    with_input([0'a, 0xc3, 0xa9, 0'b], [], S,
               ( peek_char(S, a),
                 peek_code(S, 0'a),
                 \+ get_char(S, z),
                 peek_char(S, 'é'),
                 get_code(S, 233),
                 get_char(S, b),
                 peek_code(S, -1)
               )).
test('characters are written') :-
    prints(( put_char(a), put_code(233), nl ), 'aé\n').
test('bytes are read and written') :-
    with_input([0, 255], [type(binary)], S,
               ( peek_byte(S, 0), get_byte(S, 0), get_byte(S, 255), peek_byte(S, -1),
                 get_byte(S, -1)
               )).
test('errors in characters') :-
    with_input("a", [], S,
               ( throws(get_char(S, 7), type_error(in_character, 7)),
                 throws(peek_char(S, ab), type_error(in_character, ab)),
                 throws(get_code(S, a), type_error(integer, a)),
                 throws(peek_code(S, -2), representation_error(in_character_code))
               )),
    throws(get_char(_, _), instantiation_error),
    throws(put_char(_), instantiation_error),
    throws(put_char(ab), type_error(character, ab)),
    throws(put_code(a), type_error(integer, a)),
    throws(put_code(-1), representation_error(character_code)).
test('errors in bytes') :-
    with_input([1], [type(binary)], In,
               ( throws(get_byte(In, 256), type_error(in_byte, 256)),
                 throws(peek_byte(In, a), type_error(in_byte, a))
               )),
    with_output([type(binary)], Out,
                ( throws(put_byte(Out, _), instantiation_error),
                  throws(put_byte(Out, -1), type_error(byte, -1))
                )).
test('text and bytes do not mix') :-
    with_input("a", [], S, throws(get_byte(S, _), permission_error(input, text_stream, S))),
    with_output([], T, throws(put_byte(T, 1), permission_error(output, text_stream, T))),
    with_input("a", [type(binary)], U,
               forall(member(Read, [get_char, peek_code, read]),
                      throws(call(Read, U, _), permission_error(input, binary_stream, U)))),
    with_output([type(binary)], V,
                forall(member(Write, [put_char, write]),
                       throws(call(Write, V, a), permission_error(output, binary_stream, V)))).
test('input and output do not mix') :-
    throws(get_char(user_output, _), permission_error(input, stream, user_output)),
    throws(nl(user_input), permission_error(output, stream, user_input)).
