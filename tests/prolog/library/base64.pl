% Tests of library(base64).

:- include('../support/raises.pl').

% The vectors of RFC 4648.
%?- maplist(base64, ['', f, fo, foo, foob, fooba, foobar], Encoded).
%@ Encoded = ['', 'Zg==', 'Zm8=', 'Zm9v', 'Zm9vYg==', 'Zm9vYmE=', 'Zm9vYmFy'].
%?- maplist(base64, Plain, ['', 'Zg==', 'Zm8=', "Zm9vYmFy"]).
%@ Plain = ['', f, fo, foobar].
%?- base64('\xe9\', Byte), base64url('é?>>>', Url), base64url(Back, Url), base64url(Bare, 'YQ').
%@ Byte = '6Q==', Url = 'w6k_Pj4-', Back = 'é?>>>', Bare = a.
%?- raises(base64('€', _), Wide), raises(base64(_, 'YW J'), Digit), raises(base64(_, _), Unbound).
%@ Wide = representation_error(encoding), Digit = syntax_error(base64_char(_, 32)), Unbound = instantiation_error.
%?- base64(_, 'Zg=').
%@ false.
%?- base64_encoded(é, Encoded, []), base64_encoded(Plain, Encoded, [encoding(iso_latin_1), as(atom)]).
%@ Encoded = "w6k=", Plain = 'Ã©'.
%?- base64_encoded('???>>>a', Encoded, [charset(openbsd), padding(false)]).
%@ Encoded = "Nx69Nh28WO".
%?- phrase(base64(`abcd`), _Codes, `!`), atom_codes(Atom, _Codes).
%@ Atom = 'YWJjZA==!'.
%?- phrase(base64(Bytes), `YWJjZA== x`, Rest).
%@ Bytes = [97, 98, 99, 100], Rest = [32, 120].
%?- phrase(base64url(Bytes), `-_8.`, Rest), phrase(base64url(Bytes), _Codes), atom_codes(Atom, _Codes).
%@ Bytes = [251, 255], Rest = [46], Atom = '-_8'.
