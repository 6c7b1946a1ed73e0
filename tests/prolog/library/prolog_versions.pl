% Tests of library(prolog_versions).

%?- cmp_versions(A, '9.1.10', "9.1.2"), cmp_versions(B, '9.1.2-3-gabc', '9.1'), cmp_versions(=<, '1', '2').
%@ A = (>), B = (=).
%?- catch(require_version(tool, '1.2.3', ('1', \+ =('1.2'))), error(version_error(_, Has, _), _), true).
%@ Has = '1.2.3'.
%?- catch(require_prolog_version('8.0', [library(lists), threads]), error(Error, _), true).
%@ Error = existence_error(prolog_feature, threads).
