% The nonterminals of Scryer Prolog's library of this name. Grammar rules themselves are built in.

:- module(dcgs, [seq//1, seqq//1, (...)//0]).

%! seq(?List)// is nondet.
%! seqq(?Lists)// is nondet.
%  The elements of List, or of each of Lists in turn.
%      ?- phrase((seq(Front), [c], seq(Back)), [a, b, c, d]).
seq([]) --> [].
seq([X|Xs]) --> [X], seq(Xs).

seqq([]) --> [].
seqq([List|Lists]) --> seq(List), seqq(Lists).

%! ...// is nondet.
%  Any sequence, the shortest first.
%      ?- phrase((..., [Last]), [a, b, c]).
... --> [].
... --> [_], ... .
