% UTF-8, as a grammar over bytes.
%
% A code above 127 is a lead byte, whose high bits count the bytes, and then bytes of six bits each.

:- module(utf8, [utf8_codes//1]).

%! utf8_codes(?Codes)// is semidet.
%  The bytes that encode Codes. An unbound Codes takes all the bytes up to the first that is not
%  part of a character.
%      ?- phrase(utf8_codes([0x20AC]), Bytes).
utf8_codes([Code|Codes]) -->
    ( { var(Code) } -> decoded(Code) ; encoded(Code) ),
    !,
    utf8_codes(Codes).
utf8_codes([]) --> [].

% lead(Following, Mark, Limit): a code below Limit fits a lead byte with Mark and so many more bytes.
lead(0, 0x00, 0x80).
lead(1, 0xC0, 0x800).
lead(2, 0xE0, 0x10000).
lead(3, 0xF0, 0x200000).
lead(4, 0xF8, 0x4000000).
lead(5, 0xFC, 0x80000000).

encoded(Code) -->
    { must_be(nonneg, Code),
      ( lead(Following, Mark, Limit), Code < Limit -> true ; representation_error(utf8) ),
      Byte is Mark \/ (Code >> (6*Following))
    },
    [Byte],
    low_bits(Following, Code).

low_bits(0, _) --> !.
low_bits(Count, Code) -->
    { Left is Count - 1, Byte is 0x80 \/ ((Code >> (6*Left)) /\ 0x3F) },
    [Byte],
    low_bits(Left, Code).

decoded(Code) -->
    [Byte],
    { lead(Following, Mark, Limit), Bits is Byte - Mark, Bits >= 0, Bits < Limit >> (6*Following) },
    !,
    more_bits(Following, Bits, Code).

more_bits(0, Code, Code) --> !.
more_bits(Count, High, Code) -->
    [Byte],
    { Byte >> 6 =:= 2, Bits is High << 6 \/ (Byte /\ 0x3F), Left is Count - 1 },
    more_bits(Left, Bits, Code).
