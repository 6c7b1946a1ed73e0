% Grammars, tokenisers and the parsing of puzzle inputs.

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

workload(phrase, N) :- repeated(N, ( phrase(greeting, [hello, you]), phrase(greeting, [hello, you, all], [all]) )).
workload(phrase_of_body, N) :- repeated(N, phrase(( [oh], greeting, ( [all] ; [] ) ), [oh, hello, you])).
workload(phrase_on_long_input, N) :- numlist(1, N, L), repeated(N, phrase(greeting, [hello, you|L], _)).
workload(call_dcg, N) :- repeated(N, call_dcg(greeting, [hello, you], [])).
workload(string, N) :- prose(N, L), append(L, `;`, M), timed(phrase(( string(S), ";" ), M)), S == L.
workload(string_without, N) :- prose(N, L), timed(phrase(( string_without(`;,`, S), eos ), L)), S == L.
workload(string_without_small, N) :- repeated(N, phrase(( string_without(",", _), remainder(_) ), `key,value`)).
workload(blanks, N) :- copies(N, 32, L), timed(( phrase(blanks, L), phrase(whites, L), phrase(blanks_to_nl, L) )).
workload(one_character, N) :-
    repeated(N, phrase(( white, blank, nonblank(_), alpha_to_lower(0'a), digit(_), xdigit(15), eol ), `  xA1f\n`)).
workload(nonblanks, N) :- copies(N, 0'7, L), timed(( phrase(nonblanks(A), L), phrase(digits(B), L), phrase(xdigits([7|_]), L) )), A == B.
workload(integer, N) :- repeated(N, phrase(integer(X), `-12345`)), X == -12345.
workload(number, N) :- repeated(N, phrase(( number(X), " ", float(Y), " ", xinteger(Z) ), `12 1.5e3 ff`)), X + Y + Z =:= 1767.
workload(names, N) :- repeated(N, ( phrase(prolog_var_name(Name), `Total`), phrase(atom(Name), Codes) )), Codes == `Total`.
workload(sequence, N) :- copies(N, 0'7, L), timed(phrase(sequence(digit, M), L)), M == L.
workload(sequence_separated, N) :- numbers_text(N, ',', L), timed(phrase(sequence(integer, `,`, M), L)), last(M, N).
workload(sequence_bracketed, N) :- repeated(N, phrase(( sequence(`[`, integer, `,`, `]`, L), optional(`;`, []) ), `[1,2,3]`)), L == [1, 2, 3].
workload(generate_foreach, N) :-
    timed(( phrase(foreach(between(1, N, I), [I]), L), phrase(foreach(between(1, N, J), [J], [and]), _) )), length(L, N).
workload(generate_text, N) :- number_tree(N, T), timed(phrase(unparse(T), Codes)), last(Codes, 0')).
workload(tokenise, N) :- source_text(N, Codes), timed(phrase(tokens(Tokens), Codes)), last(Tokens, number(0)).
workload(tokenise_and_parse, N) :-
    source_text(N, Codes), timed(( phrase(tokens(Tokens), Codes), phrase(sum(Tree), Tokens) )), Tree = _ + 0.
workload(nested_brackets, N) :- copies(N, 0'(, A), copies(N, 0'), B), append(A, B, L), timed(phrase(brackets, L)).
workload(pushback, N) :- numlist(1, N, L), timed(phrase(ascending, L)).
workload(state_threading, N) :- number_tree(N, T), timed(phrase(count_leaves(T), [0], [N])).
workload(keywords, N) :- repeated(N, phrase(keyword(K), `while`)), K == while.
workload(split_lines_of_numbers, N) :-
    findall(Line, ( between(1, N, I), format(string(Line), "~d-~d,~d", [I, I, N]) ), Lines), atomic_list_concat(Lines, '\n', Text),
    timed(( split_string(Text, "\n", "", Parts), maplist(numbers_of, Parts, Rows) )), last(Rows, [N, N, N]).
workload(word_frequencies, N) :-
    prose(N, Codes), string_codes(Text, Codes),
    timed(( split_string(Text, " ", "", Words), msort(Words, Sorted), clumped(Sorted, Counts), sort(2, @>=, Counts, [_-Most|_]) )), Most > 0.

greeting --> [hello], ( [world] ; [you] ).

numbers_text(N, Separator, Codes) :- numlist(1, N, L), atomic_list_concat(L, Separator, Text), atom_codes(Text, Codes).

source_text(N, Codes) :- copies(N, `rate * (12 + x) + `, Parts), append(Parts, Front), append(Front, `0`, Codes).

unparse(node(Left, Right)) --> !, "(", unparse(Left), " ", unparse(Right), ")".
unparse(Leaf) --> integer(Leaf).

tokens(Tokens) --> " ", !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(number(X)) --> run_of(digit, [C|Cs]), { number_codes(X, [C|Cs]) }.
token(name(X)) --> run_of(alpha, [C|Cs]), { atom_codes(X, [C|Cs]) }.
token(Mark) --> [C], { memberchk(C, `+*()`), char_code(Mark, C) }.

run_of(Type, [C|Cs]) --> [C], { code_type(C, Type) }, !, run_of(Type, Cs).
run_of(_, []) --> [].

sum(Tree) --> product(First), more_terms(First, Tree).

more_terms(Left, Tree) --> [+], !, product(Right), more_terms(Left + Right, Tree).
more_terms(Tree, Tree) --> [].

product(Tree) --> factor(Left), ( [*] -> product(Right), { Tree = Left * Right } ; { Tree = Left } ).

factor(X) --> [number(X)].
factor(X) --> [name(X)].
factor(X) --> ['('], sum(X), [')'].

brackets --> [].
brackets --> "(", brackets, ")", brackets.

ascending --> [X], ( peek(Y) -> { X < Y }, ascending ; [] ).

peek(X), [X] --> [X].

count_leaves(node(Left, Right)) --> !, count_leaves(Left), count_leaves(Right).
count_leaves(_), [New] --> [Old], { New is Old + 1 }.

keyword(if) --> "if".
keyword(then) --> "then".
keyword(else) --> "else".
keyword(write) --> "write".
keyword(where) --> "where".
keyword(when) --> "when".
keyword(while) --> "while".

numbers_of(Line, Numbers) :- split_string(Line, "-,", "", Fields), maplist(number_string, Numbers, Fields).
