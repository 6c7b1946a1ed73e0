//! The pure predicates of the system and the libraries, which a body may call.
//!
//! Most have infinitely many true atoms, so those are not listed. The engine answers each call, once its
//! arguments are known well enough for the answers to be finitely many, and all that there are.

use crate::compile::Module;
use crate::engine::{Ended, Machine};
use crate::store::{Attributes, Cell, OccursCheck, Record, Store};

/// The ways in which a predicate may be called, with a letter for each argument: `g` is ground, `n` is no
/// variable, `l` is no partial list, `i` is an integer, and `_` is anything.
#[derive(Clone, Copy)]
pub struct Modes(&'static [&'static str]);

impl Modes {
    pub fn of(name: &str, arity: usize) -> Option<Self> {
        Some(Self(match (name, arity) {
            ("atom" | "atomic" | "number" | "integer" | "float" | "rational" | "string", 1) => {
                &["n"]
            }
            ("compound" | "callable", 1) => &["n"],
            ("is_list", 1) => &["l"],
            ("is_set", 1) => &["g"],
            ("@<" | "@>" | "@=<" | "@>=" | "memberchk" | "subset", 2) => &["gg"],
            ("compare", 3) => &["_gg"],
            ("functor", 3) => &["n__", "_gg"],
            ("arg", 3) => &["_n_"],
            ("=..", 2) => &["n_", "_g"],
            ("between", 3) => &["ii_", "ggg"],
            ("succ", 2) => &["g_", "_g"],
            ("plus", 3) => &["gg_", "g_g", "_gg"],
            ("member" | "prefix", 2) => &["_l"],
            ("last" | "reverse", 2) => &["l_"],
            ("permutation" | "same_length", 2) => &["l_", "_l"],
            ("length", 2) => &["l_", "_i"],
            ("append", 3) => &["l__", "__l"],
            ("select", 3) => &["_l_", "__l"],
            ("nth0" | "nth1", 3) => &["_l_", "i__"],
            ("nextto", 3) => &["__l"],
            ("sort" | "msort" | "list_to_set" | "flatten" | "append", 2) => &["g_"],
            ("sum_list" | "sumlist" | "max_list" | "min_list", 2) => &["g_"],
            ("numlist" | "delete" | "subtract" | "union" | "intersection", 3) => &["gg_"],
            ("atom_length" | "atom_chars" | "atom_codes" | "atom_number", 2) => &["g_"],
            ("upcase_atom" | "downcase_atom" | "string_length", 2) => &["g_"],
            ("number_codes" | "number_chars" | "keysort" | "pairs_keys" | "pairs_values", 2) => {
                &["g_"]
            }
            ("char_type" | "code_type", 2) => &["gg"],
            ("char_code", 2) => &["g_", "_g"],
            ("atom_concat", 3) => &["gg_", "__g"],
            ("sub_atom", 5) => &["g____"],
            _ => return None,
        }))
    }

    pub fn allow(self, store: &mut Store, goal: Cell) -> bool {
        let arguments = store.compound(goal).map_or(Vec::new(), |it| store.arguments(it).to_vec());
        let mut suits = |(letter, &argument): (char, &Cell)| match letter {
            'g' => store.is_ground(argument),
            'n' => !store.is_unbound(argument),
            'l' => !store.is_unbound(store.skip_list(argument).1),
            'i' => store.is_integer(argument),
            _ => true,
        };
        self.0.iter().any(|mode| mode.chars().zip(&arguments).all(&mut suits))
    }

    /// Whether it can give a variable a value.
    pub fn can_bind(self) -> bool {
        self.0.iter().any(|mode| mode.contains('_'))
    }
}

/// The instances of `goal` that hold, as records of `store`. `None` if there are more than `most`, or
/// they pass the store's limit.
pub fn answers(
    m: &mut Machine,
    module: &str,
    store: &mut Store,
    goal: Cell,
    most: usize,
) -> Result<Option<Vec<Record>>, Ended> {
    let flag = std::mem::replace(&mut m.state.store.occurs_check, OccursCheck::True);
    let module = Module(m.state.store.atoms.intern(module));
    let goal = m.state.store.import_from(store, goal).unwrap_or(goal);
    let mut query = m.state.open_query(module, goal, goal);
    let (mut answers, mut bytes) = (Vec::new(), 0);
    let ended = loop {
        match query.next(m) {
            Ok(true) if answers.len() < most && bytes < store.limit / 4 => {}
            other => break other,
        }
        let answer = store.tentatively(|store| {
            let answer = store.import_from(&m.state.store, query.result(m))?;
            Some(store.record(&[answer], Attributes::Drop))
        });
        bytes += answer.as_ref().map_or(0, Record::bytes_used);
        answers.extend(answer);
    };
    let closed = query.close(m);
    m.state.store.occurs_check = flag;
    closed.and(ended).map(|has_more| (!has_more).then_some(answers))
}
