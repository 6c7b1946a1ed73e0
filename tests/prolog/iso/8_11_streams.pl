% 8.11 Stream selection and control.

:- include('support.inc').

% 8.11.1 current_input/1.
%?- current_input(_S), stream_property(_S, alias(user_input)).
%@ true.
%?- error(current_input(7), E).
%@ E = domain_error(stream, 7).
%?- error(current_input(user_input), E).
%@ E = domain_error(stream, user_input).

% 8.11.2 current_output/1.
%?- current_output(_S), stream_property(_S, output).
%@ true.
%?- current_input(_S), current_output(_S).
%@ false.
%?- error(current_output(f(k)), E).
%@ E = domain_error(stream, f(k)).

% 8.11.3 set_input/1.
%?- reading(pq, (set_input(in), get_char(C), current_input(_S), stream_property(_S, alias(A)))).
%@ C = p, A = in.
%?- error(set_input(_), E).
%@ E = instantiation_error.
%?- error(set_input(7), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(set_input(absent), E).
%@ E = existence_error(stream, absent).
%?- error(set_input(user_output), E).
%@ E = permission_error(input, stream, user_output).

% 8.11.4 set_output/1 is not undone by backtracking.
%?- writing((set_output(out), fail ; write(k)), T).
%@ T = k.
%?- error(set_output(_), E).
%@ E = instantiation_error.
%?- error(set_output(f(k)), E).
%@ E = domain_error(stream_or_alias, f(k)).
%?- closed(_S), error(set_output(_S), existence_error(stream, _T)), _S == _T.
%@ true.
%?- error(set_output(user_input), E).
%@ E = permission_error(output, stream, user_input).

% 8.11.5 open/3 and open/4.
%?- with_file(old, _F, (open(_F, write, _S), write(_S, k), close(_S), text(_F, T))).
%@ T = k.
%?- with_file(old, _F, (open(_F, append, _S), write(_S, k), close(_S), text(_F, T))).
%@ T = oldk.
%?- tmp_file(iso, _F), opened(_F, append, [], true), text(_F, T), delete_file(_F).
%@ T = ''.
%?- reading(pq, [alias(also)], (get_char(in, A), get_char(also, B))).
%@ A = p, B = q.
%?- error(open(_, read, _), E).
%@ E = instantiation_error.
%?- error(with_file('', _F, open(_F, _, _)), E).
%@ E = instantiation_error.
%?- error(with_file('', _F, open(_F, read, _, [type(text)|_])), E).
%@ E = instantiation_error.
%?- error(reading('', [_], true), E).
%@ E = instantiation_error.
%?- error(reading('', [type(_)], true), E).
%@ E = instantiation_error.
%?- error(reading('', [alias(_)], true), E).
%@ E = instantiation_error.
%?- error(with_file('', _F, open(_F, 7, _)), E).
%@ E = type_error(atom, 7).
%?- error(with_file('', _F, open(_F, read, _, k)), E).
%@ E = type_error(list, k).
%?- error(with_file('', _F, open(_F, read, f(k))), E).
%@ E = uninstantiation_error(f(k)).
%?- error(open(f(1, 2), read, _), E).
%@ E = domain_error(source_sink, f(1, 2)).
%?- error(open(7, read, _), E).
%@ E = domain_error(source_sink, 7).
%?- error(with_file('', _F, open(_F, peruse, _)), E).
%@ E = domain_error(io_mode, peruse).
%?- error(reading('', [colour(red)], true), E).
%@ E = domain_error(stream_option, colour(red)).
%?- error(reading('', [type(octal)], true), E).
%@ E = domain_error(stream_option, type(octal)).
%?- error(reading('', [alias(7)], true), E).
%@ E = domain_error(stream_option, alias(7)).
%?- error(reading('', [eof_action(k)], true), E).
%@ E = domain_error(stream_option, eof_action(k)).
%?- error(reading('', [reposition(k)], true), E).
%@ E = domain_error(stream_option, reposition(k)).
%?- tmp_file(iso, _F), error(open(_F, read, _), existence_error(source_sink, _F)).
%@ true.
%?- error(open('.', write, _), E).
%@ E = permission_error(open, source_sink, '.').
%?- error(reading('', reading('', true)), E).
%@ E = permission_error(open, source_sink, alias(in)).
%?- error(reading('', [alias(user_input)], true), E).
%@ E = permission_error(open, source_sink, alias(user_input)).
%?- error(with_file('', _F, open(_F, append, _, [reposition(true)])), E).
%@ E = permission_error(open, source_sink, reposition(true)).

% 8.11.5 An open/4 that raises an error leaves the file and the aliases alone.
%?- with_file(old, _F, (error(open(_F, write, _, [alias(user_output)]), _), text(_F, T))).
%@ T = old.
%?- with_file(old, _F, (error(open(_F, write, k), _), text(_F, T))).
%@ T = old.
%?- with_file(old, _F, (error(open(_F, write, _, [k]), _), text(_F, T))).
%@ T = old.
%?- tmp_file(iso, _F), error(open(_F, read, _, [alias(in)]), _), \+ property(in, _).
%@ true.

% 8.11.5 Of options that contradict each other, the rightmost holds.
%?- reading(k, [type(binary), type(text)], get_char(in, C)).
%@ C = k.

% 8.11.6 close/1 and close/2.
%?- error(reading(k, (close(in), get_char(in, _))), E).
%@ E = existence_error(stream, in).
%?- reading(k, (set_input(in), close(in))), current_input(_S), stream_property(_S,
%       alias(user_input)).
%@ true.
%?- writing((set_output(out), close(out), write(shown)), _).
%@ shown
%@ true.
%?- close(user_input), close(user_output), property(user_input, input), write(shown).
%@ shown
%@ true.
%?- reading(k, [alias(also)], (close(also), \+ property(in, _))).
%@ true.
%?- closed(_S), reading(k, error(close(_S), existence_error(stream, _S))).
%@ true.
%?- error(close(_), E).
%@ E = instantiation_error.
%?- error(reading(k, close(in, [force(true)|_])), E).
%@ E = instantiation_error.
%?- error(reading(k, close(in, [_])), E).
%@ E = instantiation_error.
%?- error(reading(k, close(in, [force(_)])), E).
%@ E = instantiation_error.
%?- error(reading(k, close(in, k)), E).
%@ E = type_error(list, k).
%?- error(reading(k, close(in, [force(k)])), E).
%@ E = domain_error(close_option, force(k)).
%?- reading(k, (error(close(in, [k]), _), get_char(in, C))).
%@ C = k.
%?- error(close(7), E).
%@ E = domain_error(stream_or_alias, 7).

% 8.11.6 A stream whose output cannot be written stays open, unless force(true) is given.
% on_full_device(+Goal): Goal runs while the stream `out` holds output that has no room.
on_full_device(Goal) :- opened('/dev/full', write, [alias(out)], ( write(out, k), Goal )).

%?- error(on_full_device(close(out)), E).
%@ E = system_error.
%?- on_full_device((error(close(out, [force(false)]), _), property(out, output))).
%@ true.
%?- on_full_device((close(out, [force(true)]), \+ property(out, _))).
%@ true.

% 8.11.7 flush_output/0 and flush_output/1.
%?- with_file('', _F, opened(_F, write, [alias(out)], (write(out, k), flush_output(out),
%       text(_F, T)))).
%@ T = k.
%?- flush_output.
%@ true.
%?- error(flush_output(_), E).
%@ E = instantiation_error.
%?- error(flush_output(7), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(flush_output(absent), E).
%@ E = existence_error(stream, absent).
%?- error(flush_output(user_input), E).
%@ E = permission_error(output, stream, user_input).
%?- error(on_full_device(flush_output(out)), E).
%@ E = system_error.
%?- error(on_full_device(tab(out, 100000)), E).
%@ E = system_error.

% 8.11.8 stream_property/2.
%?- reading(k, (property(in, input), property(in, mode(M)), property(in, type(T)))).
%@ M = read, T = text.
%?- reading(k, property(in, eof_action(A))).
%@ A = error.
%?- with_file(k, _F, opened(_F, read, [alias(in)], property(in, file_name(_F)))).
%@ true.
%?- reading(k, [reposition(true)], property(in, reposition(R))).
%@ R = true.
%?- writing_bytes((property(out, mode(M)), property(out, type(T)), \+ property(out, input)), _).
%@ M = write, T = binary.
%?- property(user_input, eof_action(A)), property(user_input, reposition(R)).
%@ A = reset, R = false.
%?- property(user_output, mode(M)).
%@ M = append.
%?- reading(k, property(in, end_of_stream(E))).
%@ E = not.
%?- reading(k, (get_char(in, _), property(in, end_of_stream(E)))).
%@ E = at.
%?- reading('', (get_char(in, _), property(in, end_of_stream(E)))).
%@ E = past.
%?- reading('', (peek_char(in, _), property(in, end_of_stream(E)))).
%@ E = at.
%?- reading(k, [alias(also)], setof(_A, property(in, alias(_A)), L)).
%@ L = [also, in].
%?- closed(_S), \+ (stream_property(_T, _), _T == _S).
%@ true.
%?- reading(k, findall(_P, (property(in, _P), catch(close(in), _, true)), [_, _|_])).
%@ true.
%?- error(stream_property(7, _), E).
%@ E = domain_error(stream, 7).
%?- error(stream_property(user_input, _), E).
%@ E = domain_error(stream, user_input).
%?- error(stream_property(_, colour(_)), E).
%@ E = domain_error(stream_property, colour(_)).

% 8.11.8 at_end_of_stream/0 and at_end_of_stream/1.
%?- reading(k, (\+ at_end_of_stream(in), get_char(in, k), at_end_of_stream(in))).
%@ true.
%?- reading('', (get_char(in, _), at_end_of_stream(in))).
%@ true.
%?- reading_bytes([0], (set_input(in), \+ at_end_of_stream, get_byte(0), at_end_of_stream)).
%@ true.
%?- error(at_end_of_stream(_), E).
%@ E = instantiation_error.
%?- error(at_end_of_stream(7), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(at_end_of_stream(absent), E).
%@ E = existence_error(stream, absent).

% 8.11.9 set_stream_position/2.
% and_back(+Alias, +Goal): runs Goal, and returns the stream to where it was.
and_back(Alias, Goal) :-
    property(Alias, position(Position)),
    call(Goal),
    set_stream_position(Alias, Position).

seeking(Content, Goal) :- reading(Content, [reposition(true)], Goal).

%?- seeking(pqr, (get_char(in, _), and_back(in, get_char(in, _)), get_char(in, C))).
%@ C = q.
%?- seeking(pqr, (peek_char(in, _), and_back(in, get_char(in, _)), get_char(in, C))).
%@ C = p.
%?- seeking('é€k', (get_char(in, _), and_back(in, get_char(in, _)), get_code(in, C))).
%@ C = 8364.
%?- seeking('p. q. r.', (read(in, _), and_back(in, read(in, _)), read(in, T))).
%@ T = q.
%?- seeking(k, (and_back(in, (get_char(in, _), get_char(in, _))), get_char(in, C))).
%@ C = k.
%?- reading([1, 2], [type(binary), reposition(true)], (and_back(in, get_byte(in, _)), get_byte(in,
%       B))).
%@ B = 1.
%?- writing([reposition(true)], (write(out, s), and_back(out, write(out, and)), write(out, e)), T).
%@ T = send.
%?- error(seeking(k, (property(in, position(_P)), set_stream_position(_, _P))), E).
%@ E = instantiation_error.
%?- error(seeking(k, set_stream_position(in, _)), E).
%@ E = instantiation_error.
%?- error(seeking(k, set_stream_position(in, start)), E).
%@ E = domain_error(stream_position, start).
%?- error(seeking(k, (property(in, position(_P)), set_stream_position(7, _P))), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(seeking(k, and_back(in, close(in))), E).
%@ E = existence_error(stream, in).
%?- error(seeking(k, (property(in, position(_P)), set_stream_position(user_input, _P))), E).
%@ E = permission_error(reposition, stream, user_input).

% 8.11.9 A position holds across buffers, line ends and a byte-order mark.
%?- with_file('', _F, (opened(_F, write, [alias(out)], (write(out, k), tab(out, 70000),
%       write(out, '. '))), opened(_F, read, [alias(in), reposition(true)],
%       (and_back(in, read(in, _)), get_char(in, C))))).
%@ C = k.
%?- seeking('p\r\nq', (get_char(in, _), and_back(in, get_code(in, _C)), get_code(in, _C))).
%@ true.
%?- seeking([239, 187, 191, 107], (and_back(in, get_code(in, _C)), get_code(in, _C))).
%@ true.
%?- seeking(k, (and_back(in, (get_char(in, _), get_char(in, _))), property(in, end_of_stream(E)))).
%@ E = not.
%?- seeking(k, (get_char(in, _), and_back(in, get_char(in, _)), get_char(in, C))).
%@ C = end_of_file.
%?- error(reading(k, [reposition(false)], and_back(in, true)), E).
%@ E = permission_error(reposition, stream, in).
