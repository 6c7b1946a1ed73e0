% Long runs of CHR take constant space, and large stores take linear time.

:- use_module(library(chr)).
:- chr_constraint down/1, total/1, turn/1, step/1, cell/2, put/2, item/1, visit/1.
:- chr_constraint shelf/2, box/2, pick/1.

down(0) <=> true.
down(N), total(Sum) <=> New is Sum + N, total(New), M is N - 1, down(M).

step(N), turn(_) <=> turn(N).
total(_), turn(N) ==> N > 0 | M is N - 1, step(M).

put(Key, Value), cell(Key, _) <=> cell(Key, Value).
put(Key, Value) <=> cell(Key, Value).

visit(X), item(_) ==> X \== never | flag(visits, Count, Count + 1).

% As it is written, `pick` would go through all the shelves.
shelf(Shelf, _), box(Shelf, Key) \ pick(Key) <=> true.

% A frame or a dead constraint for each step would not fit.
in_little_space(Goal) :-
    current_prolog_flag(stack_limit, Limit),
    setup_call_cleanup(set_prolog_flag(stack_limit, 2000000),
                       Goal,
                       set_prolog_flag(stack_limit, Limit)).

for(N, Goal) :-
    ( N =:= 0 -> true ; call(Goal, N), M is N - 1, for(M, Goal) ).

overwrite(N) :- Key is N mod 50, put(Key, N).
fill(N) :- put(key(N), N).
bind_late(N) :- cell(Key, old), Key = N, put(N, new).
store(N) :- shelf(N, free), box(N, N).

stored(Constraint, Count) :-
    aggregate_all(count, find_chr_constraint(Constraint), Count).

%?- in_little_space(( total(0), down(60000) )).
%@ total(1800030000).
%?- in_little_space(( total(0), turn(60000) )).
%@ total(0), turn(0).
%?- \+ \+ in_little_space(for(60000, overwrite)).
%@ true.
%?- \+ \+ ( for(10000, fill), for(10000, fill), stored(cell(_, _), 10000) ).
%@ true.
%?- \+ \+ ( for(10000, bind_late), stored(cell(_, new), 10000), stored(cell(_, old), 0) ).
%@ true.
%?- \+ \+ ( for(10000, item), visit(X), X = 1 ), flag(visits, Count, Count).
%@ Count = 10000.
%?- \+ \+ ( for(10000, store), for(10000, pick), stored(pick(_), 0) ).
%@ true.
