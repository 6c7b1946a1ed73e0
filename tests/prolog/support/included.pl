% Clauses for the middle of another file.

part(included).
