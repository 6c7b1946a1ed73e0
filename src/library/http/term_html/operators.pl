% Operators: their parentheses, and the spaces that keep them apart from their operands.

operands(prefix(Name, Right), Depth, Style) -->
    { text(Name, Style, Text) },
    leaf('pl-functor', Text),
    space_if(( is_close_to_next(Text, Right, Depth, Style)
             ; changes_prefix(Name, Right, Depth, Style)
             )),
    operand(Right, Depth, Style).
operands(postfix(Name, Left), Depth, Style) -->
    { text(Name, Style, Text) },
    operand(Left, Depth, Style),
    space_if(is_close_to_previous(Text, Left, Depth, Style)),
    leaf('pl-functor', Text).
operands(infix(Name, Left, Right), Depth, Style) -->
    { text(Name, Style, Text),
      (   (   is_close_to_previous(Text, Left, Depth, Style)
          ;   is_close_to_next(Text, Right, Depth, Style)
          )
      ->  Spaced = true
      ;   Spaced = false
      )
    },
    operand(Left, Depth, Style),
    space_if(Spaced), leaf('pl-functor', Text), space_if(Spaced),
    operand(Right, Depth, Style).
% A chain such as (a, b, c) is one flat sequence, which a style sheet can lay out as a column.
operands(sequence(Name, Left, Right), Depth, Style) -->
    { ( Name == ',' -> Text = "," ; text(Name, Style, Text) ),
      text_edge(last, Text, Last),
      operand_edge(first, Right, Depth, Style, First),
      Right = Rest-Priority,
      Left = _-Below
    },
    begin('pl-op-seq-el'),
    operand(Left, Depth, Style),
    space_if(is_close_to_previous(Text, Left, Depth, Style)),
    leaf('pl-infix', Text),
    space_if(would_join(Last, First)),
    end,
    (   { compound(Rest), compound_name_arguments(Rest, Name, [Next, Others]) }
    ->  operands(sequence(Name, Next-Below, Others-Priority), Depth, Style)
    ;   begin('pl-op-seq-el'), operand(Right, Depth, Style), end
    ).

operand(Term-Priority, Depth, Style) -->
    parenthesised_if(is_bare_operator(Term, Style), subterm(Term, Priority, Depth, Style)).

parenthesised_if(Condition, Body) -->
    (   { call(Condition) }
    ->  begin('pl-embrace'), leaf('pl-parenthesis', '('),
        begin('pl-embraced'), Body, end,
        leaf('pl-parenthesis', ')'), end
    ;   Body
    ).

space_if(Condition) -->
    ( { call(Condition) } -> [' '] ; [] ).

% Spacing

is_close_to_previous(Operator, Operand, Depth, Style) :-
    operand_edge(last, Operand, Depth, Style, Last),
    text_edge(first, Operator, First),
    is_close(Last, First).

is_close_to_next(Operator, Operand, Depth, Style) :-
    text_edge(last, Operator, Last),
    operand_edge(first, Operand, Depth, Style, First),
    is_close(Last, First).

% Without a space the operator would be read as the sign of a number, as the tag of a dict, or as a
% functor whose arguments are not the operand.
changes_prefix(Name, Term-Priority, Depth, Style) :-
    operand_edge(first, Term-Priority, Depth, Style, First),
    (   First == '('
    ->  shape(Term, Depth, Style, operation(Own, _)),
        ( Own =< Priority ; Term = (_, _) )
    ;   First == '{'
    ->  true
    ;   memberchk(Name, [-, +]), char_type(First, digit(_))
    ).

% Two characters would be read as parts of one token.
would_join(Last, First) :-
    char_class(Last, Class),
    char_class(First, Class),
    Class \== punctuation.

% A quote is also set off from a word or a symbol, to be easier to read.
is_close(Last, First) :-
    (   would_join(Last, First)
    ->  true
    ;   maplist(char_class, [Last, First], Classes),
        selectchk(other(_), Classes, [Class]),
        memberchk(Class, [word, symbol])
    ).

char_class(Char, Class) :-
    (   char_type(Char, csym) -> Class = word
    ;   char_type(Char, prolog_symbol) -> Class = symbol
    ;   sub_atom('()[]{},|!;', _, 1, _, Char) -> Class = punctuation
    ;   Class = other(Char)
    ).

% operand_edge(+Side, +Operand, +Depth, +Style, -Char): the first or last character that is written.
% This follows one flank of the term, and each subterm lies on only one longest flank for each side,
% so all the calls for a term take linear time together.
operand_edge(Side, Term-Priority, Depth, Style, Char) :-
    (   is_bare_operator(Term, Style)
    ->  text_edge(Side, "()", Char)
    ;   term_edge(Side, Term, Priority, Depth, Style, Char)
    ).

term_edge(Side, Term, Priority, Depth, Style, Char) :-
    shape(Term, Depth, Style, Shape),
    (   Shape = operation(Own, Form), Own =< Priority, flank(Side, Form, Operand)
    ->  Deeper is Depth + 1,
        operand_edge(Side, Operand, Deeper, Style, Char)
    ;   outline(Shape, Term, Priority, Style, Text),
        text_edge(Side, Text, Char)
    ).

flank(first, Form, Left) :- Form \= prefix(_, _), arg(2, Form, Left).
flank(last, Form, Right) :- Form \= postfix(_, _), functor(Form, _, Arity), arg(Arity, Form, Right).

% Text that starts and ends as the term does. A compound is spaced as its name would be.
outline(leaf(_, Text), _, _, _, Text).
outline(blob(_), _, _, _, "<>").
outline(list, _, _, _, "[]").
outline(braces(_), _, _, _, "{}").
outline(dict, Dict, _, Style, Text) :-
    is_dict(Dict, Tag),
    text(Tag, Style, TagText),
    string_concat(TagText, "{}", Text).
outline(compound, Term, _, Style, Text) :-
    compound_name_arity(Term, Name, _),
    text(Name, Style, Text).
outline(operation(Own, Form), _, Priority, Style, Text) :-
    ( Own > Priority -> Text = "()" ; arg(1, Form, Name), text(Name, Style, Text) ).

% Empty text joins nothing, and neither does a comma.
text_edge(Side, Text, Char) :-
    ( Side == first -> Before = 0 ; After = 0 ),
    ( sub_atom(Text, Before, 1, After, Found) -> Char = Found ; Char = (',') ).
