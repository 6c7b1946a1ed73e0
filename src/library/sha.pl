% SHA-1 and SHA-2 digests, as lists of bytes.

:- module(sha,
    [ sha_hash/3, sha_new_ctx/2, sha_hash_ctx/4, hmac_sha/4, hash_atom/2, file_sha1/2
    ]).

%! sha_hash(+Data, -Hash, +Options) is det.
%  Hash is the digest of the text Data. The options are encoding(utf8 or octet), and
%  algorithm(sha1, sha224, sha256, sha384 or sha512), of which the first is the default.
sha_hash(Data, Hash, Options) :-
    sha_options(Options, Algorithm, Encoding),
    '$hash'(Algorithm, Encoding, Data, plain, bytes(Hash)).

sha_options(Options, Algorithm, Encoding) :-
    option(algorithm(Algorithm), Options, sha1),
    option(encoding(Encoding), Options, utf8),
    must_be(atom, Algorithm),
    ( sub_atom(Algorithm, 0, _, _, sha) -> true ; domain_error(algorithm, Algorithm) ).

%! sha_new_ctx(-Context, +Options) is det.
%  Context has digested nothing yet. The options are those of sha_hash/3.
sha_new_ctx('$sha'(1, Algorithm, Encoding, State), Options) :-
    sha_options(Options, Algorithm, Encoding),
    '$hash'(Algorithm, Encoding, "", resume("", State), bytes(_)).

%! sha_hash_ctx(+Context0, +Data, -Context, -Hash) is det.
%  Context has digested Data after all that Context0 has, and Hash is the digest of it all.
sha_hash_ctx(Context0, Data, '$sha'(1, Algorithm, Encoding, State), Hash) :-
    must_be(nonvar, Context0),
    % The first argument is the version of the state's layout.
    (   Context0 = '$sha'(1, Algorithm, Encoding, State0)
    ->  '$hash'(Algorithm, Encoding, Data, resume(State0, State), bytes(Hash))
    ;   domain_error(hash_context, Context0)
    ).

%! hmac_sha(+Key, +Data, -Code, +Options) is det.
%  Code authenticates Data with Key. The characters of both are bytes, and the option is
%  algorithm/1, as for sha_hash/3.
hmac_sha(Key, Data, Code, Options) :-
    sha_options(Options, Algorithm, _),
    option(encoding(Encoding), Options, octet),
    '$hash'(Algorithm, Encoding, Data, hmac(Key), bytes(Code)).

%! hash_atom(+Hash, -Hex) is det.
%  Hex spells the bytes of Hash, with two hexadecimal digits for each.
hash_atom(Hash, Hex) :-
    must_be(list, Hash),
    hex_bytes(Digits, Hash),
    Hex = Digits.

%! file_sha1(+File, -Hex) is det.
%  Hex is the SHA-1 digest of File, in hexadecimal.
file_sha1(File, Hex) :-
    crypto_file_hash(File, Hex, [algorithm(sha1)]).
