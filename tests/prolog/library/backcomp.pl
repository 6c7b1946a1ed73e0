% Tests of library(backcomp).

%?- concat_atom([a, 1, b], X), concat_atom([a, Y], ab), concat_atom(Z, -, 'a-b'), concat(a, b, W).
%@ X = a1b, Y = b, Z = [a, b], W = ab.
%?- string_to_list("ab", Codes), string_to_atom("ab", Atom), substring("hello", 2, 3, Part).
%@ Codes = [97, 98], Atom = ab, Part = "ell".
%?- sformat(S, "~w!", [a]), write_ln(S), flush.
%@ a!
%@ S = "a!".
%?- 'C'([a, b], X, Rest).
%@ X = a, Rest = [b].
%?- checklist(atom, [a, b]), sublist(atom, [a, 1, b], Atoms).
%@ Atoms = [a, b].
%?- merge([1, 3, 3], [2, 3], Merged).
%@ Merged = [1, 2, 3, 3, 3].
%?- merge_set([1, 3], [2, 3], Union).
%@ Union = [1, 2, 3].
%?- feature(bounded, Bounded).
%@ Bounded = false.

%?- open_string("a(1).", _In), read_clause(_In, Term), current_thread(Thread, Status).
%@ Term = a(1), Thread = main, Status = running.
%?- convert_time(86400.25, Year, _, _, _, _, Second, Milliseconds).
%@ Year = 1970, Second = 0, Milliseconds = 250.
