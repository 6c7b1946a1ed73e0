% A definite clause grammar for a little English.
%
% A rule written with --> describes a list of words. Prolog translates it to an ordinary clause,
% and phrase/2 runs it. Arguments build the parse tree and make the verb agree with its subject.

sentence(s(Subject, Predicate)) -->
    noun_phrase(Number, Subject),
    verb_phrase(Number, Predicate).

noun_phrase(Number, np(Determiner, Noun)) -->
    determiner(Number, Determiner),
    noun(Number, Noun).

verb_phrase(Number, vp(Verb)) -->
    verb(intransitive, Number, Verb).
verb_phrase(Number, vp(Verb, Object)) -->
    verb(transitive, Number, Verb),
    noun_phrase(_, Object).

% Square brackets hold words of the sentence. Braces hold plain Prolog goals.
determiner(_, the) --> [the].
determiner(singular, a) --> [a].

noun(singular, Noun) --> [Noun], { plural(Noun, _) }.
noun(plural, Noun) --> [Word], { plural(Noun, Word) }.

verb(Kind, singular, Verb) --> [Word], { verb_forms(Kind, Verb, Word) }.
verb(Kind, plural, Verb) --> [Verb], { verb_forms(Kind, Verb, _) }.

plural(fox, foxes).
plural(goose, geese).

verb_forms(intransitive, sleep, sleeps).
verb_forms(transitive, watch, watches).

% The grammar parses,
%?- phrase(sentence(Tree), [a, fox, watches, the, geese]).
%@ Tree = s(np(a, fox), vp(watch, np(the, goose))).

% rejects a verb that does not agree,
%?- phrase(sentence(Tree), [the, geese, sleeps]).
%@ false.

% fills in gaps,
%?- phrase(sentence(_), [the, Noun, sleep]).
%@ Noun = foxes.
%@ Noun = geese.

% and turns a tree back into words.
%?- phrase(sentence(s(np(the, goose), vp(sleep))), Words).
%@ Words = [the, goose, sleeps].
%@ Words = [the, geese, sleep].

% phrase/3 also gives the words that are left over.
%?- phrase(noun_phrase(Number, _), [the, foxes, sleep], Rest).
%@ Number = plural, Rest = [sleep].
