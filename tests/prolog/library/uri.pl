% Tests of library(uri).

:- include('../support/raises.pl').

resolved(References, URIs) :-
    maplist([Reference, URI]>>uri_resolve(Reference, 'http://a/b/c/d;p?q', URI), References, URIs).

%?- uri_components('http://u@h:80/a/b?x=1#f', Parts), uri_components(Whole, Parts).
%@ Parts = uri_components(http, 'u@h:80', '/a/b', 'x=1', f), Whole = 'http://u@h:80/a/b?x=1#f'.
%?- uri_components('a/b:c?', Parts).
%@ Parts = uri_components(_, _, 'a/b:c', '', _).
%?- uri_components('urn:isbn:1', _Old), uri_data(path, _Old, Path), uri_data(fragment, _Old, f, _New), uri_components(URI, _New).
%@ Path = 'isbn:1', URI = 'urn:isbn:1#f'.
%?- uri_authority_components('u:p@[::1]:80', Parts), uri_authority_components(Whole, Parts).
%@ Parts = uri_authority(u, p, '::1', 80), Whole = 'u:p@[::1]:80'.
%?- uri_authority_components(host, _Parts), uri_authority_data(host, _Parts, Host), uri_authority_data(port, _Parts, _Port), var(_Port).
%@ Host = host.

%?- member(_Part, [query_value, fragment, path, segment]), uri_encoded(_Part, 'é &+:/?%', Encoded).
%@ Encoded = '%C3%A9%20%26%2B%3A/?%25'.
%@ Encoded = '%C3%A9%20&+:/?%25'.
%@ Encoded = '%C3%A9%20&+%3A/%3F%25'.
%@ Encoded = '%C3%A9%20&+%3A%2F%3F%25'.
%?- uri_encoded(query_value, Value, 'a+%C3%A9%e9%zz%'), uri_encoded(path, Path, 'a+b').
%@ Value = 'a éé%zz%', Path = 'a+b'.
%?- uri_query_components(Query, [a=1, 'b c'-'&=', d(é)]), uri_query_components(Query, Pairs).
%@ Query = 'a=1&b%20c=%26%3D&d=%C3%A9', Pairs = [a='1', 'b c'= &=, d=é].
%?- raises(uri_query_components(word, _), Read), raises(uri_query_components(_, [a=_]), Made).
%@ Read = syntax_error(illegal_uri_query), Made = instantiation_error.

% From section 5.4 of RFC 3986.
%?- resolved(['g:h', g, './g', 'g/', '/g', '//g', '?y', '#s', ''], URIs).
%@ URIs = ['g:h', 'http://a/b/c/g', 'http://a/b/c/g', 'http://a/b/c/g/', 'http://a/g', 'http://g', 'http://a/b/c/d;p?y', 'http://a/b/c/d;p?q#s', 'http://a/b/c/d;p?q'].
%?- resolved(['.', '..', '../g', '../../../g', '/./g', 'g.', '..g', 'g/../h', 'g?y/../x'], URIs).
%@ URIs = ['http://a/b/c/', 'http://a/b/', 'http://a/b/g', 'http://a/g', 'http://a/g', 'http://a/b/c/g.', 'http://a/b/c/..g', 'http://a/b/c/h', 'http://a/b/c/g?y/../x'].
%?- uri_resolve(g, 'http://a', URI).
%@ URI = 'http://a/g'.

%?- _URI = 'HTTP://Me@EX.org/a/../%7e%2f%c3%a9 é?q=a+%26', uri_normalized(_URI, Ascii),
%   uri_normalized_iri(_URI, Unicode), iri_normalized(_URI, Kept).
%@ Ascii = 'http://Me@ex.org/~%2F%C3%A9%20%C3%A9?q=a+%26', Unicode = 'http://Me@ex.org/~%2Fé%20é?q=a+%26', Kept = 'http://Me@ex.org/%7e%2f%c3%a9%20é?q=a+%26'.
%?- uri_normalized('../x', 'http://A/b/c/d', URI).
%@ URI = 'http://a/b/x'.
%?- uri_iri(URI, 'http://a/é'), uri_iri(URI, IRI).
%@ URI = 'http://a/%C3%A9', IRI = 'http://a/é'.
%?- include(uri_is_global, ['http://a', 'c:/a', 'a/b', 'a b:c'], Global).
%@ Global = ['http://a'].
%?- uri_file_name(URI, '/a b/é#.pl'), uri_file_name(URI, File).
%@ URI = 'file:///a%20b/%C3%A9%23.pl', File = '/a b/é#.pl'.
%?- uri_file_name('file://elsewhere/a', _).
%@ false.
%?- uri_edit([port(_), user(me), path('x y'), search([q=2]), fragment(_)], 'http://h:80/a/b?q=1&r=3#f', URI).
%@ URI = 'http://me@h/a/x%20y?r=3&q=2'.
%?- uri_edit([scheme(https), host(h), search(=([]))], '/a?q=1', URI).
%@ URI = 'https://h/a'.
