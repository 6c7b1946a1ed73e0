% Selecting parts of a document that library(sgml) has read, by paths like those of XPath.

:- module(xpath, [xpath/3, xpath_chk/3, op(400, fx, //), op(400, fx, /), op(200, fy, @)]).

%! xpath_chk(+Document, +Path, ?Value) is semidet.
%  The first answer of xpath/3.
xpath_chk(Document, Path, Value) :-
    once(xpath(Document, Path, Value)).

%! xpath(+Document, +Path, ?Value) is nondet.
%  Path selects Value. Step is a child, /Step the element itself, //Step that or a descendant, and
%  Path/Step and Path//Step go on from Path. A step is a name or *, and its arguments apply in turn:
%  a position (N, last, last-N, index(N)), a function (self, content, text, text(string),
%  normalize_space, number, @Name, @Name(Type)), or a condition (Function = Value,
%  contains(Function, Text), or a path).
%      ?- xpath(element(a, [], [element(b, [], ['1'])]), b(number), N).
xpath(Document, Path, Value) :-
    must_be(nonvar, Document),
    must_be(acyclic, Path),
    path(Path, Document, Found),
    Value = Found.

path(Path, _, _) :-
    var(Path),
    !,
    instantiation_error(Path).
path(Path/Step, Node, Value) :- !,
    path(Path, Node, Inner),
    path(Step, Inner, Value).
path(Path//Step, Node, Value) :- !,
    path(Path, Node, Inner),
    path(//Step, Inner, Value).
path(//Step, Node, Value) :- !,
    step(Step, Name, Arguments),
    ( is_list(Node) -> Nodes = Node ; Nodes = [Node] ),
    descendant(Nodes, Name, Place, Element),
    foldl(argument(Place), Arguments, Element, Value).
path(/Step, Node, Value) :- !,
    step(Step, Name, Arguments),
    ( Name == self -> true ; is_named(Name, Node) ),
    foldl(argument(1/1), Arguments, Node, Value).
path(Step, element(_, _, Content), Value) :-
    step(Step, Name, Arguments),
    include(could_be_named(Name), Content, Named),
    length(Named, Count),
    nth1(Index, Named, Element),
    is_named(Name, Element),
    foldl(argument(Index/Count), Arguments, Element, Value).

% Name is left unbound for *.
step(Step, Name, Arguments) :-
    must_be(callable, Step),
    (   Step = Space:Inner
    ->  step(Inner, Local, Arguments),
        Name = Space:Local
    ;   Step =.. [Functor|Arguments],
        ( Functor == (*) -> true ; Name = Functor )
    ).

is_named(Name, element(Name, _, _)).

could_be_named(Name, Node) :-
    \+ \+ is_named(Name, Node).

% In document order. Place is Index/Count, among the siblings that have the name.
descendant(Nodes, Name, Place, Element) :-
    include(could_be_named(Name), Nodes, Named),
    length(Named, Count),
    descendant(Nodes, Name, 1/Count, Place, Element).

descendant([Node|Nodes], Name, Index/Count, Place, Element) :-
    (   is_named(Name, Node),
        Place = Index/Count,
        Element = Node
    ;   Node = element(_, _, Content),
        descendant(Content, Name, Place, Element)
    ;   ( could_be_named(Name, Node) -> Next is Index + 1 ; Next = Index ),
        descendant(Nodes, Name, Next/Count, Place, Element)
    ).

argument(Index/Count, Argument, Node, Value) :-
    must_be(nonvar, Argument),
    (   position(Argument, Count, Wanted)
    ->  Wanted = Index,
        Value = Node
    ;   is_function(Argument)
    ->  function(Argument, Node, Value)
    ;   condition(Argument, Node),
        Value = Node
    ).

position(Index, _, Index) :- integer(Index).
position(last, Count, Count).
position(last-Back, Count, Index) :- Index is Count - Back.
position(index(Wanted), Count, Index) :-
    ( var(Wanted) -> Index = Wanted ; position(Wanted, Count, Index) -> true ; Index is Wanted ).

is_function(Term) :-
    nonvar(Term),
    memberchk(Term, [self, content, text, text(_), normalize_space, number, @_]).

function(self, Node, Node).
function(content, element(_, _, Content), Content).
function(text, Node, Text) :-
    phrase(texts(Node), Pieces),
    atomic_list_concat(Pieces, Text).
function(text(Type), Node, Value) :-
    function(text, Node, Text),
    converted(Type, Text, Value).
function(normalize_space, Node, Normal) :-
    function(text, Node, Text),
    normalize_space(atom(Normal), Text).
function(number, Node, Number) :-
    function(text(number), Node, Number).
function(@Attribute, element(_, Attributes, _), Value) :-
    (   compound(Attribute), Attribute =.. [Name, Type]
    ->  memberchk(Name=Text, Attributes),
        converted(Type, Text, Value)
    ;   ground(Attribute)
    ->  memberchk(Attribute=Value, Attributes)
    ;   member(Attribute=Value, Attributes)
    ).

texts(element(_, _, Content)) --> !, foldl(texts, Content).
texts([]) --> !.
texts([Node|Nodes]) --> !, texts(Node), texts(Nodes).
texts(Node) --> ( { atomic(Node) } -> [Node] ; [] ).

converted(Type, Text, Value) :-
    must_be(oneof([atom, string, lower, upper, number, integer, float]), Type),
    conversion(Type, Text, Value).

conversion(atom, Text, Atom) :- atom_string(Atom, Text).
conversion(string, Text, String) :- atom_string(Text, String).
conversion(lower, Text, Lower) :- downcase_atom(Text, Lower).
conversion(upper, Text, Upper) :- upcase_atom(Text, Upper).
conversion(number, Text, Number) :- normalize_space(atom(Bare), Text), atom_number(Bare, Number).
conversion(integer, Text, Integer) :- conversion(number, Text, Number), Integer is round(Number).
conversion(float, Text, Float) :- conversion(number, Text, Number), Float is float(Number).

condition(Left = Right, Node) :- !,
    operand(Left, Node, Value),
    (   nonvar(Right), Right = lower_case(Lower)
    ->  downcase_atom(Value, Lower)
    ;   nonvar(Right), Right = upper_case(Upper)
    ->  upcase_atom(Value, Upper)
    ;   Value = Right
    ).
condition(contains(Whole, Part), Node) :- !,
    operand(Whole, Node, WholeText),
    operand(Part, Node, PartText),
    once(sub_atom(WholeText, _, _, _, PartText)).
condition(Path, Node) :-
    path(Path, Node, _).

operand(Term, Node, Value) :-
    ( is_function(Term) -> function(Term, Node, Value) ; Value = Term ).
