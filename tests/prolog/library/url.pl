% Tests of library(url).

%?- parse_url('http://me@example.org:81/a%20b?q=x+y&e=%C3%A9#top', Parts).
%@ Parts = [protocol(http), user(me), host('example.org'), port(81), path('/a b'), search([q='x y', e=é]), fragment(top)].
%?- parse_url('example.org', Parts).
%@ Parts = [protocol(http), host('example.org'), path(/)].
%?- parse_url(URL, [protocol(https), host(h), path('/a b'), search([k='1&2'])]).
%@ URL = 'https://h/a%20b?k=1%262'.
%?- global_url('../x?a=b', 'http://h/a/b/c', URL), http_location(Parts, '/x?a=b').
%@ URL = 'http://h/a/x?a=b', Parts = [path('/x'), search([a=b])].
%?- www_form_encode('a b\n/é', Encoded), www_form_encode(Back, Encoded).
%@ Encoded = 'a%20b%0D%0A%2f%c3%a9', Back = 'a b\n/é'.
%?- is_absolute_url('ftp://h'), \+ is_absolute_url('a/b'), file_name_to_url(File, 'file:///a%20b').
%@ File = '/a b'.
