% Tests of library(md5).

:- include('../support/raises.pl').

%?- md5_hash('', Empty, []), md5_hash("abc", String, []), md5_hash(`abc`, String, []).
%@ Empty = d41d8cd98f00b204e9800998ecf8427e, String = '900150983cd24fb0d6963f7d28e17f72'.
%?- md5_hash(é, Utf8, []), md5_hash(é, Octet, [encoding(octet)]).
%@ Utf8 = '66ddcd97cfdeabb2f6fb8a999b4bc76f', Octet = '3406877694691ddd1dfb0aca54681407'.
%?- raises(md5_hash('€', _, [encoding(octet)]), Wide), raises(md5_hash(f(x), _, []), Term).
%@ Wide = representation_error(encoding), Term = type_error(text, f(x)).
