% Tests of library(crypto).

:- include('../support/raises.pl').

%?- crypto_data_hash(abc, Hash, [algorithm(Algorithm)]).
%@ Hash = ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad, Algorithm = sha256.
%?- crypto_data_hash("what do ya want for nothing?", Hash, [algorithm(md5), hmac('Jefe')]).
%@ Hash = '750c783e6ab0b503eaa86e310a5db738'.
%?- raises(crypto_data_hash(abc, _, [algorithm(rot13)]), Error).
%@ Error = domain_error(algorithm, rot13).
%?- forall(member(_Options, [[], [hmac(key)]]),
%          ( crypto_context_new(_Empty, _Options),
%            foldl(crypto_data_context, [a, `b`, "é"], _Empty, _Full),
%            crypto_context_hash(_Full, _Hash), crypto_data_hash(abé, _Hash, _Options) )).
%@ true.

% The file is longer than a block.
%?- format(string(_Text), "é~`at~100000|", []), tmp_file_stream(utf8, _File, _Out), write(_Out, _Text), close(_Out),
%   file_sha1(_File, _Hash), crypto_data_hash(_Text, _Hash, [algorithm(sha1)]).
%@ true.

%?- hex_bytes(Hex, [0, 26, 255]), hex_bytes("501ACe", Bytes).
%@ Hex = '001aff', Bytes = [80, 26, 206].
%?- raises(hex_bytes(abc, _), Odd), raises(hex_bytes(_, [256]), Large).
%@ Odd = domain_error(hex_encoding, abc), Large = type_error(between(0, 255), 256).
