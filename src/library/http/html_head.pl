% The scripts and style sheets that a page needs, put in its head once each and in a working order.
%
% html_requires//1 posts to the head. When that is printed, the requests are gathered, and closed under
% what each resource requires. The resulting graph is sorted topologically, a layer at a time.
% Nothing here serves a file: a resource is only an address.

:- module(html_head, [html_resource/2, html_requires//1, html_current_resource/1]).

:- use_module(library(http/html_write)).
:- use_module(library(settings)).

:- multifile html_head:mime_include//2, html_write:html_head_expansion/2, http:location/3.
:- dynamic declared/2, http:location/3.

:- setting(http:prefix, atom, '', 'The path that the alias root stands for').

%! html_resource(+Resource, +Properties) is det.
%  Declares a script or a style sheet, or adds to its Properties. Resource is an address, a name, or
%  Alias(Path) for the alias root or one that the hook http:location(Alias, Resource, Options) defines.
%  Properties are requires(Resources), where a relative path starts from Resource; ordered(true) if
%  each of those needs the one before; virtual(true) if Resource is only a name for them;
%  aggregate(Resources) if it holds all of those, and is to replace any two or more; and
%  mime_type(Type/Subtype) if its extension does not tell.
%      ?- html_resource(editor, [virtual(true), requires(['/editor.js', '/editor.css'])]).
html_resource(Resource, Properties) :-
    must_be(ground, Resource),
    must_be(list, Properties),
    maplist(checked_property(Resource), Properties, Checked),
    ( declared(Resource, Checked) -> true ; assertz(declared(Resource, Checked)) ).

checked_property(Resource, Given, Property) :-
    must_be(ground, Given),
    ( Given = (Name=Value) -> Property =.. [Name, Value] ; Property = Given ),
    (   property_type(Property, Argument, Type)
    ->  must_be(Type, Argument)
    ;   warn("html_resource/2 ignores the unknown property ~q of ~q", [Given, Resource])
    ).

property_type(requires(Resources), Resources, any).
property_type(aggregate(Resources), Resources, list).
property_type(virtual(Flag), Flag, boolean).
property_type(ordered(Flag), Flag, boolean).
property_type(mime_type(Type), Type, any).

warn(Format, Arguments) :-
    print_message(warning, format(Format, Arguments)).

%! html_current_resource(?Resource) is nondet.
%  html_resource/2 has declared Resource.
html_current_resource(Resource) :-
    declared(Resource, _).

%! html_requires(+Resources)// is det.
%  The page's head is to load a resource, or a list of them, after all that they require. The hook
%  html_head:mime_include(Type, Address)// may write the element, and must for a Type other than
%  text/css and text/javascript.
%      ?- phrase(page(title(notes), \html_requires('/notes.css')), Tokens), print_html(Tokens).
html_requires(Resources) -->
    { must_be(ground, Resources) },
    html_post(head, \included(Resources)).

html_write:html_head_expansion(Posted, ['$html_head':(\included(Resources))|Others]) :-
    partition(is_request, Posted, Requests, Others),
    Requests \== [],
    findall(Resource, member(_:(\included(Resource)), Requests), Resources).

is_request(Post) :-
    subsumes_term('$html_head':(\included(_)), Post).

included(Resources) -->
    { addresses(Resources, '', Wanted),
      declarations(Known),
      empty_assoc(Nothing),
      foldl(visit(Known), Wanted, Nothing, Visited),
      assoc_to_keys(Visited, Needed),
      findall(Edge, ( member(Address, Needed), precedes(Known, Address, Edge) ), Edges),
      loading_order(Known, Needed, Edges, Order),
      debug(html(script), "Requested ~q, which needs ~q", [Wanted, Order])
    },
    foldl(element(Known), Order).

% Dependencies

% Known maps an address to the property lists of its declarations. An alias may be defined after a
% declaration that uses it, or never if no page asks for that resource.
declarations(Known) :-
    findall(Address-Properties,
            ( declared(Resource, Properties),
              catch(address(Resource, '', Address), error(existence_error(http_alias, _), _), fail)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Known).

property(Known, Address, Property) :-
    get_assoc(Address, Known, Declarations),
    member(Properties, Declarations),
    member(Property, Properties).

required(Known, Address, Required) :-
    property(Known, Address, requires(Resources)),
    addresses(Resources, Address, Addresses),
    member(Required, Addresses).

visit(Known, Address, Visited0, Visited) :-
    (   get_assoc(Address, Visited0, _)
    ->  Visited = Visited0
    ;   put_assoc(Address, Visited0, true, Visited1),
        findall(Required, required(Known, Address, Required), Next),
        foldl(visit(Known), Next, Visited1, Visited)
    ).

% An edge Earlier-Later that the declarations of Address ask for.
precedes(Known, Address, Required-Address) :-
    required(Known, Address, Required).
precedes(Known, Address, Earlier-Later) :-
    get_assoc(Address, Known, Declarations),
    member(Properties, Declarations),
    memberchk(ordered(true), Properties),
    findall(Resources, member(requires(Resources), Properties), Lists),
    addresses(Lists, Address, Addresses),
    nextto(Earlier, Next, Addresses),
    stands_for(Known, Next, [Earlier], Later).

% A virtual resource loads nothing itself, so to come later its files must. Seen stops at a cycle.
stands_for(_, Address, _, Address).
stands_for(Known, Address, Seen, File) :-
    once(property(Known, Address, virtual(true))),
    required(Known, Address, Required),
    \+ memberchk(Required, [Address|Seen]),
    stands_for(Known, Required, [Address|Seen], File).

loading_order(Known, Needed, Edges, Order) :-
    replacements(Known, Needed, Replacements),
    maplist(replaced(Replacements), Needed, Vertices),
    convlist(replaced_edge(Replacements), Edges, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Graph),
    (   ugraph_layers(Graph, Layers)
    ->  append(Layers, Order)
    ;   on_cycles(Graph, Cyclic),
        throw(error(domain_error(acyclic_dependencies, Cyclic),
                    context(html_requires//1, 'these resources require each other')))
    ).

on_cycles(Graph, Cyclic) :-
    transitive_closure(Graph, Closure),
    findall(Address, ( member(Address-Later, Closure), memberchk(Address, Later) ), Cyclic).

% Replacements has Part-Aggregate for each part that an aggregate loads instead, the fullest first.
replacements(Known, Needed, Replacements) :-
    findall(Count-(Aggregate-Parts),
            ( gen_assoc(Aggregate, Known, _),
              property(Known, Aggregate, aggregate(Resources)),
              addresses(Resources, Aggregate, Addresses),
              sort([Aggregate|Addresses], All),
              ord_intersection(All, Needed, Parts),
              length(Parts, Count),
              Count >= 2
            ),
            Candidates),
    sort(1, @>=, Candidates, Sorted),
    findall(Part-Aggregate, ( member(_-(Aggregate-Parts), Sorted), member(Part, Parts) ), Replacements).

replaced(Replacements, Address, Loaded) :-
    ( memberchk(Address-Aggregate, Replacements) -> Loaded = Aggregate ; Loaded = Address ).

replaced_edge(Replacements, Earlier0-Later0, Earlier-Later) :-
    replaced(Replacements, Earlier0, Earlier),
    replaced(Replacements, Later0, Later),
    Earlier \== Later.

% Addresses

addresses(Resources, Base, Addresses) :-
    flatten([Resources], List),
    maplist(address_from(Base), List, Addresses).

address_from(Base, Resource, Address) :-
    address(Resource, Base, Address).

address(Resource, Base, Address) :-
    (   compound(Resource)
    ->  aliased(Resource, [], Address)
    ;   must_be(text, Resource),
        uri_resolve(Resource, Base, Address)
    ).

% Seen has the aliases that are being expanded, none of which may be defined by itself.
aliased(Resource, Seen, Address) :-
    (   atomic(Resource)
    ->  Address = Resource
    ;   Resource =.. [Alias, Path], \+ memberchk(Alias, Seen)
    ->  location(Alias, Location),
        aliased(Location, [Alias|Seen], Folder),
        path_text(Path, Text),
        ( sub_atom(Folder, _, 1, 0, /) -> Separator = '' ; Separator = (/) ),
        atomic_list_concat([Folder, Separator, Text], Address)
    ;   domain_error(http_location, Resource)
    ).

path_text(Path, Text) :-
    (   subsumes_term(_/_, Path)
    ->  Path = Folder/File,
        maplist(path_text, [Folder, File], Parts),
        atomic_list_concat(Parts, /, Text)
    ;   must_be(atomic, Path),
        ( Path == '.' -> Text = '' ; Text = Path )
    ).

location(Alias, Location) :-
    findall(Priority-Found, location(Alias, Found, Priority), Pairs),
    sort(0, @>, Pairs, Sorted),
    (   Sorted = [Highest-Location|Others]
    ->  (   memberchk(Highest-Other, Others)
        ->  warn("the alias ~q stands for both ~q and ~q: give one a higher priority",
                 [Alias, Location, Other])
        ;   true
        )
    ;   throw(error(existence_error(http_alias, Alias),
                    context(html_requires//1, 'define it with http:location/3')))
    ).

location(Alias, Location, Priority) :-
    http:location(Alias, Location, Options),
    option(priority(Priority), Options, 0).
location(root, Prefix, -100) :-
    setting(http:prefix, Prefix).

% Elements

element(Known, Address) -->
    (   { property(Known, Address, virtual(true)) }
    ->  []
    ;   { mime_type(Known, Address, Type) },
        (   html_head:mime_include(Type, Address)
        ->  []
        ;   { Type == text/css }
        ->  html(link([rel(stylesheet), type('text/css'), href(Address)]))
        ;   { Type == text/javascript }
        ->  html(script([type('text/javascript'), src(Address)], []))
        ;   { warn("the page leaves out ~q: html_head:mime_include//2 has no rule for its type, ~q",
                   [Address, Type])
            }
        )
    ).

mime_type(Known, Address, Type) :-
    (   property(Known, Address, mime_type(Declared))
    ->  Type = Declared
    ;   uri_components(Address, uri_components(_, _, Path, _, _)),
        file_name_extension(_, Extension, Path),
        downcase_atom(Extension, Lower),
        extension_type(Lower, Usual)
    ->  Type = Usual
    ;   Type = application/unknown
    ).

extension_type(css, text/css).
extension_type(js, text/javascript).
extension_type(pl, text/plain).
extension_type(txt, text/plain).
extension_type(html, text/html).
extension_type(json, application/json).
extension_type(ico, image/'x-ico').
extension_type(gif, image/gif).
extension_type(jpg, image/jpeg).
extension_type(png, image/png).
extension_type(svg, image/'svg+xml').
