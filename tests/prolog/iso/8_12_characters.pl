% 8.12 Character input and output.

:- include('support.inc').

% 8.12.1 get_char/1,2 and get_code/1,2.
%?- reading('pé', (get_char(in, A), get_code(in, B), get_char(in, C))).
%@ A = p, B = 233, C = end_of_file.
%?- reading(p, (set_input(in), get_code(A), get_code(B))).
%@ A = 112, B = -1.
%?- reading(pq, (\+ get_char(in, z), get_char(in, C))).
%@ C = q.
%?- reading('', get_char(in, end_of_file)), reading('', get_code(in, -1)).
%@ true.
%?- error(get_char(_, _), E).
%@ E = instantiation_error.
%?- error(get_code(7, _), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(get_code(absent, _), E).
%@ E = existence_error(stream, absent).
%?- error(reading(k, get_char(in, 7)), E).
%@ E = type_error(in_character, 7).
%?- error(reading(k, get_char(in, kk)), E).
%@ E = type_error(in_character, kk).
%?- error(reading(k, get_code(in, k)), E).
%@ E = type_error(integer, k).
%?- error(reading(k, get_code(in, -2)), E).
%@ E = representation_error(in_character_code).
%?- reading(pq, (error(get_char(in, 7), _), get_char(in, C))).
%@ C = p.
%?- error(writing(get_char(out, _), _), E).
%@ E = permission_error(input, stream, out).
%?- reading_bytes([1], denied(get_char(in, _), A, T)).
%@ A = input, T = binary_stream.
%?- reading_bytes([1], (set_input(in), current_input(_S), error(get_code(_),
%       permission_error(input, binary_stream, _S)))).
%@ true.
%?- error(reading([255], get_char(in, _)), E).
%@ E = representation_error(character).

% 8.12.1 Past the end, eof_action decides.
%?- reading('', [eof_action(error)], (get_char(in, _), denied(get_char(in, _), A, T))).
%@ A = input, T = past_end_of_stream.
%?- reading('', [eof_action(eof_code)], (get_code(in, _), get_code(in, C))).
%@ C = -1.

% after_growth(+Action, -Char): Char is read after the end, from a file that has since grown.
after_growth(Action, Char) :-
    with_file('', File,
              opened(File, read, [alias(in), eof_action(Action)],
                     ( get_char(in, end_of_file), fill(File, k), get_char(in, Char) ))).

%?- after_growth(reset, C).
%@ C = k.
%?- after_growth(eof_code, C).
%@ C = end_of_file.

% 8.12.2 peek_char/1,2 and peek_code/1,2.
%?- reading('é', (peek_code(in, A), peek_char(in, B), get_char(in, B))).
%@ A = 233, B = é.
%?- reading('', (set_input(in), peek_char(A), peek_code(B), get_code(B))).
%@ A = end_of_file, B = -1.
%?- error(peek_char(_, _), E).
%@ E = instantiation_error.
%?- error(peek_char(7, _), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(peek_code(absent, _), E).
%@ E = existence_error(stream, absent).
%?- error(reading(k, peek_char(in, 7)), E).
%@ E = type_error(in_character, 7).
%?- error(reading(k, peek_code(in, k)), E).
%@ E = type_error(integer, k).
%?- error(reading(k, peek_code(in, -2)), E).
%@ E = representation_error(in_character_code).
%?- error(peek_code(user_output, _), E).
%@ E = permission_error(input, stream, user_output).
%?- reading_bytes([1], denied(peek_char(in, _), A, T)).
%@ A = input, T = binary_stream.
%?- reading('', (get_char(in, _), denied(peek_char(in, _), A, T))).
%@ A = input, T = past_end_of_stream.
%?- error(reading([255], peek_char(in, _)), E).
%@ E = representation_error(character).

% 8.12.3 put_char/1,2, put_code/1,2 and nl/0,1.
%?- writing((put_char(out, p), nl(out), put_code(out, 233)), T).
%@ T = 'p\né'.
%?- writing((set_output(out), put_char(p), nl, put_code(113)), T).
%@ T = 'p\nq'.
%?- error(put_char(_, k), E).
%@ E = instantiation_error.
%?- error(put_char(_), E).
%@ E = instantiation_error.
%?- error(put_code(_), E).
%@ E = instantiation_error.
%?- error(nl(_), E).
%@ E = instantiation_error.
%?- error(put_char(kk), E).
%@ E = type_error(character, kk).
%?- error(put_char(7), E).
%@ E = type_error(character, 7).
%?- error(put_code(k), E).
%@ E = type_error(integer, k).
%?- error(put_code(-1), E).
%@ E = representation_error(character_code).
%?- error(put_code(0x110000), E).
%@ E = representation_error(character_code).
%?- error(put_char(7, k), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(nl(absent), E).
%@ E = existence_error(stream, absent).
%?- error(put_char(user_input, k), E).
%@ E = permission_error(output, stream, user_input).
%?- writing_bytes(denied(put_char(out, k), A, T), _).
%@ A = output, T = binary_stream.
%?- writing_bytes(denied(nl(out), A, T), _).
%@ A = output, T = binary_stream.
