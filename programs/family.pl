% Facts, rules and queries: a family tree.
%
%            ann
%          /     \
%        bea     cal
%       /   \      \
%     dan   eve    fay
%            |
%           gus

% parent(Parent, Child). A fact states something that is simply true.
parent(ann, bea).
parent(ann, cal).
parent(bea, dan).
parent(bea, eve).
parent(cal, fay).
parent(eve, gus).

% A name with a capital letter is a variable. Prolog finds every value that makes the query true,
% whichever argument it stands in.
%?- parent(ann, Child).
%@ Child = bea.
%@ Child = cal.
%?- parent(Parent, fay).
%@ Parent = cal.
%?- parent(gus, Child).
%@ false.

% A rule holds when all the goals of its body hold. Read ":-" as "if" and "," as "and".
grandparent(Elder, Child) :-
    parent(Elder, Middle),
    parent(Middle, Child).

%?- grandparent(ann, Grandchild).
%@ Grandchild = dan.
%@ Grandchild = eve.
%@ Grandchild = fay.

% Without the last goal, everyone with a parent would be their own sibling.
sibling(One, Other) :-
    parent(Parent, One),
    parent(Parent, Other),
    One \== Other.

cousin(One, Other) :-
    parent(Parent, One),
    sibling(Parent, AuntOrUncle),
    parent(AuntOrUncle, Other).

%?- sibling(dan, Sibling).
%@ Sibling = eve.
%?- cousin(fay, Cousin).
%@ Cousin = dan.
%@ Cousin = eve.

% A recursive rule spans any number of generations. It takes one step down the tree before it
% calls itself, so the search ends.
ancestor(Elder, Person) :-
    parent(Elder, Person).
ancestor(Elder, Person) :-
    parent(Elder, Child),
    ancestor(Child, Person).

%?- ancestor(Elder, gus).
%@ Elder = eve.
%@ Elder = ann.
%@ Elder = bea.
%?- ancestor(bea, Descendant).
%@ Descendant = dan.
%@ Descendant = eve.
%@ Descendant = gus.
%?- ancestor(cal, gus).
%@ false.
