% Tests of library(utf8).

%?- phrase(utf8_codes(`aé€😀`), Bytes).
%@ Bytes = [97, 195, 169, 226, 130, 172, 240, 159, 152, 128].
%?- forall(member(Code, [0, 127, 128, 2047, 2048, 65535, 65536, 0x10FFFF]),
%          ( phrase(utf8_codes([Code]), Bytes), phrase(utf8_codes(Back), Bytes), Back == [Code] )).
%@ true.
%?- phrase(utf8_codes(Codes), [97, 226, 130], Rest).
%@ Codes = [97], Rest = [226, 130].
