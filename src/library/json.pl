% Reading and writing JSON. It also goes by the name library(http/json).
%
%     JSON            As a term                  With dicts
%     {"a": 1}        json([a=1])                _{a:1}
%     [1, 2.5]        [1, 2.5]                   [1, 2.5]
%     "text"          text                       "text"
%     null, true      @(null), @(true)           null, true

:- module(json,
    [ json_read/2, json_read/3, json_read_dict/2, json_read_dict/3,
      json_write/2, json_write/3, json_write_dict/2, json_write_dict/3,
      atom_json_term/3, atom_json_dict/3, is_json_term/1, is_json_term/2
    ]).

:- multifile json:json_write_hook/4, json:json_dict_pairs/2.

%! json_read(+Stream, -Term) is det.
%! json_read(+Stream, -Term, +Options) is det.
%  Reads one value, and leaves the rest of Stream. An object is json([Key=Value, ...]), a string is
%  an atom, and the constants are @(null), @(true) and @(false). The options are null(Term),
%  true(Term), false(Term), value_string_as(atom or string), and end_of_file(Term or error).
json_read(Stream, Term) :-
    read_value(term, Stream, Term, []).

json_read(Stream, Term, Options) :-
    read_value(term, Stream, Term, Options).

%! json_read_dict(+Stream, -Term) is det.
%! json_read_dict(+Stream, -Term, +Options) is det.
%  The same, but an object is a dict, a string is a string, and the constants are atoms. With
%  tag(Key), the string at Key is a dict's tag. Any other dict has that of default_tag(Tag).
json_read_dict(Stream, Term) :-
    read_value(dict, Stream, Term, []).

json_read_dict(Stream, Term, Options) :-
    read_value(dict, Stream, Term, Options).

read_value(Style, Stream, Term, Options) :-
    constants(Style, Options, Constants),
    shape(Style, Options, Shape),
    (   '$json_read'(Stream, Constants, Shape, Read)
    ->  Term = Read
    ;   option(end_of_file(End), Options), End \== error
    ->  Term = End
    ;   line_count(Stream, Line),
        line_position(Stream, Column),
        character_count(Stream, Count),
        throw(error(syntax_error(json(unexpected_end_of_file)), stream(Stream, Line, Column, Count)))
    ).

constants(Style, Options, Constants) :-
    default_constants(Style, Defaults),
    (   Options == []
    ->  Constants = Defaults
    ;   Defaults = constants(Null0, True0, False0),
        option(null(Null), Options, Null0),
        option(true(True), Options, True0),
        option(false(False), Options, False0),
        Constants = constants(Null, True, False)
    ).

default_constants(term, constants(@(null), @(true), @(false))).
default_constants(dict, constants(null, true, false)).

shape(term, Options, shape(HasStrings, json)) :-
    has_strings(Options, atom, HasStrings).
shape(dict, Options, shape(HasStrings, dict(TagKey, DefaultTag))) :-
    has_strings(Options, string, HasStrings),
    tag_key(Options, TagKey),
    option(default_tag(DefaultTag), Options, _).

has_strings(Options, Default, HasStrings) :-
    setting(value_string_as(Type), oneof([atom, string]), Default, Options),
    ( Type == string -> HasStrings = true ; HasStrings = false ).

% Key is left unbound if there is none.
tag_key(Options, Key) :-
    setting(tag(Given), atom, '', Options),
    ( Given == '' -> true ; Key = Given ).

setting(Option, Type, Default, Options) :-
    arg(1, Option, Value),
    ( Options \== [], option(Option, Options) -> must_be(Type, Value) ; Value = Default ).

%! json_write(+Stream, +Term) is det.
%! json_write(+Stream, +Term, +Options) is det.
%  Writes a term as json_read/3 gives one, or a dict. A pair may also be Key-Value or Key(Value), and
%  #(Term) is written as a string. Further options are width(72), where 0 means one line, step(2),
%  tab(8), indent(0), tag(Key) and serialize_unknown(Bool). The hook json:json_write_hook(Term,
%  Stream, State, Options) may write any subterm, and json:json_dict_pairs(Dict, Pairs) may order keys.
json_write(Stream, Term) :-
    write_value(term, Stream, Term, []).

json_write(Stream, Term, Options) :-
    write_value(term, Stream, Term, Options).

%! json_write_dict(+Stream, +Term) is det.
%! json_write_dict(+Stream, +Term, +Options) is det.
%  The same, but the atoms null, true and false are the constants.
json_write_dict(Stream, Term) :-
    write_value(dict, Stream, Term, []).

json_write_dict(Stream, Term, Options) :-
    write_value(dict, Stream, Term, Options).

write_value(Style, Stream, Term, Options) :-
    constants(Style, Options, Constants),
    setting(width(Width), nonneg, 72, Options),
    setting(step(Step), positive_integer, 2, Options),
    setting(tab(Tab), positive_integer, 8, Options),
    setting(indent(Indent), nonneg, 0, Options),
    setting(serialize_unknown(Serialises), boolean, false, Options),
    tag_key(Options, TagKey),
    Layout = layout(Width, Step, Tab, Indent, TagKey, Serialises),
    (   has_hooks, acyclic_term(Term)
    ->  hooked(Layout, Options, Term, Plain)
    ;   Plain = Term
    ),
    '$json_write'(Stream, Plain, Constants, Layout).

has_hooks :-
    ( Hook = json_write_hook(_, _, _, _) ; Hook = json_dict_pairs(_, _) ),
    predicate_property(json:Hook, number_of_clauses(Count)),
    Count > 0.

% Plain is Term, with the text that a hook has written in the place of each subterm that it took.
hooked(Layout, Options, Term, Plain) :-
    (   var(Term)
    ->  Plain = Term
    ;   with_output_to(string(Text),
                       ( current_output(Out), json:json_write_hook(Term, Out, Layout, Options) ))
    ->  Plain = '$json_text'(Text)
    ;   is_list(Term)
    ->  maplist(hooked(Layout, Options), Term, Plain)
    ;   members(Term, Layout, Pairs)
    ->  maplist(hooked_pair(Layout, Options), Pairs, PlainPairs),
        Plain = json(PlainPairs)
    ;   Plain = Term
    ).

members(json(Pairs), _, Pairs) :-
    is_list(Pairs).
members(Dict, layout(_, _, _, _, TagKey, _), Pairs) :-
    is_dict(Dict, Tag),
    ( json:json_dict_pairs(Dict, Own) -> true ; dict_pairs(Dict, _, Own) ),
    ( nonvar(TagKey), nonvar(Tag) -> Pairs = [TagKey-Tag|Own] ; Pairs = Own ).

hooked_pair(Layout, Options, Pair, Plain) :-
    (   compound(Pair), ( Pair = (Key = Value) ; Pair = Key-Value ; Pair =.. [Key, Value] )
    ->  hooked(Layout, Options, Value, PlainValue),
        Plain = (Key = PlainValue)
    ;   Plain = Pair
    ).

%! atom_json_term(?Text, ?Term, +Options) is det.
%! atom_json_dict(?Text, ?Term, +Options) is det.
%  Term is read from Text if that is bound, and else is written to it. The option as(atom, string,
%  codes or chars) gives the type of Text.
%      ?- atom_json_term('{"a": [1, true]}', Term, []).
atom_json_term(Text, Term, Options) :-
    text_value(term, Text, Term, Options).

atom_json_dict(Text, Term, Options) :-
    text_value(dict, Text, Term, Options).

text_value(Style, Text, Term, Options) :-
    (   nonvar(Text)
    ->  % The atom `[]` is also the empty list of codes, but that holds no value.
        ( Text == [] -> Source = "[]" ; Source = Text ),
        setup_call_cleanup(open_string(Source, In), read_value(Style, In, Term, Options), close(In))
    ;   setting(as(Type), oneof([atom, string, codes, chars]), atom, Options),
        Sink =.. [Type, Text],
        with_output_to(Sink, ( current_output(Out), write_value(Style, Out, Term, Options) ))
    ).

%! is_json_term(@Term) is semidet.
%! is_json_term(@Term, +Options) is semidet.
%  Term is one that json_read/3 could give, with these terms for the constants.
is_json_term(Term) :-
    is_json_term(Term, []).

is_json_term(Term, Options) :-
    constants(term, Options, Constants),
    acyclic_term(Term),
    is_value(Constants, Term).

is_value(Constants, Term) :-
    (   atomic(Term)
    ->  true
    ;   is_list(Term)
    ->  maplist(is_value(Constants), Term)
    ;   arg(_, Constants, Constant), Constant == Term
    ->  true
    ;   nonvar(Term),
        Term = json(Pairs),
        is_list(Pairs),
        maplist(is_pair(Constants), Pairs)
    ).

is_pair(Constants, Pair) :-
    nonvar(Pair),
    Pair = (Key = Value),
    atom(Key),
    is_value(Constants, Value).
