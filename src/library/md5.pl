% MD5 digests. They serve as checksums, and are not secure.

:- module(md5, [md5_hash/3]).

%! md5_hash(+Data, -Hash, +Options) is det.
%  Hash is the digest of the text Data, as an atom of hexadecimal digits. The option
%  encoding(Encoding) says how the text becomes bytes: utf8 by default, or octet.
md5_hash(Data, Hash, Options) :-
    ( Options == [] -> Encoding = utf8 ; option(encoding(Encoding), Options, utf8) ),
    '$hash'(md5, Encoding, Data, plain, hex(Hash)).
