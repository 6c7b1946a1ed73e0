% Tests of library(pcre).

:- include('../support/raises.pl').

% Found is the first match in Text, or `no`.
found(Regex, Text, Options, Found) :-
    ( re_matchsub(Regex, Text, Match, Options) -> get_dict(0, Match, Found) ; Found = no ).

each(Cases, Results) :-
    maplist([Regex-Text, Found]>>found(Regex, Text, [], Found), Cases, Results).

%?- re_match("^needle"/i, 'Needle in hay'), \+ re_match("^hay", "Needle in hay").
%@ true.
%?- re_matchsub("(a)|(b)(c)?", "b", Match).
%@ Match = re_match{0:"b", 1:"", 2:"b"}.
%?- re_matchsub("(?<year_I>\\d+) - (?<month_A>\\w+) - (?<day_R>\\d+)"/x, "é 2024-may-07", Match).
%@ Match = re_match{0:"2024-may-07", day:11-2, month:may, year:2024}.
%?- re_matchsub("b+"/r, "éébb", Range), re_matchsub("\\d"/t, "a1", Term), re_compile("A", _Regex, [caseless(true), capture_type(atom)]),
%   re_matchsub(_Regex, a, Atom).
%@ Range = re_match{0:2-2}, Term = re_match{0:1}, Atom = re_match{0:a}.
%?- re_matchsub("(?<n>x)|(?<n>y)", "y", Match, [dupnames(true)]).
%@ Match = re_match{0:"y", n:"y"}.
%?- re_foldl([_Match, [_Word|_Words], _Words]>>get_dict(0, _Match, _Word), "\\w+"/a, "to be, or", Words, [], []).
%@ Words = [to, be, or].
%?- re_split("a+", "abaac", Strings), re_split(":\\s*"/n, "Age: 33", Typed), re_split(x, "", None).
%@ Strings = ["", "a", "b", "aa", "c"], Typed = ['Age', ': ', 33], None = [""].
%?- re_replace("a+", "[$0]", "baaca", First), re_replace("(a)(?<n_I>\\d+)"/ga, "${n}\\1$$$ ", "a007 a1", All).
%@ First = "b[aa]ca", All = '7a$$  1a$$ '.
%?- re_replace("a*"/g, -, "baac", Star), re_replace("|a"/g, -, "bab", Either).
%@ Star = "-b--c-", Either = "-b---b-".
%?- raises(re_replace("(a)", "$2", "a", _), Group), raises(re_match("a"/q, a), Flag), raises(re_match(a, a, [start(2)]), Start).
%@ Group = existence_error(key, 2), Flag = existence_error(re_flag, q), Start = domain_error(offset, 2).

%?- member(_Options, [[start(1)], [anchored(true), start(2)], [greedy(false)], [endanchored(true)], [literal(true)]]),
%   found("a+"/r, "aaba+a", _Options, Found).
%@ Found = 1-1.
%@ Found = no.
%@ Found = 0-1.
%@ Found = 5-1.
%@ Found = 3-2.
%?- found("a*", "baa", [empty(false)], Filled), found("^a", "a", [bol(false)], Begun), found("a$", "a", [eol(false)], Ended).
%@ Filled = "aa", Begun = Ended, Ended = no.

% Where the matcher's own syntax means something else.
%?- each(["\\w+"-"éa", "\\d"-"٣", "\\ba"-"éa", "\\ba."-"bab ac", "(*UCP)\\w+"-"éa", "(?i)\\w"-"\x212a\", "(?i)[é]"-"É", "(?i)\\p{Lu}"-"a"], Found).
%@ Found = ["a", no, "a", "ac", "éa", no, "É", no].
%?- each(["a$"-"a\n", "a\\Z"-"a\n\n", "(?m)^$"-"a\n", "\\h"-"a\t", "\\v"-"\n", "\\<a\\>"-"a <a>"], Found).
%@ Found = ["a", no, no, "\t", "\n", "<a>"].
%?- each(["[a&&b]+"-"a&b", "[[a]+"-"[a", "[]a]+"-"]a", "[+--]+"-"+,-", "a{,2}"-"aa{,2}", "(?x)[ ] a#b"-" a"], Found).
%@ Found = ["a&b", "[a", "]a", "+,-", "a{,2}", " a"].
%?- each(["\\Qa.\\E+"-"a..", "\\141\\cA"-"a\x1\", "(a(?i)b)c"-"aBC aBc", "a++a"-"aa", "(|a)*"-"aa"], Found).
%@ Found = ["a..", "a\x1\", "aBc", no, ""].
%?- each(["(?<=a|bc)d"-"bcd", "(?<n>.)\\k<n>\\g{-1}"-"abbb", "(a)?(?(1)b|c)"-"c", "a\\Kb"-"ab"], Found).
%@ Found = ["d", "bbb", "c", "b"].

%?- member(_Pattern, ["(", "a{2,1}", "*", "[b-a]", "\\y", "(?<=a+)", "\\2", "a(?R)", "(?|a)", "(*SKIP)"]),
%   raises(re_match(_Pattern, a), syntax_error(Message)).
%@ Message = 'missing closing parenthesis'.
%@ Message = 'numbers out of order in {} quantifier'.
%@ Message = 'quantifier does not follow a repeatable item'.
%@ Message = 'invalid range in character class'.
%@ Message = 'unrecognized character follows \\'.
%@ Message = 'lookbehind assertion is not fixed length'.
%@ Message = 'reference to non-existent subpattern'.
%@ Message = 'Herbrand\'s regular expressions do not have recursion and calls of groups'.
%@ Message = 'Herbrand\'s regular expressions do not have groups that reset their numbers, (?|'.
%@ Message = 'Herbrand\'s regular expressions do not have verbs such as (*SKIP)'.

% Each round of this loop leaves a place to backtrack to.
%?- format(string(_Text), "~`at~1100000|", []), raises(re_match("^(?:a|(?=b))*b", _Text), Error).
%@ Error = resource_error(match_limit).
