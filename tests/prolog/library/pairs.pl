% Tests of library(pairs).

% Taking pairs apart, and putting them together.
%?- pairs_keys_values([a-1, b-2], Keys, Values).
%@ Keys = [a, b], Values = [1, 2].
%?- pairs_keys_values(Pairs, [a, b], [1, 2]).
%@ Pairs = [a-1, b-2].
%?- pairs_keys_values(Pairs, [a], Values).
%@ Pairs = [a-_A], Values = [_A].
%?- pairs_keys_values(Pairs, [a], [1, 2]).
%@ false.
%?- pairs_keys([a-1, b-2], Keys).
%@ Keys = [a, b].
%?- pairs_keys(Pairs, [a, b]).
%@ Pairs = [a-_, b-_].
%?- pairs_keys([a], Keys).
%@ false.
%?- pairs_values([a-1, b-2], Values).
%@ Values = [1, 2].
%?- pairs_values(Pairs, [1]).
%@ Pairs = [_-1].

% Grouping joins only neighbours, and only identical keys.
%?- group_pairs_by_key([], Groups).
%@ Groups = [].
%?- group_pairs_by_key([a-1, a-2, b-3, a-4], Groups).
%@ Groups = [a-[1, 2], b-[3], a-[4]].
%?- group_pairs_by_key([X-1, X-2, Y-3], Groups).
%@ Groups = [X-[1, 2], Y-[3]].
%?- group_pairs_by_key([1-a, 1.0-b], Groups).
%@ Groups = [1-[a], 1.0-[b]].

% Transposing sorts stably, and keeps duplicates.
%?- transpose_pairs([c-2, b-1, a-2, b-1], Transposed).
%@ Transposed = [1-b, 1-b, 2-c, 2-a].
%?- transpose_pairs([], Transposed).
%@ Transposed = [].

% Computing keys.
%?- map_list_to_pairs(atom_length, [one, three], Pairs).
%@ Pairs = [3-one, 5-three].
%?- map_list_to_pairs(atom_length, [], Pairs).
%@ Pairs = [].
%?- catch(map_list_to_pairs(atom_length, [_], _), error(E, _), true).
%@ E = instantiation_error.
