% Tests of library(uuid).

:- include('../support/raises.pl').

%?- uuid(_UUID), is_uuid(_UUID), findall(_P, uuid_property(_UUID, _P), Properties).
%@ Properties = [version(4)].
%?- set_random(seed(1)), uuid(_One), set_random(seed(1)), uuid(_Other), _One \== _Other.
%@ true.
%?- get_time(_Before), uuid(_UUID, [version(1)]), get_time(_After), uuid_property(_UUID, time(_Time)),
%   _Before - 0.001 < _Time, _Time < _After + 0.001.
%@ true.

% The examples of RFC 9562.
%?- uuid(Three, [dns('www.example.com')]), uuid(Five, [dns('www.example.com'), version(5)]).
%@ Three = '5df41881-3aed-3515-88a7-2f4a814cf09e', Five = '2ed6657d-e927-568b-95e1-2665a8aea6a2'.
%?- uuid_property('C232AB00-9414-11EC-B3C8-9F6BDECED846', time(Time)).
%@ Time = 1645557742.0.
%?- uuid(_Number, [dns('www.example.com'), format(integer)]), format("~16r~n", [_Number]).
%@ 5df418813aed351588a72f4a814cf09e
%@ true.

%?- member(_Term, [_, 1, a, 'c232ab00-9414-11ec-b3c8-9f6bdeced84g']), is_uuid(_Term).
%@ false.
%?- raises(uuid(_, [version(5)]), Error).
%@ Error = domain_error(uuid_options, [version(5)]).
