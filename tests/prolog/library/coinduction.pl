% Tests of library(coinduction).

:- use_module(library(coinduction)).

:- coinductive bits/1.

bits([Bit|Bits]) :- bit(Bit), bits(Bits).

bit(0).
bit(1).

%?- _Stream = [0, 1|_Stream], once(bits(_Stream)).
%@ true.
%?- _Stream = [0, 2|_Stream], bits(_Stream).
%@ false.
%?- once(bits(_Stream)), _Stream = [Bit|_Rest], _Rest == _Stream.
%@ Bit = 0.
