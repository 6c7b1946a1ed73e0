% Writing a term as HTML, with a span for each of its parts.
%
% The structure and the classes are those that SWI-Prolog's style sheets and scripts expect. So is the
% text, except where that would read as another term: -(1) has a space here, as `a: -1` has.
%
% shape/4 decides how a term is written, and both the writer and the spacing of operators follow it.
% A Style is style(Options, WriteOptions): a dict for the hooks, and what write_term/2 needs for a leaf.

:- module(term_html, [term//2]).

:- use_module(library(http/html_write)).

:- multifile term_html:portray//2, term_html:blob_rendering//3, term_html:layout/3.

%! term(@Term, +Options)// is det.
%  The tokens of html//1 for Term, in spans with classes such as pl-atom, pl-var, pl-list and
%  pl-compound. Options are float_format(Format) for format/2, and these of write_term/2: quoted,
%  numbervars, variable_names, ignore_ops, module, priority, max_depth, attributes and the ones for
%  escapes. Others are only for the hooks, which get all options as a dict. The hook
%  term_html:portray(Term, Options)// may write any subterm but a variable, and takes the place of
%  portray/1. term_html:blob_rendering(Type, Blob, Options)// may write a blob, and
%  term_html:layout(Term, Layout, Options) may give a compound the attribute data-layout.
%      ?- phrase(term(f('A', [1]), [quoted(true)]), Tokens), print_html(Tokens).
term(Term, Given) -->
    { must_be(acyclic, Term),
      (   is_dict(Given)
      ->  Chosen = Given
      ;   must_be(list, Given),
          maplist(must_be_option, Given),
          dict_options(Chosen, Given)
      ),
      dict_pairs(Defaults, _, [depth-0, max_depth-1_000_000_000, priority-1200]),
      put_dict(Chosen, Defaults, Options),
      maplist(integer_option(Options), [depth, max_depth, priority], [Depth, _, Priority]),
      convlist(write_option(Options),
               [ quoted, numbervars, variable_names, module, attributes, character_escapes,
                 character_escapes_unicode, quote_non_ascii
               ],
               WriteOptions)
    },
    subterm(Term, Priority, Depth, style(Options, WriteOptions)).

must_be_option(Option) :-
    must_be(nonvar, Option),
    (   ( functor(Option, _, 1) ; Option = (_=_) ; Option = _-_ )
    ->  true
    ;   domain_error(option, Option)
    ).

integer_option(Options, Name, Value) :-
    get_dict(Name, Options, Value),
    must_be(integer, Value).

write_option(Options, Name, Option) :-
    get_dict(Name, Options, Value),
    Option =.. [Name, Value].

chosen(Name, style(Options, _), Value) :-
    get_dict(Name, Options, Value).

hook_options(style(Options, _), Priority, Depth, HookOptions) :-
    put_dict([priority=Priority, depth=Depth], Options, HookOptions).

% Shapes

shape(Term, Depth, Style, Shape) :-
    (   is_too_deep(Depth, Style) -> Shape = leaf('pl-ellipsis', '...')
    ;   Term == [] -> Shape = list
    ;   leaf_class(Term, Style, Class, Text) -> Shape = leaf(Class, Text)
    ;   blob(Term, Type) -> Shape = blob(Type)
    ;   is_dict(Term) -> Shape = dict
    ;   Term = [_|_] -> Shape = list
    ;   Term = {Inside} -> Shape = braces(Inside)
    ;   operation(Term, Style, Priority, Form) -> Shape = operation(Priority, Form)
    ;   Shape = compound
    ).

is_too_deep(Depth, Style) :-
    chosen(max_depth, Style, Limit),
    Depth >= Limit.

leaf_class(Term, Style, Class, Text) :-
    (   var(Term) -> Class = 'pl-avar'
    ;   integer(Term) -> Class = 'pl-int'
    ;   rational(Term) -> Class = 'pl-rational'
    ;   float(Term) -> Class = 'pl-float'
    ;   string(Term) -> Class = 'pl-string'
    ;   blob(Term, Type) -> memberchk(Type, [text, ucs_text])
    ;   Term = '$VAR'(Name), chosen(numbervars, Style, true),
        ( Name == '_' -> Class = 'pl-anon' ; Class = 'pl-var' )
    ),
    text(Term, Style, Text),
    (   nonvar(Class) -> true
    ;   atom_string(Term, Text) -> Class = 'pl-atom'
    ;   Class = 'pl-quoted-atom'
    ).

text(Term, Style, Text) :-
    (   float(Term), chosen(float_format, Style, Format)
    ->  format(string(Text), Format, [Term])
    ;   Style = style(_, WriteOptions),
        format(string(Text), "~W", [Term, WriteOptions])
    ).

% Each operand in a Form is Term-Priority, with the highest priority that needs no parentheses.
operation(Term, Style, Priority, Form) :-
    \+ chosen(ignore_ops, Style, true),
    compound_name_arguments(Term, Name, Operands),
    form(Type, Operands, Name, Priority, Below, Form),
    operator(Name, Style, Priority, Type),
    Below is Priority - 1.

form(fy,  [A],    Name, Same, _,     prefix(Name, A-Same)).
form(fx,  [A],    Name, _,    Below, prefix(Name, A-Below)).
form(yf,  [A],    Name, Same, _,     postfix(Name, A-Same)).
form(xf,  [A],    Name, _,    Below, postfix(Name, A-Below)).
form(xfx, [A, B], Name, _,    Below, infix(Name, A-Below, B-Below)).
form(yfx, [A, B], Name, Same, Below, infix(Name, A-Same, B-Below)).
form(xfy, [A, B], Name, Same, Below, sequence(Name, A-Below, B-Same)).

operator(Name, Style, Priority, Type) :-
    ( chosen(module, Style, Module) -> true ; Module = user ),
    current_op(Priority, Type, Module:Name).

is_bare_operator(Term, Style) :-
    atom(Term),
    \+ \+ operator(Term, Style, _, _).

% Writing

subterm(Term, Priority, Depth, Style) -->
    (   { nonvar(Term), \+ is_too_deep(Depth, Style), hook_options(Style, Priority, Depth, Options) },
        term_html:portray(Term, Options)
    ->  []
    ;   { shape(Term, Depth, Style, Shape) },
        shaped(Shape, Term, Priority, Depth, Style)
    ).

shaped(leaf(Class, Text), _, _, _, _) -->
    leaf(Class, Text).
shaped(blob(Type), Blob, Priority, Depth, Style) -->
    (   { hook_options(Style, Priority, Depth, Options) },
        term_html:blob_rendering(Type, Blob, Options)
    ->  []
    ;   { format(string(Text), "<~w>", [Type]) },
        leaf('pl-blob', Text)
    ).
shaped(braces(Inside), _, _, Depth, Style) -->
    { Deeper is Depth + 1 },
    begin('pl-curl'), ['{'], subterm(Inside, 1200, Deeper, Style), ['}'], end.
shaped(list, List, _, Depth, Style) -->
    { '$skip_list'(Length, List, Tail),
      ( Tail == [] -> Partial = [] ; Partial = ['data-partial'=true] ),
      Deeper is Depth + 1
    },
    html_begin(span(class='pl-list pl-adaptive', 'data-length'=Length, Partial)),
    leaf('pl-list-open pl-trigger pl-punct', '['),
    elements(List, Deeper, Style),
    leaf('pl-list-close pl-punct', ']'),
    end.
shaped(dict, Dict, _, Depth, Style) -->
    { dict_pairs(Dict, Tag, Pairs), text(Tag, Style, Text), Deeper is Depth + 1 },
    begin('pl-dict pl-adaptive'),
    leaf('pl-tag pl-trigger', Text),
    leaf('pl-dict-open pl-punct', '{'),
    begin('pl-dict-body'),
    begin('pl-dict-kvs'), entries(Pairs, Deeper, Style), end,
    leaf('pl-dict-close pl-punct', '}'),
    end, end.
shaped(compound, Term, Priority, Depth, Style) -->
    { compound_name_arguments(Term, Name, Arguments), text(Name, Style, Text), Deeper is Depth + 1 },
    begin_compound(compound, Term, Priority, Depth, Style),
    begin('pl-functor pl-trigger'), html_quoted(Text), leaf('pl-punct', '('), end,
    begin('pl-compound-args'),
    arguments(Arguments, Deeper, Style),
    leaf('pl-compound-close pl-punct', ')'),
    end, end.
shaped(operation(Own, Form), Term, Priority, Depth, Style) -->
    { functor(Form, Kind, _), Deeper is Depth + 1 },
    parenthesised_if(Own > Priority,
                     ( begin_compound(Kind, Term, Priority, Depth, Style),
                       operands(Form, Deeper, Style),
                       end
                     )).

begin_compound(Kind, Term, Priority, Depth, Style) -->
    { compound_class(Kind, Class),
      ( Depth =:= 0 -> Classes = [Class, 'pl-level-0'] ; Classes = Class ),
      compound_name_arity(Term, Name, Arity),
      atom_string(Name, Text),
      ( Kind == sequence -> Functor = [] ; Functor = ['data-arity'=Arity, 'data-name'=Text] ),
      hook_options(Style, Priority, Depth, Options),
      ( term_html:layout(Term, Given, Options) -> Layout = ['data-layout'=Given] ; Layout = [] )
    },
    html_begin(span(class=Classes, Functor, Layout)).

compound_class(compound, 'pl-compound pl-adaptive').
compound_class(prefix, 'pl-compound pl-op pl-prefix-op').
compound_class(postfix, 'pl-compound pl-op pl-postfix-op').
compound_class(infix, 'pl-compound pl-op pl-infix-op').
compound_class(sequence, 'pl-op-seq pl-adaptive').

arguments([], _, _) --> [].
arguments([Argument|Rest], Depth, Style) -->
    begin('pl-compound-arg'),
    subterm(Argument, 999, Depth, Style),
    ( { Rest == [] } -> [] ; leaf('pl-punct', ',') ),
    end,
    arguments(Rest, Depth, Style).

% Each element is one deeper than the last, so that max_depth shortens a long list too.
elements([], _, _) --> [].
elements([Element|Rest], Depth, Style) -->
    { Next is Depth + 1 },
    begin('pl-list-el'),
    subterm(Element, 999, Depth, Style),
    (   { Rest == [] }
    ->  end
    ;   { is_too_deep(Next, Style) }
    ->  leaf('pl-punct', '|'), end, leaf('pl-ellipsis', '...')
    ;   { nonvar(Rest), Rest = [_|_] }
    ->  leaf('pl-punct', ', '), end, elements(Rest, Next, Style)
    ;   { var(Rest) -> Class = 'pl-var-tail' ; Class = 'pl-nonvar-tail' },
        leaf('pl-punct', '|'), end, begin(Class), subterm(Rest, 999, Next, Style), end
    ).

entries([], _, _) --> [].
entries([Key-Value|Rest], Depth, Style) -->
    { text(Key, Style, Text), term_edge(first, Value, 999, Depth, Style, First) },
    begin('pl-dict-kv'),
    begin('pl-key'), html_quoted(Text), leaf('pl-punct', :), end,
    space_if(would_join(:, First)),
    begin('pl-dict-value'),
    subterm(Value, 999, Depth, Style),
    ( { Rest == [] } -> [] ; leaf('pl-punct', ','), [' '] ),
    end, end,
    entries(Rest, Depth, Style).

leaf(Class, Text) --> begin(Class), html_quoted(Text), end.

% A Class is always one of this file's, and so needs no escapes.
begin(Class) --> ['<span class="', Class, '">'].

end --> ['</span>'].
