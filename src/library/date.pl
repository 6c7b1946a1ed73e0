% The parts of a date, and reading dates from text.

:- module(date,
    [ date_time_value/3, day_of_the_week/2, day_of_the_year/2, parse_time/2, parse_time/3
    ]).

%! date_time_value(?Key, +DateTime, ?Value) is nondet.
%  Value is a part of DateTime, a date/9 term. The keys are year, month, day, hour, minute, second,
%  utc_offset, time_zone, daylight_saving, date and time.
%      ?- stamp_date_time(0, DateTime, 'UTC'), date_time_value(date, DateTime, Date).
date_time_value(year, date(Year, _, _, _, _, _, _, _, _), Year).
date_time_value(month, date(_, Month, _, _, _, _, _, _, _), Month).
date_time_value(day, date(_, _, Day, _, _, _, _, _, _), Day).
date_time_value(hour, date(_, _, _, Hour, _, _, _, _, _), Hour).
date_time_value(minute, date(_, _, _, _, Minute, _, _, _, _), Minute).
date_time_value(second, date(_, _, _, _, _, Second, _, _, _), Second).
date_time_value(utc_offset, date(_, _, _, _, _, _, Offset, _, _), Offset).
date_time_value(time_zone, date(_, _, _, _, _, _, _, Zone, _), Zone) :- Zone \== (-).
date_time_value(daylight_saving, date(_, _, _, _, _, _, _, _, Summer), Summer) :- Summer \== (-).
date_time_value(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
date_time_value(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%! day_of_the_week(+Date, -Weekday) is det.
%  Date, which is date(Year, Month, Day), falls on Weekday: 1 for Monday, up to 7 for Sunday.
%      ?- day_of_the_week(date(1972, 9, 1), Weekday).
day_of_the_week(Date, Weekday) :-
    day_number(Date, Number),
    Weekday is (Number + 3) mod 7 + 1.

%! day_of_the_year(+Date, -Ordinal) is det.
%  Date, which is date(Year, Month, Day), is this day of its year, counted from 1.
day_of_the_year(date(Year, Month, Day), Ordinal) :-
    day_number(date(Year, Month, Day), Number),
    day_number(date(Year, 1, 0), Eve),
    Ordinal is Number - Eve.

% Day 0 is Thursday, 1 January 1970.
day_number(date(Year, Month, Day), Number) :-
    maplist(must_be(integer), [Year, Month, Day]),
    date_time_stamp(date(Year, Month, Day, 0, 0, 0, 0, -, -), Stamp),
    Number is integer(Stamp) div 86400.

%! parse_time(+Text, -Stamp) is semidet.
%! parse_time(+Text, ?Format, -Stamp) is semidet.
%  Stamp is the time that Text gives in Format, which is iso_8601 or rfc_1123. A time without
%  a zone is in UTC.
%      ?- parse_time('2006-12-08T17:29:44+01:00', Format, Stamp).
parse_time(Text, Stamp) :-
    parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    atom_codes(Text, Codes),
    once(phrase(date_time(Format, DateTime), Codes)),
    date_time_stamp(DateTime, Stamp).

date_time(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    year(Year),
    day_in_year(Year, Month, Day),
    ( "T" ; " " ),
    time_of_day(Hour, Minute, Second),
    ( offset(Offset) ; ( spaces, greenwich ; [] ), { Offset = 0 } ).
date_time(iso_8601, date(Year, Month, Day, 0, 0, 0, 0, -, -)) -->
    year(Year),
    ( day_in_year(Year, Month, Day) ; "-", month(Month), { Day = 1 } ).
date_time(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    name_among([`Mon`, `Tue`, `Wed`, `Thu`, `Fri`, `Sat`, `Sun`], _), ", ", spaces,
    day(Day), " ", spaces,
    name_among([`Jan`, `Feb`, `Mar`, `Apr`, `May`, `Jun`, `Jul`, `Aug`, `Sep`, `Oct`, `Nov`, `Dec`],
               Month), " ", spaces,
    year(Year), " ", spaces,
    hour(Hour), ":", minute(Minute), ":", second(Second),
    spaces,
    ( offset(Offset) ; ( greenwich ; [] ), { Offset = 0 } ).

greenwich --> "GMT" ; "UTC".

spaces --> " ", !, spaces.
spaces --> [].

name_among(Names, Position) --> [A, B, C], { nth1(Position, Names, [A, B, C]) }.

% A day that is given by its week or its ordinal becomes a day of January, which carries over.
day_in_year(_, Month, Day) -->
    separator(`-`, Dash), month(Month), literal(Dash), day(Day).
day_in_year(Year, 1, Day) -->
    separator(`-`, Dash), "W", field(2, 1, 53, Week),
    ( literal(Dash), field(1, 1, 7, Weekday) ; { Weekday = 1 } ),
    % Week 1 is the one that holds 4 January.
    { day_of_the_week(date(Year, 1, 4), Fourth),
      Day is 4 + 7*(Week - 1) + Weekday - Fourth
    }.
day_in_year(_, 1, Day) -->
    separator(`-`, _), field(3, 1, 366, Day).

time_of_day(Hour, Minute, Second) -->
    hour(Hour),
    (   separator(`:`, Colon), minute(Minute),
        ( literal(Colon), second(Second) ; { Second = 0 } )
    ;   { Minute = 0, Second = 0 }
    ).

% The seconds west of Greenwich.
offset(0) --> "Z".
offset(Offset) -->
    ( "+", { Sign = -1 } ; "-", { Sign = 1 } ),
    hour(Hours),
    ( separator(`:`, _), minute(Minutes) ; { Minutes = 0 } ),
    { Offset is Sign * (3600*Hours + 60*Minutes) }.

% The extended format has all of its separators, and the basic format has none.
separator(Codes, Codes) --> literal(Codes).
separator(_, []) --> [].

literal([]) --> [].
literal([Code]) --> [Code].

year(Year) --> "-", !, field(4, 0, 9999, Magnitude), { Year is -Magnitude }.
year(Year) --> field(4, 0, 9999, Year).

month(Month) --> field(2, 1, 12, Month).
day(Day) --> field(2, 1, 31, Day).
hour(Hour) --> field(2, 0, 23, Hour).
minute(Minute) --> field(2, 0, 59, Minute).

second(Second) -->
    field(2, 0, 60, Whole),
    (   ( "." ; "," ), decimal_digits([Digit|Digits])
    ->  { number_codes(Fraction, [0'0, 0'., Digit|Digits]), Second is Whole + Fraction }
    ;   { Second = Whole }
    ).

field(Width, Low, High, Value) -->
    { length(Digits, Width) },
    decimal_digits(Digits),
    { number_codes(Value, Digits), between(Low, High, Value) }.

decimal_digits([Digit|Digits]) --> [Digit], { between(0'0, 0'9, Digit) }, !, decimal_digits(Digits).
decimal_digits([]) --> [].
