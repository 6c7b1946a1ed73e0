% Text of several lines: splitting it, changing its indentation, and filling in templates.

:- module(strings,
    [ string_lines/2, split_lines/2, indent_lines/3, indent_lines/4, dedent_lines/3,
      interpolate_string/4, string/4
    ]).

:- meta_predicate
    indent_lines(1, +, +, -),
    interpolate_string(:, -, +, +).

%! string_lines(?String, ?Lines) is det.
%  String is Lines, each followed by a newline. When String is given, its last one is optional.
%      ?- string_lines("a\nb\n", Lines).
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [""], Parts),
        joined(Parts, String)
    ;   split_lines(String, Lines)
    ->  true
    ;   is_list(Lines),
        split_string(String, "\n", "", Lines)
    ).

%! split_lines(+String, -Lines) is det.
%  Lines holds the lines of String, without their newlines.
split_lines(String, Lines) :-
    split_string(String, "\n", "", Parts),
    (   append(Complete, [""], Parts)
    ->  Lines = Complete
    ;   Lines = Parts
    ).

joined(Parts, String) :-
    with_output_to(string(String), write_parts(Parts)).

write_parts([Part|Parts]) :-
    write(Part),
    (   Parts == []
    ->  true
    ;   nl,
        write_parts(Parts)
    ).

%! indent_lines(+Prefix, +Text, -Indented) is det.
%  Indented is Text with Prefix in front of each line that is not blank.
%      ?- indent_lines("> ", "a\n\nb", Indented).
indent_lines(Prefix, Text, Indented) :-
    indent_lines(has_text, Prefix, Text, Indented).

has_text(Line) :-
    \+ split_string(Line, "", " \t", [""]).

%! indent_lines(:Test, +Prefix, +Text, -Indented) is det.
%  Indented is Text with Prefix in front of each line for which Test succeeds.
indent_lines(Test, Prefix, Text, Indented) :-
    split_string(Text, "\n", "", Parts),
    indented(Parts, Test, Prefix, Lines),
    joined(Lines, Indented).

% The empty part after a final newline is not a line.
indented([], _, _, []).
indented([Part|Parts], Test, Prefix, [Line|Lines]) :-
    (   [Part|Parts] \== [""],
        call(Test, Part)
    ->  string_concat(Prefix, Part, Line)
    ;   Line = Part
    ),
    indented(Parts, Test, Prefix, Lines).

%! dedent_lines(+Text, -Dedented, +Options) is det.
%  Dedented is Text without the indentation that all its lines share, blank ones aside.
%      chars(Text)  The characters that count as indentation; by default space and tab.
%      tab(Width)   Compare indentation by its width, with tab stops this far apart.
%      ?- dedent_lines("  a\n    b", Dedented, []).
dedent_lines(Text, Dedented, Options) :-
    option(chars(Characters), Options, " \t"),
    option(tab(Tab), Options, 0),
    string_codes(Characters, Blanks),
    split_string(Text, "\n", "", Parts),
    maplist(split_indent(Blanks), Parts, Lines),
    findall(Columns, ( member(Indent-[_|_], Lines), expanded(Indent, Tab, 0, Columns) ), Indents),
    (   Indents = [First|Others]
    ->  foldl(common_prefix, Others, First, Margin),
        maplist(without_margin(Margin, Tab), Lines, Shorter)
    ;   findall("", member(_, Lines), Shorter)
    ),
    joined(Shorter, Dedented).

split_indent(Blanks, Line, Indent-Rest) :-
    string_codes(Line, Codes),
    leading(Codes, Blanks, Indent, Rest).

leading(Codes, Blanks, Indent, Rest) :-
    (   Codes = [Code|Later],
        memberchk(Code, Blanks)
    ->  Indent = [Code|More],
        leading(Later, Blanks, More, Rest)
    ;   Indent = [],
        Rest = Codes
    ).

% Columns is Indent, which starts at Column, with spaces for its tabs unless Tab is 0.
expanded([], _, _, []).
expanded([Code|Codes], Tab, Column, Columns) :-
    cells(Code, Tab, Column, Cells, Next),
    append(Cells, Rest, Columns),
    expanded(Codes, Tab, Next, Rest).

% Code fills Cells, from Column up to Next.
cells(Code, Tab, Column, Cells, Next) :-
    (   Code =:= 0'\t,
        Tab > 0
    ->  Width is Tab - Column mod Tab,
        findall(0'\s, between(1, Width, _), Cells)
    ;   Width = 1,
        Cells = [Code]
    ),
    Next is Column + Width.

common_prefix(Xs, Ys, Prefix) :-
    (   Xs = [X|MoreXs],
        Ys = [X|MoreYs]
    ->  Prefix = [X|Rest],
        common_prefix(MoreXs, MoreYs, Rest)
    ;   Prefix = []
    ).

% Only a blank line can lack the Margin.
without_margin(Margin, Tab, Indent-Rest, Line) :-
    (   after_margin(Margin, Indent, Tab, 0, Kept)
    ->  append(Kept, Rest, Codes),
        string_codes(Line, Codes)
    ;   Line = ""
    ).

% A tab that reaches past the margin leaves spaces.
after_margin([], Kept, _, _, Kept).
after_margin([Cell|Margin], [Code|Codes], Tab, Column, Kept) :-
    cells(Code, Tab, Column, Cells, Next),
    (   append(Cells, Rest, [Cell|Margin])
    ->  after_margin(Rest, Codes, Tab, Next, Kept)
    ;   append([Cell|Margin], Overhang, Cells),
        append(Overhang, Codes, Kept)
    ).

%! interpolate_string(:Template, -String, +Map, +Options) is det.
%  String is Template with these patterns filled in from Map, a list of Name = Value:
%      {Name}          The value of Name, which is spelled like a variable.
%      {Name,Default}  The same, or the text Default if Map lacks Name.
%      {@Goal}         What Goal writes, if Options has goals(true).
%      ?- interpolate_string("Hello {Who}", String, ['Who' = world], []).
interpolate_string(Qualified, String, Map, Options) :-
    strip_module(Qualified, Module, Template),
    option(goals(Goals), Options, false),
    string_codes(Template, Codes),
    with_output_to(string(String), fill_in(Codes, Goals, Module, Map)).

fill_in([], _, _, _).
fill_in([Code|Codes], Goals, Module, Map) :-
    (   Code =:= 0'{,
        pattern(Goals, Pattern, Codes, Rest)
    ->  write_pattern(Pattern, Module, Map),
        fill_in(Rest, Goals, Module, Map)
    ;   format("~c", [Code]),
        fill_in(Codes, Goals, Module, Map)
    ).

% What follows an opening brace. A goal ends at the first closing brace that makes it readable.
pattern(true, goal(Goal)) -->
    "@", text(Codes), "}",
    {   atom_codes(Text, Codes),
        catch(atom_to_term(Text, Goal, _), error(syntax_error(_), _), fail)
    }.
pattern(_, value(Name, Default)) -->
    [First], { First =:= 0'_ -> true ; code_type(First, upper) },
    name_rest(Rest),
    { atom_codes(Name, [First|Rest]) },
    ( "," -> text(Default) ; { Default = none } ),
    "}".

name_rest(Codes) -->
    (   [Code], { code_type(Code, csym) }
    ->  { Codes = [Code|Rest] },
        name_rest(Rest)
    ;   { Codes = [] }
    ).

text([]) --> [].
text([Code|Codes]) --> [Code], text(Codes).

write_pattern(value(Name, Default), _, Map) :-
    (   memberchk(Name = Value, Map)
    ->  write(Value)
    ;   Default == none
    ->  existence_error(template_var, Name)
    ;   format("~s", [Default])
    ).
write_pattern(goal(Goal), Module, _) :-
    Qualified = Module:Goal,
    once(Qualified).

%! string(+Quotation, +Variables, +Names, -Result) is det.
%  The parser of `{|string(Variables...)||Text|}`, which is Text as a string. If Text starts with a
%  line end, that goes, and so do the indentation and any `|` that its lines share. `{Name}` stands
%  for one of Variables, as in interpolate_string/4.
string(Quotation, Variables, Names, Result) :-
    with_quasi_quotation_input(Quotation, Stream, read_string(Stream, _, Written)),
    (   string_concat("\n", Lines, Written)
    ->  dedent_lines(Lines, Text, [tab(8), chars(" \t|")])
    ;   Text = Written
    ),
    include(is_among(Variables), Names, Map),
    (   Map == []
    ->  Result = Text
    ;   Result = '$dot'('$dict'('$strings'), filled(Text, Map))
    ).

is_among(Variables, _ = Variable) :-
    contains_var(Variable, Variables).

% The function that a quotation with variables calls when its goal runs.
filled(Template, Map, _, String) :-
    interpolate_string(Template, String, Map, []).
