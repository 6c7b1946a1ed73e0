% The Base32 encoding of RFC 4648: eight characters, of five bits each, for every five bytes.

:- module(base32, [base32/2, base32//1]).

%! base32(?Plain, ?Encoded) is semidet.
%  Encoded is the Base32 text for the atom Plain, whose characters are bytes.
%      ?- base32(hello, Encoded).
base32(Plain, Encoded) :-
    (   nonvar(Plain)
    ->  atom_codes(Plain, Bytes),
        phrase(base32(Bytes), Codes),
        atom_codes(Encoded, Codes)
    ;   atom_codes(Encoded, Codes),
        phrase(base32(Bytes), Codes),
        atom_codes(Plain, Bytes)
    ).

%! base32(?Bytes)// is semidet.
%  The Base32 text for Bytes.
base32(Bytes) -->
    (   { nonvar(Bytes) }
    ->  { must_be(list(between(0, 255)), Bytes),
          regroup(Bytes, 8-5, 0-0, Digits, Count-Rest),
          Last is Rest << (5 - Count)
        },
        digits(Digits),
        ( { Count > 0 } -> digits([Last]) ; [] ),
        padding(Bytes)
    ;   digits(Digits),
        { regroup(Digits, 5-8, 0-0, Bytes, Count-_), Count < 5 },
        padding(Bytes)
    ).

% Cuts numbers of From bits into numbers of To bits. Count-Bits is what has not filled a number yet.
regroup(Numbers, From-To, Count-Bits, Groups, Left) :-
    (   Count >= To
    ->  Fewer is Count - To,
        Group is Bits >> Fewer,
        Low is Bits - (Group << Fewer),
        Groups = [Group|Rest],
        regroup(Numbers, From-To, Fewer-Low, Rest, Left)
    ;   Numbers = [Number|Others]
    ->  More is Count + From,
        Joined is Bits << From \/ Number,
        regroup(Others, From-To, More-Joined, Groups, Left)
    ;   Groups = [],
        Left = Count-Bits
    ).

digits([Digit|Digits]) --> [Code], { digit_code(Digit, Code) }, !, digits(Digits).
digits([]) --> [].

digit_code(Digit, Code) :-
    (   nonvar(Digit) -> ( Digit < 26 -> Code is 0'A + Digit ; Code is 0'2 + Digit - 26 )
    ;   between(0'A, 0'Z, Code) -> Digit is Code - 0'A
    ;   between(0'2, 0'7, Code), Digit is Code - 0'2 + 26
    ).

padding(Bytes, Before, After) :-
    length(Bytes, Length),
    Count is -((8*Length + 4) // 5) mod 8,
    format(codes(Marks), "~*c", [Count, 0'=]),
    append(Marks, After, Before).
