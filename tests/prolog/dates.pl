% Time stamps and dates.

%?- stamp_date_time(0, D, 'UTC').
%@ D = date(1970, 1, 1, 0, 0, 0.0, 0, 'UTC', -).
%?- stamp_date_time(951782400.5, D, 0).
%@ D = date(2000, 2, 29, 0, 0, 0.5, 0, -, -).
%?- stamp_date_time(-1, D, -3600).
%@ D = date(1970, 1, 1, 0, 59, 59.0, -3600, -, -).
%?- date_time_stamp(date(2000, 2, 29, 0, 0, 0, 0, -, -), S).
%@ S = 951782400.0.
%?- date_time_stamp(date(1970, 1, 1, 1, 0, 0, -3600, -, -), S).
%@ S = 0.0.
%?- stamp_date_time(1.0e9, _D, local), date_time_stamp(_D, S), S =:= 1.0e9.
%@ S = 1000000000.0.

% Parts out of range carry over.
%?- date_time_stamp(date(2023, 14, 30, 25, 0, 0, 0, -, -), _S), stamp_date_time(_S, D, 'UTC').
%@ D = date(2024, 3, 2, 1, 0, 0.0, 0, 'UTC', -).
%?- date_time_stamp(date(2024, 3, 0, 0, 0, 0, 0, -, -), _S), stamp_date_time(_S, D, 'UTC').
%@ D = date(2024, 2, 29, 0, 0, 0.0, 0, 'UTC', -).

shown(Template, Text) :-
    format_time(atom(Text), Template, date(2024, 3, 5, 14, 7, 9.25, 0, 'UTC', -)).
%?- shown('%Y-%m-%d %H:%M:%S', A), shown('%F %T', B).
%@ A = B, B = '2024-03-05 14:07:09'.
%?- shown('%a %A %b %B', A), shown('%e|%j|%y|%I %p|%%', B).
%@ A = 'Tue Tuesday Mar March', B = ' 5|065|24|02 PM|%'.
%?- shown('%s %z %u %V', A), shown('%D %R', B).
%@ A = '1709647629 +0000 2 10', B = '03/05/24 14:07'.
%?- shown('%f', A), shown('%3f', B).
%@ A = '250000', B = '250'.
%?- shown('%c', A), shown('%x %X', B).
%@ A = 'Tue Mar  5 14:07:09 2024', B = '03/05/24 14:07:09'.
%?- format_time(atom(A), '%d %b %Y', date(2024, 3, 5)).
%@ A = '05 Mar 2024'.

%?- get_time(_A), sleep(0.01), get_time(_B), _B > _A.
%@ true.
%?- catch(stamp_date_time(_, _, 'UTC'), error(E, _), true).
%@ E = instantiation_error.

% Fractions are rounded, and carry into the seconds.
%?- format_time(atom(A), '%3f', 1700000000.123), format_time(atom(B), '%f', 1700000000.1).
%@ A = '123', B = '100000'.
%?- format_time(atom(A), '%F %T.%3f', date(2023, 12, 31, 23, 59, 59.9996, 0, -, -)).
%@ A = '2024-01-01 00:00:00.000'.
%?- format_time(atom(A), '%s', 10.75), format_time(atom(B), '%s.%2f', 10.75).
%@ A = '11', B = '10.75'.
%?- format_time(atom(A), '%T', date(2016, 12, 31, 23, 59, 60, 0, -, -)).
%@ A = '23:59:60'.

% Zones.
%?- format_time(atom(A), '%Z %z %:z', date(2024, 7, 4, 8, 30, 0, -7200, 'CEST', true), posix).
%@ A = 'CEST +0200 +02:00'.
in_zone(Zone, Goal) :- setup_call_cleanup(setenv('TZ', Zone), Goal, unsetenv('TZ')).
in_paris(Goal) :- in_zone('CET-1CEST,M3.5.0,M10.5.0/3', Goal).
%?- in_paris(date_time_stamp(date(2012, 7, 1, H, M, S, Offset, Name, Summer), Stamp)).
%@ H = M, M = 0, S = 0.0, Offset = -7200, Name = 'CEST', Summer = true, Stamp = 1341093600.0.
%?- in_paris(( date_time_stamp(date(2012, 10, 28, 2, 30, 0, _, _, true), _First),
%       date_time_stamp(date(2012, 10, 28, 2, 30, 0, _, _, false), _Second) )), Gap is _Second - _First.
%@ Gap = 3600.0.
%?- in_paris(stamp_date_time(1.0e12, D, local)).
%@ D = date(33658, 9, 27, 3, 46, 40.0, -7200, 'CEST', true).

% Far years.
%?- stamp_date_time(1.0e15, D, 'UTC'), date_time_stamp(D, S).
%@ D = date(31690708, 7, 5, 1, 46, 40.0, 0, 'UTC', -), S = 1.0e+15.
%?- stamp_date_time(-1.0e12, _D, 'UTC'), format_time(atom(A), '%F %T', _D).
%@ A = '-29719-04-05 22:13:20'.
%?- catch(stamp_date_time(1.0e30, _, 0), error(E, _), true).
%@ E = domain_error(time, 1.0e+30).

%?- shown('%-d %r %C %g %G', A), catch(shown('%i', _), error(E, _), true).
%@ A = '5 02:07:09 PM 20 24 2024', E = existence_error(format, '%i').
