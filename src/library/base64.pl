% Base 64, as in RFC 4648.

:- module(base64,
    [ base64/2, base64url/2, base64_encoded/3, base64//1, base64url//1, base64_encoded//2
    ]).

%! base64(?Plain, ?Encoded) is semidet.
%  Encoded is the base 64 of Plain, whose characters are bytes. The result is an atom.
%      ?- base64('Hello', Encoded).
base64(Plain, Encoded) :-
    converted(Plain, Encoded, classic, true, iso_latin_1, atom).

%! base64url(?Plain, ?Encoded) is semidet.
%  The same for the UTF-8 of Plain, with `-` and `_` for `+` and `/`. Decoding needs no padding.
base64url(Plain, Encoded) :-
    ( var(Plain) -> Padded = false ; Padded = true ),
    converted(Plain, Encoded, url, Padded, utf8, atom).

%! base64_encoded(?Plain, ?Encoded, +Options) is semidet.
%  The same, with the options encoding(Encoding), by default utf8, charset(classic, url or
%  openbsd), padding(Bool), and as(string or atom).
base64_encoded(Plain, Encoded, Options) :-
    alphabet_options(Options, Alphabet, Padded),
    option(encoding(Encoding), Options, utf8),
    option(as(Type), Options, string),
    must_be(oneof([atom, string]), Type),
    converted(Plain, Encoded, Alphabet, Padded, Encoding, Type).

alphabet_options(Options, Alphabet, Padded) :-
    option(charset(Alphabet), Options, classic),
    option(padding(Padded), Options, true).

converted(Plain, Encoded, Alphabet, Padded, Encoding, Type) :-
    (   Type == atom, var(Plain)
    ->  '$base64'(String, Encoded, Alphabet, Padded, Encoding),
        atom_string(Plain, String)
    ;   Type == atom, var(Encoded)
    ->  '$base64'(Plain, String, Alphabet, Padded, Encoding),
        atom_string(Encoded, String)
    ;   '$base64'(Plain, Encoded, Alphabet, Padded, Encoding)
    ).

%! base64(?Bytes)// is semidet.
%! base64url(?Bytes)// is semidet.
%! base64_encoded(?Bytes, +Options)// is semidet.
%  The base 64 of a list of bytes. It is written if Bytes is bound, and otherwise read as far as it
%  goes. base64url//1 writes no padding. The options are charset/1 and padding/1.
base64(Bytes) -->
    base64_encoded(Bytes, []).

base64url(Bytes) -->
    base64_encoded(Bytes, [charset(url), padding(false)]).

base64_encoded(Bytes, Options, Codes, Rest) :-
    alphabet_options(Options, Alphabet, Padded),
    (   nonvar(Bytes)
    ->  '$base64'(Bytes, Encoded, Alphabet, Padded, octet),
        format(codes(Codes, Rest), "~w", [Encoded])
    ;   symbols(Alphabet, Symbols),
        digits(Digits, Symbols, Padded, Codes, Left),
        '$base64'(Plain, Digits, Alphabet, Padded, octet),
        string_codes(Plain, Bytes),
        Rest = Left
    ).

% The two digits that are neither letters nor figures.
symbols(classic, `+/`).
symbols(url, `-_`).
symbols(openbsd, `./`).

% Groups of four digits. The last may be short: padded with `=` if Padded is true.
digits(Digits, Symbols, Padded) -->
    (   digit(A, Symbols), digit(B, Symbols), digit(C, Symbols), digit(D, Symbols)
    ->  { Digits = [A, B, C, D|More] },
        digits(More, Symbols, Padded)
    ;   digit(A, Symbols), digit(B, Symbols), digit(C, Symbols), padding(Padded, `=`, Padding)
    ->  { Digits = [A, B, C|Padding] }
    ;   digit(A, Symbols), digit(B, Symbols), padding(Padded, `==`, Padding)
    ->  { Digits = [A, B|Padding] }
    ;   { Digits = [] }
    ).

digit(Code, Symbols) -->
    [Code],
    { must_be(integer, Code),
      ( Code < 128, code_type(Code, alnum) -> true ; memberchk(Code, Symbols) )
    }.

padding(true, Padding, Padding, Codes, Rest) :-
    append(Padding, Rest, Codes).
padding(false, _, [], Codes, Codes).
