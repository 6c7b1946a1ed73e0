% Where the parts of a term were written: for read_term/2, and for the hooks of expansion.

layout(Text, Layout) :-
    term_string(Term, Text, [subterm_positions(Layout)]),
    valid_term_position(Term, Layout).

% Places count characters.
%?- layout("é(X, -1)", L).
%@ L = term_position(0, 8, 0, 1, [2-3, 5-7]).
%?- layout("(a) + \"b\"", L).
%@ L = term_position(0, 9, 4, 5, [parentheses_term_position(0, 3, 1-2), string_position(6, 9)]).
%?- layout("[a, {b}|T]", L), layout("[[]]", M).
%@ L = list_position(0, 10, [1-2, brace_term_position(4, 7, 5-6)], 8-9), M = list_position(0, 4, [1-3], none).
%?- layout("t{b:1, a:2}", L).
%@ L = dict_position(0, 11, 0, 1, [key_value_position(2, 5, 3, 4, b, 2-3, 4-5), key_value_position(7, 10, 8, 9, a, 7-8, 9-10)]).
%?- term_string(_, "{|s(X)||ab|}", [subterm_positions(L), quasi_quotations(_), variable_names(Names)]).
%@ L = quasi_quotation_position(0, 12, s(_A), term_position(2, 6, 2, 3, [4-5]), 8-10), Names = ['X'=_A].
%?- valid_term_position(f(a, b), term_position(0, 4, 0, 1, [2-3])).
%@ false.

% On a stream they count from its start.
comment(Position-Text, Line:Text) :- stream_position_data(line_count, Position, Line).

%?- open_string("a.\n% one\n% two\n\nf(/* '%' */ '%'). % next", _S), read(_S, _),
%       read_term(_S, _, [subterm_positions(L), comments(_Comments), term_position(_Start)]),
%       maplist(comment, _Comments, Comments), stream_position_data(char_count, _Start, Start).
%@ L = term_position(16, 32, 16, 17, [28-31]), Comments = [2:"% one\n% two", 5:"/* '%' */"], Start = 16.

% A hook gets places in the file.
text_at(Layout, Text) :-
    arg(1, Layout, From),
    arg(2, Layout, To),
    Length is To - From,
    prolog_load_context(file, File),
    read_file_to_string(File, All, []),
    sub_string(All, From, Length, _, Text).

term_expansion(quoted(_), term_position(_, _, _, _, [Layout]), quote(Text), _) :- text_at(Layout, Text).

goal_expansion(spelt(_, Result, _, _), term_position(_, _, _, _, [Layout|_]), Result = Text, _) :- text_at(Layout, Text).
goal_expansion(properties(Variable, Result), Result = Properties) :-
    findall(Property, var_property(Variable, Property), Properties).

quoted(0x10 +  0'a).
in_body(Text) :- true, \+ \+ true, ( once(spelt(1_000, Text, _, _)) ).
in_grammar(Text) --> [a], [], spelt('b', Text).
variables(Old, A, B) :- properties(Old, A), properties(_New, B).

%?- quote(A), in_body(B), phrase(in_grammar(C), [a], _).
%@ A = "0x10 +  0'a", B = "1_000", C = "'b'".
%?- variables(_, A, B).
%@ A = [name('Old'), singleton(false), fresh(false)], B = [name('_New'), singleton(true), fresh(true)].

%?- term_string(_Rule, "a --> b", [subterm_positions(_L)]), dcg_translate_rule(_Rule, _L, _Clause, L), expand_term(_Rule, _L, _, _M), L == _M.
%@ L = term_position(0, 7, 2, 5, [term_position(0, 1, 0, 1, [1-1, 1-1]), term_position(6, 7, 6, 7, [7-7, 7-7])]).
%?- expand_goal(plain, 0-5, Goal, L).
%@ Goal = plain, L = 0-5.
