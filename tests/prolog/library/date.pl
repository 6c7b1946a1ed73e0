% Tests of library(date).

% Parts of dates.
%?- date_time_value(time, date(2024, 3, 5, 14, 7, 9.0, 0, -, -), Time).
%@ Time = time(14, 7, 9.0).
%?- findall(Key, date_time_value(Key, date(2024, 3, 5, 14, 7, 9.0, 0, -, -), _), Keys).
%@ Keys = [year, month, day, hour, minute, second, utc_offset, date, time].
%?- day_of_the_week(date(2024, 3, 3), Sunday), day_of_the_week(date(1969, 12, 29), Monday).
%@ Sunday = 7, Monday = 1.
%?- day_of_the_year(date(2024, 3, 3), Leap), day_of_the_year(date(2023, 3, 3), Common).
%@ Leap = 63, Common = 62.
%?- catch(day_of_the_week(date(_, 3, 3), _), error(E, _), true).
%@ E = instantiation_error.

% Reading.
%?- parse_time('2020-03-05T10:20:30.25+02:00', Format, Stamp).
%@ Format = iso_8601, Stamp = 1583396430.25.
%?- parse_time('20200305T102030Z', Stamp), parse_time("2020-03-05 10:20:30", Stamp).
%@ Stamp = 1583403630.0.
%?- parse_time('2020-03-05', Stamp), parse_time('2020-W10-4', Stamp), parse_time('2020-065', Stamp).
%@ Stamp = 1583366400.0.
%?- parse_time('2020-03-05T10:20-0130', Stamp).
%@ Stamp = 1583409000.0.
%?- parse_time('Fri, 08 Dec 2006 15:29:44 GMT', Format, Stamp).
%@ Format = rfc_1123, Stamp = 1165591784.0.
%?- parse_time('Fri, 08 Dec 2006 15:29:44 +0100', Stamp).
%@ Stamp = 1165588184.0.
%?- member(Text, ['2020-13-05', '2020-3-5', '2020-0305', '2020-03-05T25:00']), parse_time(Text, _).
%@ false.

% These follow ISO 8601, where SWI-Prolog 9.0.4 is a week and a day early.
%?- parse_time('2021-W01-1', _Stamp), parse_time('2021-01-04', _Stamp).
%@ true.
%?- parse_time('2020-03', _Stamp), parse_time('2020-03-01', _Stamp).
%@ true.
%?- parse_time('9999-12-31', Last), parse_time('-9999-01-01', First).
%@ Last = 253402214400.0, First = -377705116800.0.
%?- parse_time('2006-12-08T15:29:44 UTC', Stamp), parse_time('Fri,  08 Dec 2006  15:29:44GMT', Stamp).
%@ Stamp = 1165591784.0.
%?- parse_time('2006W49', Stamp), parse_time('2006-12-04', Stamp).
%@ Stamp = 1165190400.0.
