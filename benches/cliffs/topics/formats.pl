% Text in the formats of the web: JSON, HTML, XML, URIs, patterns, hashes and encodings.

:- use_module(library(http/html_write)).
:- use_module(library(http/json)).
:- use_module(library(pcre)).
:- use_module(library(xpath)).

records(N, Records) :- findall(_{id: I, name: "a name", scores: [1, 2.5, null]}, between(1, N, I), Records).

long_text(N, Text) :- prose(N, Codes), atom_codes(Text, Codes).

document(N, element(list, [], Items)) :- findall(element(item, [kind=a], ['x < y']), between(1, N, _), Items).

count_match(_, Count0, Count) :- Count is Count0 + 1.

workload(json_write, N) :- records(N, Records), timed(atom_json_dict(_, Records, [as(string)])).
workload(json_read, N) :-
    records(N, Records), atom_json_dict(Text, Records, [as(string)]), timed(atom_json_dict(Text, _, [])).
workload(json_stream, N) :-
    records(N, Records),
    write_file(data, forall(member(R, Records), json_write_dict(current_output, R))),
    open(data, read, In), repeated(N, json_read(In, json(_))), close(In).
workload(html, N) :-
    findall(li([class(item)], ['x < ', b(I)]), between(1, N, I), Items),
    timed(( phrase(html(ul(Items)), Tokens), with_output_to(string(_), print_html(Tokens)) )).
workload(xml_write, N) :- document(N, D), timed(with_output_to(string(_), xml_write(current_output, D, []))).
workload(xml_read, N) :-
    document(N, D), write_file(data, xml_write(current_output, D, [])), timed(load_xml(data, _, [space(remove)])).
workload(xpath, N) :- document(N, D), timed(aggregate_all(count, xpath(D, //item(@kind), a), N)).
workload(uri_encoded, N) :- repeated(N, uri_encoded(query_value, 'a b&c', _)).
workload(uri_components, N) :-
    repeated(N, ( uri_components('file://host/a/b?c=d#e', Parts), uri_data(search, Parts, Q), uri_query_components(Q, _) )).
workload(uri_resolve, N) :- repeated(N, ( uri_resolve('../c', 'file://host/a/b/d', U), uri_normalized(U, _) )).
workload(regex_groups, N) :- repeated(N, re_matchsub("(\\w+)@(\\w+)", "write to ann@host", _, [])).
workload(regex_replace, N) :- repeated(N, re_replace("a+"/g, "o", "banana bandana", _)).
workload(regex_long_text, N) :-
    long_text(N, T), timed(( re_split(" ", T, _), re_foldl(count_match, "[a-z]+", T, 0, _, []), re_replace(" "/g, "-", T, _) )).
workload(short_hashes, N) :- repeated(N, ( md5_hash(abc, _, []), sha_hash(abc, _, []) )).
workload(long_hashes, N) :- long_text(N, T), timed(( md5_hash(T, _, []), sha_hash(T, H, []), hash_atom(H, _) )).
workload(uuid, N) :- repeated(N, uuid(_, [version(4)])).
workload(base64, N) :- repeated(N, base64('a short text', _)).
workload(long_encodings, N) :-
    long_text(N, T), timed(( base64(T, E), base64(_, E), base64url(T, _), base32(T, _) )).
workload(utf8, N) :- copies(N, 955, Codes), timed(( phrase(utf8_codes(Codes), Bytes), phrase(utf8_codes(_), Bytes) )).
workload(tokenize_atom, N) :- long_text(N, T), timed(tokenize_atom(T, _)).
workload(readln, N) :-
    write_file(data, forall(between(1, N, _), writeln('is it 5 or 6?'))),
    see(data), repeated(N, readln([_|_])), seen.
workload(memory_file, N) :-
    timed(( new_memory_file(F), open_memory_file(F, write, Out), forall(between(1, N, I), write(Out, I)), close(Out),
            memory_file_to_atom(F, _), free_memory_file(F) )).
workload(memory_file_edits, N) :-
    new_memory_file(F), each(I, N, ( At is I - 1, insert_memory_file(F, At, x) )), free_memory_file(F).
workload(codesio, N) :- each(I, N, ( format_to_codes("f(~d).", [I], Codes), read_from_codes(Codes, f(I)) )).
workload(term_positions, N) :-
    write_file(data, forall(between(1, N, I), format("% Note.~np(~d) :- q([a, b]).~n", [I]))),
    open(data, read, In), repeated(N, read_term(In, _, [subterm_positions(_), comments(_)])), close(In).
