% Predicates that the conformance tests share. Each runs its goal once.

% error(+Goal, -Formal): Goal raises error(Formal, _), or Formal says that it did not.
error(Goal, Formal) :-
    catch(( Goal -> Outcome = succeeded ; Outcome = failed ), error(Outcome, _), true),
    Formal = Outcome.

% finally(+Goal, +Cleanup): Cleanup runs whether Goal succeeds, fails or raises.
finally(Goal, Cleanup) :-
    catch(( Goal -> Next = true ; Next = fail ), Ball, Next = throw(Ball)),
    once(Cleanup),
    call(Next).

% flagged(+Flag, +Value, +Goal): Goal runs while Flag has Value.
flagged(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    set_prolog_flag(Flag, Value),
    finally(Goal, set_prolog_flag(Flag, Old)).

% parse(+Codes, -Term, +Options): Term is the first term in Codes.
parse(Codes, Term, Options) :-
    atom_codes(Text, Codes),
    open_string(Text, Stream),
    finally(read_term(Stream, Term, Options), close(Stream)).

parse(Codes, Term) :- parse(Codes, Term, []).

% shape(+Codes): writes the first term in Codes without operators.
shape(Codes) :- parse(Codes, Term), write_canonical(Term).

% malformed(+Codes): reading Codes is a syntax error.
malformed(Codes) :- error(parse(Codes, _), syntax_error(_)).

% with_file(+Content, -File, +Goal): File holds Content, an atom or a list of bytes, during Goal.
with_file(Content, File, Goal) :-
    tmp_file(iso, File),
    fill(File, Content),
    finally(Goal, delete_file(File)).

fill(File, [Byte|Bytes]) :- !,
    open(File, write, Stream, [type(binary)]),
    forall(member(Each, [Byte|Bytes]), put_byte(Stream, Each)),
    close(Stream).
fill(File, Text) :-
    open(File, write, Stream),
    write(Stream, Text),
    close(Stream).

% opened(+File, +Mode, +Options, +Goal): File is open during Goal, which may close it.
opened(File, Mode, Options, Goal) :-
    open(File, Mode, Stream, Options),
    finally(Goal, catch(close(Stream, [force(true)]), error(existence_error(_, _), _), true)).

% reading(+Content, +Options, +Goal): during Goal, the stream `in` reads Content.
reading(Content, Options, Goal) :-
    with_file(Content, File, opened(File, read, [alias(in)|Options], Goal)).

reading(Content, Goal) :- reading(Content, [], Goal).

reading_bytes(Content, Goal) :- reading(Content, [type(binary)], Goal).

% writing(+Options, +Goal, -Text): Goal writes Text to the stream `out`.
writing(Options, Goal, Text) :-
    with_file('', File, ( opened(File, write, [alias(out)|Options], Goal), text(File, Text) )).

writing(Goal, Text) :- writing([], Goal, Text).

% writing_bytes(+Goal, -Bytes): Goal writes Bytes to the binary stream `out`.
writing_bytes(Goal, Bytes) :-
    with_file('', File,
              ( opened(File, write, [alias(out), type(binary)], Goal), bytes(File, Bytes) )).

% text(+File, -Atom) and bytes(+File, -Bytes): what File holds.
text(File, Atom) :- contents(File, text, get_code, Codes), atom_codes(Atom, Codes).

bytes(File, Bytes) :- contents(File, binary, get_byte, Bytes).

contents(File, Type, Get, Items) :-
    open(File, read, Stream, [type(Type)]),
    finally(rest(Stream, Get, Items), close(Stream)).

rest(Stream, Get, Items) :-
    call(Get, Stream, Item),
    ( Item =:= -1 -> Items = [] ; Items = [Item|Rest], rest(Stream, Get, Rest) ).

% property(+Alias, ?Property): the stream with Alias has Property.
property(Alias, Property) :-
    stream_property(Stream, alias(Alias)),
    stream_property(Stream, Property).

% closed(-Stream): Stream was open once.
closed(Stream) :- open_string('', Stream), close(Stream).

% load(+Codes): consults a file that holds Codes.
load(Codes) :- atom_codes(Text, Codes), with_file(Text, File, consult(File)).

% denied(+Goal, -Action, -Type): Goal raises a permission error that names its target stream,
% which is its first argument, by the stream term.
denied(Goal, Action, Type) :-
    arg(1, Goal, Alias),
    stream_property(Stream, alias(Alias)),
    error(Goal, permission_error(Action, Type, Culprit)),
    Culprit == Stream.
