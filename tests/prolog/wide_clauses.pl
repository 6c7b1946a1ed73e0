% Clauses with more than 64 live variables, whose map of live slots takes more than one word.

boxes(Boxes) :- foldl(box, Boxes, 1, _).
box(box(N), N, M) :- M is N + 1.

in_order(Boxes) :- length(Expected, 70), boxes(Expected), Boxes == Expected.

litter :- numlist(1, 20, _), garbage_collect.

% Each variable lives across a collection, and across backtracking.
across_calls(Round, Boxes) :-
    litter,
    boxes([X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X15, X16, X17, X18, X19,
        X20, X21, X22, X23, X24, X25, X26, X27, X28, X29, X30, X31, X32, X33, X34, X35, X36, X37,
        X38, X39, X40, X41, X42, X43, X44, X45, X46, X47, X48, X49, X50, X51, X52, X53, X54, X55,
        X56, X57, X58, X59, X60, X61, X62, X63, X64, X65, X66, X67, X68, X69, X70]),
    ( Round = first ; Round = second ),
    litter,
    Boxes = [X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X15, X16, X17, X18, X19,
        X20, X21, X22, X23, X24, X25, X26, X27, X28, X29, X30, X31, X32, X33, X34, X35, X36, X37,
        X38, X39, X40, X41, X42, X43, X44, X45, X46, X47, X48, X49, X50, X51, X52, X53, X54, X55,
        X56, X57, X58, X59, X60, X61, X62, X63, X64, X65, X66, X67, X68, X69, X70].
%?- across_calls(Round, _Boxes), in_order(_Boxes).
%@ Round = first.
%@ Round = second.

% The variables are first met in one branch only.
in_a_branch(Boxes) :-
    (
    boxes([X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X15, X16, X17, X18, X19,
        X20, X21, X22, X23, X24, X25, X26, X27, X28, X29, X30, X31, X32, X33, X34, X35, X36, X37,
        X38, X39, X40, X41, X42, X43, X44, X45, X46, X47, X48, X49, X50, X51, X52, X53, X54, X55,
        X56, X57, X58, X59, X60, X61, X62, X63, X64, X65, X66, X67, X68, X69, X70])
    ;   litter
    ),
    litter,
    Boxes = [X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X15, X16, X17, X18, X19,
        X20, X21, X22, X23, X24, X25, X26, X27, X28, X29, X30, X31, X32, X33, X34, X35, X36, X37,
        X38, X39, X40, X41, X42, X43, X44, X45, X46, X47, X48, X49, X50, X51, X52, X53, X54, X55,
        X56, X57, X58, X59, X60, X61, X62, X63, X64, X65, X66, X67, X68, X69, X70].
%?- in_a_branch(_Boxes), term_variables(_Boxes, _Free), length(_Free, Free).
%@ Free = 0.
%@ Free = 70.

% A wide head, whose last call passes its arguments in reverse.
mirror(
    X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X15, X16, X17, X18, X19, X20, X21,
        X22, X23, X24, X25, X26, X27, X28, X29, X30, X31, X32, X33, X34, X35, X36, X37, X38, X39,
        X40, X41, X42, X43, X44, X45, X46, X47, X48, X49, X50, X51, X52, X53, X54, X55, X56, X57,
        X58, X59, X60, X61, X62, X63, X64, X65, X66, X67, X68, X69, X70, Boxes) :-
    litter,
    gather(X70, X69, X68, X67, X66, X65, X64, X63, X62, X61, X60, X59, X58, X57, X56, X55, X54, X53,
        X52, X51, X50, X49, X48, X47, X46, X45, X44, X43, X42, X41, X40, X39, X38, X37, X36, X35,
        X34, X33, X32, X31, X30, X29, X28, X27, X26, X25, X24, X23, X22, X21, X20, X19, X18, X17,
        X16, X15, X14, X13, X12, X11, X10, X9, X8, X7, X6, X5, X4, X3, X2, X1, Boxes).
gather(
    X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X15, X16, X17, X18, X19, X20, X21,
        X22, X23, X24, X25, X26, X27, X28, X29, X30, X31, X32, X33, X34, X35, X36, X37, X38, X39,
        X40, X41, X42, X43, X44, X45, X46, X47, X48, X49, X50, X51, X52, X53, X54, X55, X56, X57,
        X58, X59, X60, X61, X62, X63, X64, X65, X66, X67, X68, X69, X70,
    [X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X15, X16, X17, X18, X19, X20, X21,
        X22, X23, X24, X25, X26, X27, X28, X29, X30, X31, X32, X33, X34, X35, X36, X37, X38, X39,
        X40, X41, X42, X43, X44, X45, X46, X47, X48, X49, X50, X51, X52, X53, X54, X55, X56, X57,
        X58, X59, X60, X61, X62, X63, X64, X65, X66, X67, X68, X69, X70]).
%?- length(_L, 70), boxes(_L), append(_L, [_R], _All), apply(mirror, _All), reverse(_R, _L).
%@ true.
