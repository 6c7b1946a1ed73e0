% URLs as lists of their parts. This is the older interface to what library(uri) does.

:- module(url,
    [ parse_url/2, parse_url/3, http_location/2, parse_url_search/2, global_url/3,
      is_absolute_url/1, www_form_encode/2, url_iri/2, set_url_encoding/2, file_name_to_url/2
    ]).

:- use_module(library(dcg/basics), [xdigit//1]).

:- dynamic url_encoding/1.

url_encoding(utf8).

%! parse_url(?URL, ?Parts) is det.
%! parse_url(?URL, +Base, ?Parts) is det.
%  Parts has protocol(Name), user(Name), host(Name), port(Number), path(Path), search(Pairs) and
%  fragment(Text), as far as URL has them, decoded. A URL without a protocol is relative to Base, or else
%  starts with the host of an http URL.
%      ?- parse_url('http://example.org/find?q=a+b', Parts).
parse_url(URL, Parts) :-
    (   nonvar(URL)
    ->  text_atom(URL, Text),
        ( is_absolute_url(Text) -> Whole = Text ; atom_concat('http://', Text, Whole) ),
        uri_components(Whole, uri_components(Scheme, Authority, Path, Query, Fragment)),
        downcase_atom(Scheme, Protocol),
        phrase(( authority_parts(Authority), location_parts(Path, Query, Fragment) ), Others),
        Parts = [protocol(Protocol)|Others]
    ;   written([protocol-''-(:)], Parts, Scheme),
        ( ( option(host(_), Parts) ; Scheme == 'file:' ) -> Slashes = // ; Slashes = '' ),
        written([user-''-(@), host-''-'', port-(:)-''], Parts, Authority),
        http_location(Parts, Location),
        atomic_list_concat([Scheme, Slashes, Authority, Location], URL)
    ).

parse_url(URL, Base, Parts) :-
    (   nonvar(URL)
    ->  global_url(URL, Base, Whole),
        parse_url(Whole, Parts)
    ;   parse_url(Own, Parts),
        global_url(Own, Base, URL)
    ).

authority_parts(Authority) -->
    (   { var(Authority) ; Authority == '' }
    ->  []
    ;   { uri_authority_components(Authority, uri_authority(User, _, Host, Port)) },
        decoded_part(user, User),
        decoded_part(host, Host),
        ( { var(Port) } -> [] ; [port(Port)] )
    ).

location_parts(Path, Query, Fragment) -->
    ( { Path == '' } -> [path(/)] ; decoded_part(path, Path) ),
    ( { nonvar(Query), parse_url_search(Query, Pairs) } -> [search(Pairs)] ; [] ),
    decoded_part(fragment, Fragment).

decoded_part(Name, Encoded) -->
    ( { var(Encoded) } -> [] ; { url_iri(Encoded, Text), Part =.. [Name, Text] }, [Part] ).

% Text has each part that Wanted names as Name-Before-After, between those two marks.
written(Wanted, Parts, Text) :-
    findall(Piece,
            ( member(Name-Before-After, Wanted),
              Part =.. [Name, Value],
              option(Part, Parts),
              Value \== [],
              part_text(Name, Value, Encoded),
              member(Piece, [Before, Encoded, After])
            ),
            Pieces),
    atomic_list_concat(Pieces, Text).

part_text(search, Pairs, Text) :- !, parse_url_search(Codes, Pairs), atom_codes(Text, Codes).
part_text(path, Path, Text) :- !, encoded(Path, `/:@+`, Text).
part_text(_, Value, Text) :- encoded(Value, [], Text).

%! http_location(?Parts, ?Location) is det.
%  As parse_url/2, for the path, search and fragment alone.
http_location(Parts, Location) :-
    (   nonvar(Location)
    ->  text_atom(Location, Text),
        uri_components(Text, uri_components(_, _, Path, Query, Fragment)),
        phrase(location_parts(Path, Query, Fragment), Parts)
    ;   append(Parts, [path(/)], WithPath),
        written([path-''-'', search-(?)-'', fragment-(#)-''], WithPath, Location)
    ).

%! parse_url_search(?Query, ?Pairs) is det.
%  Query, which is made as codes, is the form data for Pairs, each Name=Value or Name(Value).
parse_url_search(Query, Pairs) :-
    (   nonvar(Query)
    ->  split_string(Query, "&;", "", Pieces),
        exclude(==(""), Pieces, Fields),
        maplist(read_field, Fields, Pairs)
    ;   must_be(list, Pairs),
        maplist(write_field, Pairs, Fields),
        atomic_list_concat(Fields, &, Text),
        atom_codes(Text, Query)
    ).

read_field(Field, Name=Value) :-
    split_string(Field, "=", "", [Front|Others]),
    atomic_list_concat(Others, =, Back),
    maplist(www_form_encode, [Name, Value], [Front, Back]).

write_field(Pair, Field) :-
    must_be(compound, Pair),
    ( ( Pair = (Name=Value) ; Pair = Name-Value ; Pair =.. [Name, Value] ) -> true
    ; type_error(url_parameter, Pair)
    ),
    maplist(www_form_encode, [Name, Value], Sides),
    atomic_list_concat(Sides, =, Field).

%! global_url(+URL, +Base, -Absolute) is det.
%  Absolute is what URL means in a page whose own URL is Base, given as text or as parts.
global_url(URL, Base, Absolute) :-
    ( is_list(Base), Base = [Part|_], compound(Part) -> parse_url(Text, Base) ; Text = Base ),
    uri_resolve(URL, Text, Absolute).

%! is_absolute_url(+URL) is semidet.
%  URL starts with a protocol.
is_absolute_url(URL) :-
    split_string(URL, ":", "", [Scheme, Rest|_]),
    string_lower(Scheme, Lower),
    (   sub_string(Rest, 0, _, _, "//")
    ->  split_string(Lower, "", "abcdefghijklmnopqrstuvwxyz0123456789+-.", [""])
    ;   memberchk(Lower, ["data", "file", "mailto", "news", "tel", "urn"])
    ).

%! file_name_to_url(?File, ?URL) is semidet.
%  URL is the file: URL of File.
file_name_to_url(File, URL) :-
    (   nonvar(File)
    ->  absolute_file_name(File, Path),
        uri_file_name(URL, Path)
    ;   uri_file_name(URL, File)
    ).

%! www_form_encode(?Value, ?Encoded) is det.
%  Encoded has %XX for each byte of Value that is not an ASCII letter, a digit or one of -._~, and a
%  return before each newline. Decoding also takes + for a space.
www_form_encode(Value, Encoded) :-
    (   nonvar(Value)
    ->  encoded(Value, `\n`, Lines),
        replaced(Lines, '\n', '%0D%0A', Encoded)
    ;   replaced(Encoded, +, ' ', Spaced),
        url_iri(Spaced, Text),
        replaced(Text, '\r\n', '\n', Value)
    ).

replaced(Text, Old, New, Result) :-
    text_atom(Text, Atom),
    atomic_list_concat(Pieces, Old, Atom),
    atomic_list_concat(Pieces, New, Result).

text_atom(Text, Atom) :-
    ( is_list(Text) -> text_to_string(Text, String) ; String = Text ),
    atom_string(Whole, String),
    Atom = Whole.

%! url_iri(?Encoded, ?Decoded) is det.
%  Decoded has characters where the URL Encoded has their bytes as %XX.
url_iri(Encoded, Decoded) :-
    (   nonvar(Encoded)
    ->  atom_codes(Encoded, Codes),
        phrase(decoded(Plain), Codes),
        atom_codes(Decoded, Plain)
    ;   encoded(Decoded, `!#$&'()*+,/:;=?@[]`, Encoded)
    ).

decoded(Codes) -->
    (   escaped_bytes([Byte|Bytes])
    ->  { url_encoding(utf8), phrase(utf8_codes(Run), [Byte|Bytes]) -> true ; Run = [Byte|Bytes] },
        { append(Run, Rest, Codes) },
        decoded(Rest)
    ;   [Code]
    ->  { Codes = [Code|Rest] },
        decoded(Rest)
    ;   { Codes = [] }
    ).

escaped_bytes([Byte|Bytes]) -->
    "%", xdigit(High), xdigit(Low), !,
    { Byte is 16*High + Low },
    escaped_bytes(Bytes).
escaped_bytes([]) --> [].

% The codes in Kept stay as they are, like those that are never encoded.
encoded(Text, Kept, Encoded) :-
    atom_codes(Text, Codes),
    (   url_encoding(utf8)
    ->  phrase(utf8_codes(Codes), Bytes)
    ;   must_be(list(between(0, 255)), Codes),
        Bytes = Codes
    ),
    append(Kept, `-.~`, Marks),
    with_output_to(atom(Encoded), maplist(put_encoded(Marks), Bytes)).

put_encoded(Marks, Byte) :-
    (   ( Byte < 128, code_type(Byte, csym) ; memberchk(Byte, Marks) )
    ->  put_code(Byte)
    ;   divmod(Byte, 16, High, Low),
        format("%~16r~16r", [High, Low])
    ).

%! set_url_encoding(?Old, +New) is semidet.
%  The bytes of URLs were taken as Old, and are now taken as New: utf8 or iso_latin_1.
set_url_encoding(Old, New) :-
    url_encoding(Old),
    must_be(oneof([utf8, iso_latin_1]), New),
    retractall(url_encoding(_)),
    assertz(url_encoding(New)).
