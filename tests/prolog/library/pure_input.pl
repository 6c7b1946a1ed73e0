% Tests of library(pure_input).

% Calls Goal once while File is a temporary file that holds Text.
with_file(Text, File, Goal) :-
    tmp_file(test, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)),
    call_cleanup(once(Goal), delete_file(File)).

any([]) --> [].
any([Code|Codes]) --> [Code], any(Codes).


%?- with_file(ab, _F, phrase_from_file(any(Codes), _F)).
%@ Codes = [97, 98].
%?- with_file('', _F, phrase_from_file([], _F)).
%@ true.
%?- with_file(ab, _F, phrase_from_file("a", _F)).
%@ false.
%?- open_string("a-b-c", _S), phrase_from_stream((any(Front), "-", any(_)), _S).
%@ Front = [97].
%@ Front = [97, 45, 98].

% Nothing is read before it is needed, and backtracking loses nothing.
%?- open_string("ab", _S), stream_to_lazy_list(_S, _), get_char(_S, Char).
%@ Char = a.

% Places.
%?- with_file('a\nbcd', _F, phrase_from_file(("a\nb", lazy_list_character_count(N), any(_)), _F)).
%@ N = 3.
%?- catch(with_file('a\nbcd', _F, phrase_from_file(("a\nb", syntax_error(odd)), _F)),
%       error(E, file(_, Line, Column, _)), true).
%@ E = syntax_error(odd), Line = 2, Column = 1.
