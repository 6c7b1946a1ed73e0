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
