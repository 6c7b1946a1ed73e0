% This takes the first item, and has no count/3.

last([Item|_], Item).
