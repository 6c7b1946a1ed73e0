% library(quasi_quotations), and the syntax `string` of library(strings).

:- use_module(library(quasi_quotations)).
:- use_module(library(strings)).
:- use_module(library(dcg/basics)).

:- quasi_quotation_syntax(sum).
:- quasi_quotation_syntax(line).

% A sum of numbers and of the clause's variables.
sum(Quotation, _, Names, Sum) :- phrase_from_quasi_quotation(terms(Names, Sum), Quotation).

terms(Names, Sum) --> term(Names, Left), ( " " -> terms(Names, Right), { Sum = Left + Right } ; { Sum = Left } ).

term(_, Number) --> integer(Number), !.
term(Names, Variable) --> prolog_var_name(Name), { memberchk(Name = Variable, Names) }.

line(Quotation, Arguments, _, Arguments-Line) :-
    with_quasi_quotation_input(Quotation, Stream, read_line_to_string(Stream, Line)).

total(X, Total) :- Total is {|sum(X)||1 X 3|}.

letter(Name, {|string(Name)||
    | Dear {Name},
    |   it's "here". % really
    |}).

%?- total(10, Total).
%@ Total = 14.
%?- letter(ann, Text).
%@ Text = "Dear ann,\n  it's \"here\". % really\n".
%?- X = {|line(a, b)||one|}, Y = {|string||a|b|}.
%@ X = [a, b]-"one", Y = "a|b".

% A full stop in the text does not end the clause.
%?- open_string("f({|string||a. 'b|}). next.", _S), read(_S, A), read(_S, B).
%@ A = f("a. 'b"), B = next.
%?- term_string(T, "f({|any(X)||ab|})", [quasi_quotations(Quotations)]).
%@ T = f(_A), Quotations = [quasi_quotation(any(_B), [97, 98], ['X'=_B], _A)].
%?- member(_Text, ["{|none||a|}", "{|1||a|}", "{|sum||a|}", "{|sum||a"]), catch(term_string(_, _Text), error(syntax_error(E), _), true).
%@ E = unknown_quasi_quotation_syntax(none, user).
%@ E = invalid_quasi_quotation_syntax(1).
%@ E = quasi_quotation_parser_failed.
%@ E = end_of_file_in_quasi_quotation.
