% Tests of library(sha).

:- include('../support/raises.pl').

hex(Data, Algorithm, Hex) :-
    sha_hash(Data, Hash, [algorithm(Algorithm)]),
    hash_atom(Hash, Hex).

%?- sha_hash(abc, _Hash, []), length(_Hash, Length), hash_atom(_Hash, Hex).
%@ Length = 20, Hex = a9993e364706816aba3e25717850c26c9cd0d89d.
%?- member(_Algorithm, [sha224, sha256, sha384, sha512]), hex(abc, _Algorithm, Hex).
%@ Hex = '23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7'.
%@ Hex = ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad.
%@ Hex = cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7.
%@ Hex = ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f.
%?- raises(hex(abc, md5, _), Error).
%@ Error = domain_error(algorithm, md5).

% The second case of RFC 4231.
%?- hmac_sha('Jefe', "what do ya want for nothing?", _Code, [algorithm(sha256)]), hash_atom(_Code, Hex).
%@ Hex = '5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843'.

% A context is a value, and can be used twice.
%?- sha_new_ctx(_Empty, []), sha_hash_ctx(_Empty, a, _Begun, _), sha_hash_ctx(_Begun, x, _, _),
%   sha_hash_ctx(_Begun, bc, _, _Hash), sha_hash(abc, _Hash, []).
%@ true.
%?- raises(sha_hash_ctx('$sha'(1, sha1, utf8, "short"), a, _, _), domain_error(Domain, _)).
%@ Domain = hash_context.
