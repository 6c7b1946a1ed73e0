% Tests of library(clpz).

:- use_module(library(clpz)).
:- use_module(library(clpb)).
:- use_module(library(reif)).

sign(X, Sign) :- if_(#X #< 0, Sign = negative, if_(X #= 0, Sign = zero, Sign = positive)).

%?- maplist(sign, [-3, 0, 8], Signs).
%@ Signs = [negative, zero, positive].
%?- sign(X, Sign).
%@ Sign = positive, X in 1..sup.
%@ X = 0, Sign = zero.
%@ Sign = negative, X in inf.. -1.
%?- tfilter(#<(2), [1, 2, 3, 2 + 2], Kept).
%@ Kept = [3, 2+2].
%?- clpz_t(X in 1..3, true).
%@ X in 1..3.
%?- call_cleanup(#=(_, 1, false), Exit = det).
%@ Exit = det.

% The prefix # lives beside the infix one of library(clpb).
%?- sat(X # Y), #X #= 1.
%@ X = 1, Y = 0.

:- dynamic warned/1.
:- multifile user:message_hook/3.
user:message_hook(format(Text, _), warning, _) :- assertz(warned(Text)).

clpz:monotonic.
:- assertz(clpz:monotonic).

%?- once(clpz:monotonic), findall(_Text, warned(_Text), Warnings).
%@ Warnings = ['clpz:monotonic has no effect: a variable needs no #'].
