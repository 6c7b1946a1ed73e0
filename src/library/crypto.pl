% Digests and message authentication codes. There are no ciphers, signatures or password hashes.

:- module(crypto,
    [ crypto_data_hash/3, crypto_file_hash/3, crypto_context_new/2, crypto_data_context/3,
      crypto_context_hash/2, hex_bytes/2
    ]).

%! crypto_data_hash(+Data, -Hash, +Options) is det.
%  Hash is the digest of the text Data, as an atom of hexadecimal digits. The options are
%  encoding(utf8 or octet), hmac(Key), and algorithm(Name): md5, sha1, sha224, sha256, sha384,
%  sha512 or sha512_256. Name is sha256 by default, and is bound to that if it is a variable.
crypto_data_hash(Data, Hash, Options) :-
    hash_options(Options, Algorithm, Encoding, Method),
    '$hash'(Algorithm, Encoding, Data, Method, hex(Hash)).

hash_options(Options, Algorithm, Encoding, Method) :-
    option(algorithm(Algorithm), Options, _),
    ignore(Algorithm = sha256),
    option(encoding(Encoding), Options, utf8),
    ( option(hmac(Key), Options) -> Method = hmac(Key) ; Method = plain ).

%! crypto_file_hash(+File, -Hash, +Options) is det.
%  The same for the bytes of File.
crypto_file_hash(File, Hash, Options) :-
    crypto_context_new(Empty, [encoding(octet)|Options]),
    setup_call_cleanup(open(File, read, In, [type(binary)]), digested(In, Empty, Full), close(In)),
    crypto_context_hash(Full, Hash).

digested(In, Context0, Context) :-
    read_string(In, 65536, Block),
    (   Block == ""
    ->  Context = Context0
    ;   crypto_data_context(Block, Context0, Context1),
        digested(In, Context1, Context)
    ).

%! crypto_context_new(-Context, +Options) is det.
%  Context has digested nothing yet. The options are those of crypto_data_hash/3.
%
%  The first argument of the term is the version of its layout. The last is state(State), or for
%  an authentication code keyed(Key, Texts), with the newest text first.
crypto_context_new('$crypto'(1, Algorithm, Encoding, Progress), Options) :-
    hash_options(Options, Algorithm, Encoding, Method),
    '$hash'(Algorithm, Encoding, "", resume("", State), bytes(_)),
    ( Method = hmac(Key) -> Progress = keyed(Key, []) ; Progress = state(State) ).

%! crypto_data_context(+Data, +Context0, -Context) is det.
%  Context has digested Data after all that Context0 has.
crypto_data_context(Data, Context0, '$crypto'(1, Algorithm, Encoding, Progress)) :-
    context_parts(Context0, Algorithm, Encoding, Progress0),
    (   Progress0 = keyed(Key, Texts)
    ->  text_to_string(Data, Text),
        Progress = keyed(Key, [Text|Texts])
    ;   Progress0 = state(State0),
        '$hash'(Algorithm, Encoding, Data, resume(State0, State), bytes(_)),
        Progress = state(State)
    ).

%! crypto_context_hash(+Context, -Hash) is det.
%  Hash is the digest of all that Context has digested.
crypto_context_hash(Context, Hash) :-
    context_parts(Context, Algorithm, Encoding, Progress),
    (   Progress = keyed(Key, Texts)
    ->  reverse(Texts, InOrder),
        atomic_list_concat(InOrder, Data),
        '$hash'(Algorithm, Encoding, Data, hmac(Key), hex(Hash))
    ;   Progress = state(State),
        '$hash'(Algorithm, Encoding, "", resume(State, _), hex(Hash))
    ).

context_parts(Context, Algorithm, Encoding, Progress) :-
    must_be(nonvar, Context),
    (   Context = '$crypto'(1, Algorithm, Encoding, Progress)
    ->  true
    ;   domain_error(hash_context, Context)
    ).

%! hex_bytes(?Hex, ?Bytes) is det.
%  The text Hex spells the list Bytes, with two hexadecimal digits for each.
hex_bytes(Hex, Bytes) :-
    (   ground(Hex)
    ->  text_to_string(Hex, String),
        string_codes(String, Digits),
        ( bytes(Digits, Read) -> Bytes = Read ; domain_error(hex_encoding, Hex) )
    ;   must_be(list, Bytes),
        digits(Bytes, Digits),
        atom_codes(Hex, Digits)
    ).

bytes([], []).
bytes([High, Low|Digits], [Byte|Bytes]) :-
    code_type(High, xdigit(Sixteens)),
    code_type(Low, xdigit(Ones)),
    Byte is Sixteens << 4 + Ones,
    bytes(Digits, Bytes).

digits([], []).
digits([Byte|Bytes], [High, Low|Digits]) :-
    ( integer(Byte), Byte >> 8 =:= 0 -> true ; must_be(between(0, 255), Byte) ),
    digit(Byte >> 4, High),
    digit(Byte /\ 15, Low),
    digits(Bytes, Digits).

digit(Expression, Code) :-
    Value is Expression,
    ( Value < 10 -> Code is 0'0 + Value ; Code is 0'a + Value - 10 ).
