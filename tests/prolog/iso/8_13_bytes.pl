% 8.13 Byte input and output.

:- include('support.inc').

% 8.13.1 get_byte/1,2.
%?- reading_bytes([0, 255], (get_byte(in, A), get_byte(in, B), get_byte(in, C))).
%@ A = 0, B = 255, C = -1.
%?- reading_bytes([1, 2], (set_input(in), \+ get_byte(9), get_byte(B))).
%@ B = 2.
%?- reading_bytes([239, 187, 191], get_byte(in, B)).
%@ B = 239.
%?- reading('', [type(binary), eof_action(eof_code)], (get_byte(in, -1), get_byte(in, -1))).
%@ true.
%?- error(get_byte(_, _), E).
%@ E = instantiation_error.
%?- error(get_byte(7, _), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(get_byte(absent, _), E).
%@ E = existence_error(stream, absent).
%?- error(reading_bytes([1], get_byte(in, k)), E).
%@ E = type_error(in_byte, k).
%?- error(reading_bytes([1], get_byte(in, 256)), E).
%@ E = type_error(in_byte, 256).
%?- error(writing_bytes(get_byte(out, _), _), E).
%@ E = permission_error(input, stream, out).
%?- reading(k, denied(get_byte(in, _), A, T)).
%@ A = input, T = text_stream.
%?- reading_bytes('', (get_byte(in, _), denied(get_byte(in, _), A, T))).
%@ A = input, T = past_end_of_stream.

% 8.13.2 peek_byte/1,2.
%?- reading_bytes([200], (peek_byte(in, B), get_byte(in, B))).
%@ B = 200.
%?- reading_bytes('', (set_input(in), peek_byte(B), peek_byte(B), get_byte(B))).
%@ B = -1.
%?- error(peek_byte(_, _), E).
%@ E = instantiation_error.
%?- error(peek_byte(absent, _), E).
%@ E = existence_error(stream, absent).
%?- error(reading_bytes([1], peek_byte(in, -2)), E).
%@ E = type_error(in_byte, -2).
%?- error(writing_bytes(peek_byte(out, _), _), E).
%@ E = permission_error(input, stream, out).
%?- reading(k, denied(peek_byte(in, _), A, T)).
%@ A = input, T = text_stream.
%?- reading_bytes('', (get_byte(in, _), denied(peek_byte(in, _), A, T))).
%@ A = input, T = past_end_of_stream.

% 8.13.3 put_byte/1,2.
%?- writing_bytes((put_byte(out, 13), put_byte(out, 10), set_output(out), put_byte(255)), L).
%@ L = [13, 10, 255].
%?- error(put_byte(_, 1), E).
%@ E = instantiation_error.
%?- error(writing_bytes(put_byte(out, _), _), E).
%@ E = instantiation_error.
%?- error(writing_bytes(put_byte(out, 256), _), E).
%@ E = type_error(byte, 256).
%?- error(writing_bytes(put_byte(out, -1), _), E).
%@ E = type_error(byte, -1).
%?- error(put_byte(7, 1), E).
%@ E = domain_error(stream_or_alias, 7).
%?- error(put_byte(absent, 1), E).
%@ E = existence_error(stream, absent).
%?- error(reading_bytes([1], put_byte(in, 1)), E).
%@ E = permission_error(output, stream, in).
%?- writing(denied(put_byte(out, 1), A, T), _).
%@ A = output, T = text_stream.
