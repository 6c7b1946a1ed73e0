% Tests of library(base32), with the examples of RFC 4648.

%?- maplist(base32, ['', f, fo, foo, foob, fooba, foobar], Encoded).
%@ Encoded = ['', 'MY======', 'MZXQ====', 'MZXW6===', 'MZXW6YQ=', 'MZXW6YTB', 'MZXW6YTBOI======'].
%?- maplist(base32, Plain, ['', 'MY======', 'MZXW6YQ=', 'MZXW6YTBOI======']).
%@ Plain = ['', f, foob, foobar].
%?- member(Text, ['MY', 'M1======', 'M=======']), base32(_, Text).
%@ false.
