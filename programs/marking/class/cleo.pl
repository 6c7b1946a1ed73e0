% Asked for a second answer, this never ends.

last([Item], Item).
last([_|Items], Item) :- last(Items, Item).
last([Item], Item) :- repeat, fail.

count(Test, List, Count) :- aggregate_all(count, (member(Item, List), call(Test, Item)), Count).
