% Difference lists: lists with a hole at the end.
%
% In [a, b|Hole]-Hole, the variable after the dash names the end of the list. Binding it adds
% elements there at once, where append/3 would have to walk the whole list.

%?- List = [a, b|Hole], Hole = [c].
%@ List = [a, b, c], Hole = [c].

% Joining two of them takes no recursion at all: the second fills the hole of the first.
join(Front-Middle, Middle-End, Front-End).

%?- join([a, b|_X]-_X, [c, d|_Y]-_Y, List-[]).
%@ List = [a, b, c, d].

% The two halves are usually passed as two arguments. This lists the items of a tree in linear time.
items(leaf, End, End).
items(node(Left, Item, Right), List, End) :-
    items(Left, List, [Item|Middle]),
    items(Right, Middle, End).

%?- items(node(node(leaf, 1, leaf), 2, node(leaf, 3, leaf)), List, []).
%@ List = [1, 2, 3].

% Grammar rules are a notation for the same two arguments.
in_order(leaf) --> [].
in_order(node(Left, Item, Right)) --> in_order(Left), [Item], in_order(Right).

%?- phrase(in_order(node(node(leaf, 1, leaf), 2, node(leaf, 3, leaf))), List).
%@ List = [1, 2, 3].

% A queue takes from the front of a difference list, and adds at its hole.
empty(End-End).
enqueue(Item, Front-[Item|End], Front-End).
dequeue(Item, [Item|Front]-End, Front-End).

%?- empty(_Q0), enqueue(a, _Q0, _Q1), enqueue(b, _Q1, _Q2), dequeue(First, _Q2, _).
%@ First = a.

% Beware of empty/1 as a test. It unifies End with [a|End], which only the occurs check refuses.
%?- empty([a|_End]-_End).
%@ true.
%?- set_prolog_flag(occurs_check, true).
%@ true.
%?- empty([a|_End]-_End).
%@ false.
