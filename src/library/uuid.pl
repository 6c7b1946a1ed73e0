% Universally unique identifiers, as in RFC 9562.

:- module(uuid, [uuid/1, uuid/2, is_uuid/1, uuid_property/2]).

%! uuid(-UUID) is det.
%! uuid(-UUID, +Options) is det.
%  UUID is a new identifier: an atom, or with format(integer) a number. With version(4), the
%  default, it is random, and version(1) holds the time. With dns(Name), url(Name), oid(Name) or
%  x500(Name) it is a digest of Name: by MD5, or with version(5) by SHA-1.
uuid(UUID) :-
    uuid(UUID, []).

uuid(UUID, Options) :-
    must_be(list, Options),
    option(format(Format), Options, atom),
    ( name_option(Options, _, _) -> Default = 3 ; Default = 4 ),
    option(version(Version), Options, Default),
    must_be(integer, Version),
    must_be(atom, Format),
    (   bits(Version, Options, Bits),
        Number is Bits /\ \ (15 << 76 \/ 3 << 62) \/ Version << 76 \/ 2 << 62,
        formatted(Format, Number, Made)
    ->  UUID = Made
    ;   domain_error(uuid_options, Options)
    ).

% 128 bits, six of which the version and the variant will replace.
bits(1, _, Bits) :-
    get_time(Now),
    epoch(Epoch),
    Ticks is integer(Now * 1.0e7) + Epoch,
    random_bits(Random),
    % The multicast bit marks the node as no network card's address.
    Bits is (Ticks /\ 0xffffffff) << 96 \/ (Ticks >> 32 /\ 0xffff) << 80 \/ (Ticks >> 48) << 64
        \/ Random \/ 1 << 40.
bits(3, Options, Bits) :-
    name_bits(md5, Options, Bits).
bits(4, _, Bits) :-
    random_bits(High),
    random_bits(Low),
    Bits is High << 64 \/ Low.
bits(5, Options, Bits) :-
    name_bits(sha1, Options, Bits).

% The tenths of a microsecond from 15 October 1582 to 1970.
epoch(0x01b21dd213814000).

random_bits(Bits) :-
    '$entropy'(High),
    '$entropy'(Low),
    Bits is High << 32 \/ Low.

name_bits(Algorithm, Options, Bits) :-
    name_option(Options, Space, Name),
    hex_bytes(Space, Prefix),
    '$hash'(Algorithm, octet, Prefix, resume("", State), bytes(_)),
    '$hash'(Algorithm, utf8, Name, resume(State, _), hex(Digest)),
    sub_atom(Digest, 0, 32, _, Hex),
    hex_number(Hex, Bits).

name_option(Options, Space, Name) :-
    name_space(Option, Space),
    option(Option, Options),
    !,
    arg(1, Option, Name).

name_space(dns(_), '6ba7b8109dad11d180b400c04fd430c8').
name_space(url(_), '6ba7b8119dad11d180b400c04fd430c8').
name_space(oid(_), '6ba7b8129dad11d180b400c04fd430c8').
name_space(x500(_), '6ba7b8149dad11d180b400c04fd430c8').

hex_number(Hex, Number) :-
    string_concat("0x", Hex, Literal),
    number_string(Number, Literal).

formatted(integer, Number, Number).
formatted(atom, Number, UUID) :-
    format(string(Hex), "~`0t~16r~32|", [Number]),
    findall(Group, ( group(Start, Length), sub_string(Hex, Start, Length, _, Group) ), Groups),
    atomic_list_concat(Groups, -, UUID).

% Where each group of digits starts, and how long it is.
group(0, 8).
group(8, 4).
group(12, 4).
group(16, 4).
group(20, 12).

%! is_uuid(@Term) is semidet.
%  Term is an atom of the shape that uuid/1 gives.
is_uuid(Term) :-
    uuid_digits(Term, _).

uuid_digits(UUID, Hex) :-
    atom(UUID),
    split_string(UUID, "-", "", Groups),
    findall(Length, group(_, Length), Lengths),
    maplist(string_length, Groups, Lengths),
    atomic_list_concat(Groups, Hex),
    forall(sub_atom(Hex, _, 1, _, Digit), char_type(Digit, xdigit(_))).

%! uuid_property(+UUID, ?Property) is nondet.
%  Property is version(Number), or for version 1 time(Stamp).
uuid_property(UUID, Property) :-
    must_be(atom, UUID),
    ( uuid_digits(UUID, Hex) -> hex_number(Hex, Bits) ; domain_error(uuid, UUID) ),
    Version is Bits >> 76 /\ 15,
    (   Version =:= 1
    ->  epoch(Epoch),
        Ticks is (Bits >> 64 /\ 0xfff) << 48 \/ (Bits >> 80 /\ 0xffff) << 32 \/ Bits >> 96,
        Stamp is (Ticks - Epoch) / 1.0e7,
        member(Property, [version(1), time(Stamp)])
    ;   Property = version(Version)
    ).
