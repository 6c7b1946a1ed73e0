//! The libraries that come with SWI-Prolog, so that a message can tell one that Herbrand lacks from a typing slip.

/// Only those that Herbrand lacks, which a test in `load/library.rs` holds.
const LIBRARIES: &str = "\
    archive atom c14n2 cgi check check_installation checklast checkselect \
    console_input crypt doc_files doc_http doc_latex doc_markdown double_metaphone editline \
    explain fastrw files git hash_stream hotfix inclpr increval iso_639 isub janus jpl latex2html \
    mallocinfo mqi obfuscate odbc paxos pce pdt_console pengines pengines_io pengines_sandbox \
    pldoc prolog_autoload prolog_breakpoints prolog_clause prolog_codewalk prolog_colour \
    prolog_config prolog_coverage prolog_debug prolog_deps prolog_history prolog_metainference \
    prolog_pack prolog_server prolog_stream prolog_xref protobufs pwp qpforeign rdf rdf_diagram \
    rdf_parser rdf_triple rdf_write redis redis_streams rewrite_term rlimit rwlocks saml sandbox \
    sched shlib snowball socket ssl stomp streaminfo streampool sweep_link syslog table \
    table_util tables term_to_json test_cover test_wizard thread_pool threadutil udp_broadcast \
    uid unicode unix vm win_menu www_browser xmldsig xmlenc xsdp_types yaml zip zlib bounds \
    clp_distinct clp_events clp_intervals gui_tracer gxref";

/// Whole folders of them.
const FOLDERS: &str = "build chr clp clpq clpqr clpr cql dialect http inclpr iri_scheme lynx pldoc \
    protobufs semweb theme tipc unicode";

/// Whether `library(Name)`, which has not been found, is one of SWI-Prolog's.
pub fn is_absent_library(name: &str) -> bool {
    let (names, wanted) = name.split_once('/').map_or((LIBRARIES, name), |it| (FOLDERS, it.0));
    names.split(' ').any(|it| it == wanted)
}
