% Tests of library(dcgs).

:- use_module(library(dcgs)).

%?- phrase((seq(Front), seq(Back)), [a]).
%@ Front = [], Back = [a].
%@ Front = [a], Back = [].
%?- phrase(seqq([[a, b], [], [c]]), List).
%@ List = [a, b, c].
%?- phrase((..., [X, X], ...), [a, b, b, c, c]).
%@ X = b.
%@ X = c.
