% A long text is measured and cut without reading all of it.

% Characters of one to four bytes, in a cycle that does not divide a block of bytes.
codes(Count, Codes) :-
    findall(Code, ( between(1, Count, N), Place is N mod 5, nth0(Place, [0'a, 0xE9, 0x20AC, 0x1F600, 0'z], Code) ), Codes).

each_position(Count) :-
    codes(Count, Codes),
    atom_codes(Atom, Codes),
    string_codes(String, Codes),
    forall(nth0(Before, Codes, Code),
           ( char_code(Char, Code),
             sub_atom(Atom, Before, 1, After, Char),
             sub_string(String, Before, 1, After, Char),
             Count =:= Before + 1 + After,
             Position is Before + 1,
             string_code(Position, String, Code),
             atom_length(Atom, Count),
             string_length(String, Count) )).
%?- each_position(100000).
%@ true.
%?- forall(between(0, 130, Count), each_position(Count)).
%@ true.

occurrences(Count, Found, Last) :-
    codes(Count, Codes),
    string_codes(String, Codes),
    findall(Before, sub_string(String, Before, _, _, "za"), Places),
    length(Places, Found),
    last(Places, Last).
%?- occurrences(100000, Found, Last).
%@ Found = 20000, Last = 99998.

% A long string is still one value: it survives a copy and a collection, and equals its twin.
:- dynamic kept/1.
survives(Count) :-
    codes(Count, Codes),
    string_codes(String, Codes),
    assertz(kept(f(String, after))),
    garbage_collect,
    string_codes(Twin, Codes),
    retract(kept(f(Twin, after))),
    String == Twin,
    sub_string(String, _, 0, 0, "").
%?- forall(between(50, 130, Count), survives(Count)).
%@ true.

% A number or a list is spelt once, however many solutions there are.
%?- _Number is 10 ** 50000, aggregate_all(count, sub_atom(_Number, _, 1, _, '0'), Zeros).
%@ Zeros = 50000.
%?- codes(100000, _Codes), aggregate_all(count, sub_string(_Codes, _, 2, _, _), Pairs).
%@ Pairs = 99999.
%?- findall(Start-End, atom_concat(Start, End, 12), Splits).
%@ Splits = [''-'12', '1'-'2', '12'-''].
