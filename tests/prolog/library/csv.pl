% Tests of library(csv).

written(Rows, Options, Text) :-
    phrase(csv(Rows, Options), Codes),
    string_codes(Text, Codes).

% Calls Goal once with File holding Rows.
saved(Rows, Extension, File, Goal) :-
    tmp_file(csv, Base),
    file_name_extension(Base, Extension, File),
    setup_call_cleanup(csv_write_file(File, Rows), once(Goal), delete_file(File)).

% Reading.
%?- phrase(csv(Rows), `a,1\r\nb,2.5\n`).
%@ Rows = [row(a, 1), row(b, 2.5)].
%?- phrase(csv(Rows), `"a,b","c""d","e\nf",,"1", 2`).
%@ Rows = [row('a,b', 'c"d', 'e\nf', '', 1, ' 2')].
%?- phrase(csv(Rows), ``).
%@ Rows = [].
%?- phrase(csv(_), `"a"b`) ; phrase(csv(_), `"a`).
%@ false.
%?- catch(phrase(csv(_), `a,b\n1\n`), error(E, _), true).
%@ E = domain_error(row_arity(2), 1).

% Options.
%?- phrase(csv(Rows, [match_arity(false)]), `a,b\n\n1`).
%@ Rows = [row(a, b), row(''), row(1)].
%?- phrase(csv(Rows, [separator(0';), convert(false), functor(f)]), `1;b,c`).
%@ Rows = [f('1', 'b,c')].
%?- phrase(csv(Rows, [strip(true), case(up)]), ` a b , 2`).
%@ Rows = [row('A B', 2)].
%?- phrase(csv(Rows, [ignore_quotes(true)]), `"a,b"`).
%@ Rows = [row('"a', 'b"')].
%?- phrase(csv(Rows, [skip_header('#')]), `# note\n\na\n#b`).
%@ Rows = [row(a), row('#b')].

% Writing.
%?- written([row(a, 1, 'b,c', 'x"y'), row("s t", 2.5, '', 'l\nm')], [], Text).
%@ Text = "a,1,\"b,c\",\"x\"\"y\"\r\ns t,2.5,,\"l\nm\"\r\n".
%?- written([row('a;b', 'c,d')], [separator(0';)], Text).
%@ Text = "\"a;b\";c,d\r\n".

% Files and streams.
%?- saved([row(a, 'b,c'), row(1, 2)], csv, _File, csv_read_file(_File, Rows)).
%@ Rows = [row(a, 'b,c'), row(1, 2)].
%?- saved([row(a, 'b,c')], tsv, _File, read_file_to_string(_File, Text, [])).
%@ Text = "a\tb,c\r\n".
%?- saved([row('a"\nb'), row(c)], csv, _F, findall(N-R, csv_read_file_row(_F, R, [line(N)]), Rows)).
%@ Rows = [1-row('a"\nb'), 2-row(c)].
%?- open_string("a", _S), csv_options(_O, []), csv_read_row(_S, A, _O), csv_read_row(_S, B, _O).
%@ A = row(a), B = end_of_file.
%?- saved([row('# note'), row(a, b)], csv, _F,
%         findall(N-R, csv_read_file_row(_F, R, [skip_header(#), line(N)]), Rows)).
%@ Rows = [1-row(a, b)].
