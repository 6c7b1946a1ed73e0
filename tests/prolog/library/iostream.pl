% Tests of library(iostream).

first_term(Source, Term) :-
    setup_call_cleanup(open_any(Source, read, In, Close, []), read(In, Term), close_any(Close)).

% A stream that was open already stays open.
%?- open_string("a. b.", _In), first_term(_In, A), first_term(stream(_In), B), first_term(string("c."), C).
%@ A = a, B = b, C = c.
%?- tmp_file(any, _File), open_any(_File, write, _Out, _Close, []), write(_Out, 'd.'), close_any(_Close),
%       uri_file_name(_URL, _File), first_term(_URL, Term).
%@ Term = d.
