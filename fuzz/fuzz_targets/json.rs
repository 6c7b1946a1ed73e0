//! Reading JSON takes any text, and a value that is written reads back the same.

#![no_main]

use herbrand::Term;
use herbrand_fuzz::sandboxed;
use libfuzzer_sys::fuzz_target;

/// The length of the input picks the width. An error in reading is no fault, but one after it is.
const PROGRAM: &str = "
    differs(Text) :-
        string_length(Text, Length),
        Width is Length mod 80,
        ( Convert = atom_json_term ; Convert = atom_json_dict ),
        Options = [value_string_as(string), default_tag(tag), width(Width), as(string)],
        catch(call(Convert, Text, Term, Options), error(_, _), fail),
        \\+ catch(( call(Convert, Written, Term, Options),
                    call(Convert, Written, Again, Options),
                    Again == Term
                  ), error(Error, _), Error = resource_error(_)).
";

fuzz_target!(|input: &str| {
    let mut machine = sandboxed(100_000).build();
    machine.consult_text("json", PROGRAM).unwrap();
    let answer = machine.query_with("differs(T)", [("T", Term::from(input))]).unwrap().next();
    // A limit of the machine's may end the query.
    assert!(!matches!(answer, Some(Ok(_))));
});
