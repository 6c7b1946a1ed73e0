% URIs, as in RFC 3986. Any text is taken apart by its rules, and none is checked.

:- module(uri,
    [ uri_components/2, uri_data/3, uri_data/4, uri_authority_components/2, uri_authority_data/3,
      uri_query_components/2, uri_encoded/3, uri_is_global/1, uri_resolve/3,
      uri_normalized/2, uri_normalized/3, uri_normalized_iri/2, uri_normalized_iri/3,
      iri_normalized/2, iri_normalized/3, uri_iri/2, uri_file_name/2, uri_edit/3
    ]).

%! uri_components(?URI, ?Components) is det.
%  Components is uri_components(Scheme, Authority, Path, Search, Fragment), with a variable for
%  each part that URI lacks.
%      ?- uri_components('http://example.org/a?b=1', Components).
uri_components(URI, Components) :-
    '$uri_components'(URI, Components).

%! uri_data(?Field, ?Components, ?Value) is nondet.
%! uri_data(+Field, +Components, ?Value, -New) is semidet.
%  Value is the scheme, authority, path, search or fragment of Components. New has Value there
%  instead.
uri_data(scheme, uri_components(Scheme, _, _, _, _), Scheme).
uri_data(authority, uri_components(_, Authority, _, _, _), Authority).
uri_data(path, uri_components(_, _, Path, _, _), Path).
uri_data(search, uri_components(_, _, _, Search, _), Search).
uri_data(fragment, uri_components(_, _, _, _, Fragment), Fragment).

uri_data(scheme, uri_components(_, A, P, Q, F), S, uri_components(S, A, P, Q, F)).
uri_data(authority, uri_components(S, _, P, Q, F), A, uri_components(S, A, P, Q, F)).
uri_data(path, uri_components(S, A, _, Q, F), P, uri_components(S, A, P, Q, F)).
uri_data(search, uri_components(S, A, P, _, F), Q, uri_components(S, A, P, Q, F)).
uri_data(fragment, uri_components(S, A, P, Q, _), F, uri_components(S, A, P, Q, F)).

%! uri_authority_components(?Authority, ?Components) is det.
%  Components is uri_authority(User, Password, Host, Port), with a variable for each part that
%  Authority lacks. Host is without the brackets of an IPv6 address.
uri_authority_components(Authority, Components) :-
    (   var(Authority)
    ->  must_be(nonvar, Components),
        Components = uri_authority(User, Password, Host, Port),
        phrase(( account(User, Password), host(Host), after(:, Port) ), Parts),
        atomic_list_concat(Parts, Authority)
    ;   text_to_string(Authority, Text),
        (   cut(Text, "@", Account, Place)
        ->  ( cut(Account, ":", User, Password) -> true ; User = Account )
        ;   atom_string(Place, Text)
        ),
        host_and_port(Place, Host, Port),
        Components = uri_authority(User, Password, Host, Port)
    ).

account(User, Password) -->
    ( { var(User) } -> [] ; [User], after(:, Password), [@] ).

host(Host) -->
    (   { var(Host) }
    ->  []
    ;   { sub_atom(Host, _, _, _, :) }
    ->  ['[', Host, ']']
    ;   [Host]
    ).

after(Separator, Part) -->
    ( { var(Part) } -> [] ; [Separator, Part] ).

% Before and After are the atoms on each side of the first Separator.
cut(Text, Separator, Before, After) :-
    sub_string(Text, Start, _, Left, Separator),
    !,
    sub_atom(Text, 0, Start, _, Before),
    sub_atom(Text, _, Left, 0, After).

host_and_port(Place, Host, Port) :-
    (   atom_concat('[', Rest, Place),
        ( cut(Rest, "]:", Host, Digits) ; atom_concat(Host, ']', Rest) )
    ->  true
    ;   cut(Place, ":", Host, Digits)
    ->  true
    ;   Host = Place
    ),
    (   ( var(Digits) ; Digits == '' )
    ->  true
    ;   split_string(Digits, "", "0123456789", [""])
    ->  atom_number(Digits, Port)
    ;   Port = Digits
    ).

%! uri_authority_data(?Field, ?Components, ?Value) is nondet.
%  Value is the user, password, host or port of Components.
uri_authority_data(user, uri_authority(User, _, _, _), User).
uri_authority_data(password, uri_authority(_, Password, _, _), Password).
uri_authority_data(host, uri_authority(_, _, Host, _), Host).
uri_authority_data(port, uri_authority(_, _, _, Port), Port).

%! uri_query_components(?Query, ?Pairs) is det.
%  Pairs lists the fields of Query as Name=Value, unescaped. In making Query, a pair may also be
%  Name-Value or Name(Value).
uri_query_components(Query, Pairs) :-
    (   var(Query)
    ->  must_be(list, Pairs),
        maplist(field_text, Pairs, Fields),
        atomic_list_concat(Fields, &, Query)
    ;   split_string(Query, "&;", "", Fields),
        fields(Fields, Read),
        Pairs = Read
    ).

field_text(Pair, Field) :-
    name_value(Pair, Name, Value),
    maplist(escaped(query_value), [Name, Value], Parts),
    atomic_list_concat(Parts, =, Field).

escaped(Component, Value, Encoded) :-
    must_be(nonvar, Value),
    '$uri_encoded'(Component, Value, Encoded).

name_value(Pair, Name, Value) :-
    must_be(nonvar, Pair),
    (   ( Pair = (Name = Value) ; Pair = Name-Value ; Pair =.. [Name, Value] )
    ->  true
    ;   type_error(name_value, Pair)
    ).

fields([], []).
fields([Field|Fields], Pairs) :-
    (   cut(Field, "=", EncodedName, EncodedValue)
    ->  '$uri_encoded'(query_value, Name, EncodedName),
        '$uri_encoded'(query_value, Value, EncodedValue),
        Pairs = [Name=Value|Rest]
    ;   Field == ""
    ->  Pairs = Rest
    ;   throw(error(syntax_error(illegal_uri_query), _))
    ),
    fields(Fields, Rest).

%! uri_encoded(+Component, ?Value, ?Encoded) is det.
%  Encoded is Value with the percent escapes that it needs as a query_value, fragment, path or
%  segment. In a query_value, `+` is read as a space.
uri_encoded(Component, Value, Encoded) :-
    '$uri_encoded'(Component, Value, Encoded).

%! uri_is_global(+URI) is semidet.
%  URI has a scheme of two characters or more. One alone is taken for a drive.
uri_is_global(URI) :-
    uri_components(URI, uri_components(Scheme, _, _, _, _)),
    nonvar(Scheme),
    atom_codes(Scheme, Codes),
    Codes = [_, _|_],
    forall(member(Code, Codes), ( Code < 128, code_type(Code, alnum) ; memberchk(Code, `+-.`) )).

%! uri_resolve(+URI, +Base, -Resolved) is det.
%  Resolved is what URI refers to, in a document at Base.
uri_resolve(URI, Base, Resolved) :-
    '$uri_resolve'(URI, Base, Resolved).

%! uri_normalized(+URI, -Normal) is det.
%! uri_normalized(+URI, +Base, -Normal) is det.
%  Normal has its scheme and host in lower case, no segment `.` or `..`, and just the escapes that
%  it needs. With Base, URI is resolved first.
uri_normalized(URI, Normal) :-
    '$uri_normalized'(ascii, URI, Normal).

uri_normalized(URI, Base, Normal) :-
    uri_resolve(URI, Base, Resolved),
    uri_normalized(Resolved, Normal).

%! uri_normalized_iri(+URI, -Normal) is det.
%! uri_normalized_iri(+URI, +Base, -Normal) is det.
%  The same, but characters beyond ASCII are not escaped.
uri_normalized_iri(URI, Normal) :-
    '$uri_normalized'(unicode, URI, Normal).

uri_normalized_iri(URI, Base, Normal) :-
    uri_resolve(URI, Base, Resolved),
    uri_normalized_iri(Resolved, Normal).

%! iri_normalized(+IRI, -Normal) is det.
%! iri_normalized(+IRI, +Base, -Normal) is det.
%  The same, but the escapes that are there stay as they are.
iri_normalized(IRI, Normal) :-
    '$uri_normalized'(unchanged, IRI, Normal).

iri_normalized(IRI, Base, Normal) :-
    uri_resolve(IRI, Base, Resolved),
    iri_normalized(Resolved, Normal).

%! uri_iri(?URI, ?IRI) is det.
%  URI escapes the characters beyond ASCII that IRI has as they are. The result is normalised.
uri_iri(URI, IRI) :-
    ( var(URI) -> uri_normalized(IRI, URI) ; uri_normalized_iri(URI, IRI) ).

%! uri_file_name(?URI, ?File) is semidet.
%  URI is the `file:` address of File, on this machine.
uri_file_name(URI, File) :-
    (   var(URI)
    ->  absolute_file_name(File, Absolute),
        (   sub_atom(File, _, _, 0, /), \+ sub_atom(Absolute, _, _, 0, /)
        ->  atom_concat(Absolute, /, Name)
        ;   Name = Absolute
        ),
        uri_encoded(path, Name, Path),
        uri_components(URI, uri_components(file, '', Path, _, _))
    ;   uri_components(URI, uri_components(Scheme, Host, Path, _, _)),
        Scheme == file,
        memberchk(Host, ['', localhost]),
        uri_encoded(path, Name, Path),
        File = Name
    ).

%! uri_edit(+Actions, ?URI0, -URI) is det.
%  URI is URI0 after an action, or a list of them. scheme/1, user/1, password/1, host/1, port/1 and
%  fragment/1 set a part, or with a variable remove it. path(Path) is resolved against the old one.
%  search(Pairs) adds to the query, and search(=(Pairs)) replaces it.
uri_edit(Actions, URI0, URI) :-
    ( var(URI0) -> Start = / ; Start = URI0 ),
    uri_components(Start, Components0),
    edited(Actions, Components0, Components),
    uri_components(New, Components),
    URI = New.

edited(Action, Components0, Components) :-
    must_be(nonvar, Action),
    (   is_list(Action)
    ->  foldl(edited, Action, Components0, Components)
    ;   Action =.. [Name, Value],
        edited_field(Name, Field)
    ->  uri_data(Field, Components0, Old),
        edited_value(Field, Name, Value, Old, New),
        uri_data(Field, Components0, New, Components)
    ;   domain_error(uri_edit, Action)
    ).

edited_field(Name, Field) :-
    (   uri_authority_data(Name, _, _)
    ->  Field = authority
    ;   memberchk(Name, [scheme, path, search, fragment]),
        Field = Name
    ).

edited_value(scheme, _, Scheme, _, Scheme).
edited_value(fragment, _, Fragment, _, Fragment).
edited_value(authority, Name, Value, Old, New) :-
    ( var(Old) -> true ; uri_authority_components(Old, Parts0) ),
    maplist(replaced(Name, Value, Parts0, Parts), [user, password, host, port]),
    uri_authority_components(New, Parts).
edited_value(path, _, Path, Old, New) :-
    escaped(path, Path, Encoded),
    uri_components(Base, uri_components(_, '', Old, _, _)),
    (   sub_atom(Encoded, 0, _, _, /)
    ->  New = Encoded
    ;   uri_resolve(Encoded, Base, Resolved),
        uri_components(Resolved, uri_components(_, _, New, _, _))
    ).
edited_value(search, _, Given, Old, New) :-
    must_be(nonvar, Given),
    (   Given = =(Pairs)
    ->  true
    ;   must_be(list, Given),
        ( var(Old) -> Before = [] ; uri_query_components(Old, Before) ),
        exclude(is_named_in(Given), Before, Kept),
        append(Kept, Given, Pairs)
    ),
    ( Pairs == [] -> true ; uri_query_components(New, Pairs) ).

replaced(Name, Value, Parts0, Parts, Field) :-
    ( Field == Name -> New = Value ; uri_authority_data(Field, Parts0, New) ),
    uri_authority_data(Field, Parts, New).

is_named_in(Pairs, Name=_) :-
    member(Pair, Pairs),
    name_value(Pair, Other, _),
    atom_string(Other, Text),
    atom_string(Name, Text).
