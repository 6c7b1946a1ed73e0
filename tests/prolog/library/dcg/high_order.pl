% Tests of library(dcg/high_order).

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

% Sequences.
%?- phrase(sequence(digit, List), `12`, Rest).
%@ List = [49, 50], Rest = [].
%@ List = [49], Rest = [50].
%@ List = [], Rest = [49, 50].
%?- phrase(sequence(integer, `,`, List), `1,2;`, Rest).
%@ List = [1, 2], Rest = [59].
%?- phrase(sequence(integer, `,`, List), `;`, Rest).
%@ List = [], Rest = [59].
%?- phrase(sequence(integer, `,`, _), `1,`, _).
%@ false.
%?- member(_Text, [`[]`, `[1,2]`]), phrase(sequence(`[`, integer, `,`, `]`, List), _Text).
%@ List = [].
%@ List = [1, 2].
%?- phrase(sequence(integer, `,`, [1, 2]), _Codes), atom_codes(Text, _Codes).
%@ Text = '1,2'.
%?- phrase(sequence(string, `,`, List), `a,b`).
%@ List = [[97], [98]].

% Options and generators.
%?- member(_Text, [`1`, ``]), phrase(optional(integer(X), {X = none}), _Text).
%@ X = 1.
%@ X = none.
%?- phrase(foreach(between(1, 3, X), integer(X), `,`), _Codes), atom_codes(Text, _Codes).
%@ Text = '1,2,3'.
%?- phrase(foreach(member(X, [1, 2]), [X, Y]), List).
%@ List = [1, Y, 2, Y].
