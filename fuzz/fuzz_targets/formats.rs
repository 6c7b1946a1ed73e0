//! The other readers of foreign text take any text: XML, regular expressions, URIs and Base64.

#![no_main]

use herbrand::Term;
use herbrand_fuzz::sandboxed;
use libfuzzer_sys::fuzz_target;

/// The first character picks the reader. An error in reading is no fault.
const PROGRAM: &str = r#"
    differs(Input) :-
        sub_string(Input, 1, _, 0, Text),
        string_code(1, Input, Code),
        Reader is Code mod 4,
        differs(Reader, Text).

    differs(0, Text) :-
        catch(load_xml(string(Text), Content, [space(preserve)]), error(_, _), fail),
        memberchk(element(Name, Attributes, Inner), Content),
        Root = element(Name, Attributes, Inner),
        catch(with_output_to(string(Written), xml_write(Root, [layout(false), header(false)])),
              error(_, _), fail),
        \+ catch(load_xml(string(Written), [Root], [space(preserve)]),
                 error(Error, _), Error = resource_error(_)).
    differs(1, Text) :-
        catch(re_replace(Text/g, "$0", Text, Same), error(_, _), fail),
        \+ sub_string(Text, _, _, _, "\\K"),
        Same \== Text.
    differs(2, Text) :-
        catch(( uri_normalized(Text, _), uri_resolve(Text, Text, _), uri_iri(Text, _) ), error(_, _), true),
        fail.
    differs(3, Text) :-
        catch(base64(_, Text), error(_, _), true),
        fail.
"#;

fuzz_target!(|input: &str| {
    let mut machine = sandboxed(100_000).build();
    machine.consult_text("formats", PROGRAM).unwrap();
    let answer = machine.query_with("differs(T)", [("T", Term::from(input))]).unwrap().next();
    // A limit of the machine's may end the query.
    assert!(!matches!(answer, Some(Ok(_))));
});
