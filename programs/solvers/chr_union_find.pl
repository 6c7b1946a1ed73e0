% Disjoint sets, with union by size and path compression. The modes make every look-up a hash, and
% the options ask for all that a compiler can do.

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint leader(+int, +int), follows(+int, +int), find(+int, ?int), join(+int, +int).

follows(Member, Next), find(Member, Leader) <=> find(Next, Leader), follows(Member, Leader).
leader(Member, _) \ find(Member, Leader) <=> Leader = Member.

join(Leader, Leader) <=> true.
join(A, B), leader(A, SizeA), leader(B, SizeB) <=>
    Size is SizeA + SizeB,
    ( SizeA >= SizeB -> follows(B, A), leader(A, Size) ; follows(A, B), leader(B, Size) ).

% Each number is united with two others that leave the same remainder by 5.
top :-
    \+ \+ ( numlist(0, 9999, Members),
            maplist(alone, Members),
            maplist(unite(35), Members),
            maplist(unite(1115), Members),
            findall(Size, find_chr_constraint(leader(_, Size)), [2000, 2000, 2000, 2000, 2000])
          ).

alone(Member) :-
    leader(Member, 1).

unite(Step, Member) :-
    Other is (Member * 11 + Step) mod 10000,
    Next is (Member + Step) mod 10000,
    maplist(find, [Member, Other, Next], [A, B, C]),
    join(A, B),
    find(A, Leader),
    find(C, Third),
    join(Leader, Third).

%?- top.
%@ true.
