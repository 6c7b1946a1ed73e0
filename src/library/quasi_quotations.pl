% Text in another language within a clause: `{|Syntax||Text|}`.
%
% The name of Syntax is that of a predicate, which parses the text as soon as the clause is read:
%
%     Name(+Quotation, +Arguments, +VariableNames, -Result)
%
% Arguments are those of Syntax, and VariableNames has Name = Variable for the whole clause. Result
% takes the place of the quotation.

:- module(quasi_quotations,
    [ quasi_quotation_syntax/1, phrase_from_quasi_quotation/2, with_quasi_quotation_input/3,
      quasi_quotation_syntax_error/1, '$parse_quotations'/4, '$list_quotations'/4
    ]).

:- meta_predicate
    quasi_quotation_syntax(:),
    phrase_from_quasi_quotation(//, +),
    with_quasi_quotation_input(+, -, 0).

% syntax(Name, Module): Module defines the parser Name/4.
:- dynamic syntax/2.

syntax(string, strings).

%! quasi_quotation_syntax(:Name) is det.
%  Declares that Name/4 parses the quotations `{|Name||Text|}` of any module that can call it.
quasi_quotation_syntax(Qualified) :-
    strip_module(Qualified, Module, Name),
    must_be(atom, Name),
    ( syntax(Name, Module) -> true ; assertz(syntax(Name, Module)) ).

%! phrase_from_quasi_quotation(:Grammar, +Quotation) is det.
%  Parses the codes of Quotation by Grammar. If that fails, it is a syntax error.
phrase_from_quasi_quotation(Grammar, Quotation) :-
    text_of(Quotation, Text),
    string_codes(Text, Codes),
    ( phrase(Grammar, Codes) -> true ; quasi_quotation_syntax_error(quasi_quotation_parser_failed) ).

%! with_quasi_quotation_input(+Quotation, -Stream, :Goal) is semidet.
%  Calls Goal once, with the text of Quotation to read from Stream.
with_quasi_quotation_input(Quotation, Stream, Goal) :-
    text_of(Quotation, Text),
    setup_call_cleanup(open_string(Text, Stream), once(Goal), close(Stream)).

text_of(Quotation, Text) :-
    (   subsumes_term('$quotation'(_), Quotation)
    ->  Quotation = '$quotation'(Text)
    ;   type_error(quasi_quotation, Quotation)
    ).

%! quasi_quotation_syntax_error(+Error) is erroneous.
%  Raises syntax_error(Error), for a parser that cannot go on.
quasi_quotation_syntax_error(Error) :-
    throw(error(syntax_error(Error), _)).

%! '$parse_quotations'(+Read, +Names, +Module, -Term) is det.
%  Term is what the reader gave, with the results of the parsers that Module can call.
'$parse_quotations'(Read, Names, Module, Term) :-
    quotations(Read, Plain, Quotations, []),
    maplist(parse(Module, Names), Quotations),
    Term = Plain.

%! '$list_quotations'(+Read, +Names, -List, -Term) is det.
%  Term has a variable for each quotation, and List is as for the option quasi_quotations/1.
'$list_quotations'(Read, Names, List, Term) :-
    quotations(Read, Plain, Quotations, []),
    maplist(listed(Names), Quotations, Listed),
    List-Term = Listed-Plain.

listed(Names, quotation(Syntax, Text, Result), quasi_quotation(Syntax, Codes, Names, Result)) :-
    string_codes(Text, Codes).

% A term that has no quotation is kept as it is, and so keeps its place in the text.
quotations(Term, Plain, Quotations, Rest) :-
    (   compound(Term)
    ->  Term =.. [Name|Arguments],
        foldl(quotations, Arguments, Parts, Quotations, Later),
        (   Name == '$quasi_quotation', Parts = [Syntax, Text]
        ->  Later = [quotation(Syntax, Text, Plain)|Rest]
        ;   ( Quotations == Later -> Plain = Term ; Plain =.. [Name|Parts] ),
            Later = Rest
        )
    ;   Plain = Term,
        Quotations = Rest
    ).

parse(Context, Names, quotation(Qualified, Text, Result)) :-
    strip_module(Context:Qualified, Module, Syntax),
    ( callable(Syntax) -> true ; quasi_quotation_syntax_error(invalid_quasi_quotation_syntax(Syntax)) ),
    Syntax =.. [Name|Arguments],
    (   \+ is_parser(Module, Name)
    ->  quasi_quotation_syntax_error(unknown_quasi_quotation_syntax(Name, Module))
    ;   call(Module:Name, '$quotation'(Text), Arguments, Names, Result)
    ->  true
    ;   quasi_quotation_syntax_error(quasi_quotation_parser_failed)
    ).

is_parser(Module, Name) :-
    functor(Head, Name, 4),
    predicate_property(Module:Head, defined),
    syntax(Name, _).
