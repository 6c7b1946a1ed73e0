//! The atom table: one index for each name, so that atoms compare as words.

use std::hash::Hasher;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHasher};

use super::text::{tallies, tally_count};
use super::{Cell, Functor, Tag, boxed};
use crate::term::{CONS, DICT, DOT, NIL, NO_ARGUMENTS, Name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom(pub(super) u32);

/// The first atoms are the ASCII characters, each at its code.
const CHARACTERS: u32 = 128;

/// Declares the atoms that the system refers to. They have fixed indexes and are never reclaimed.
macro_rules! known_atoms {
    ($($constant:ident = $name:expr,)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Known { $($constant),* }
        impl Atom { $(pub const $constant: Self = Self::known(Known::$constant as usize);)* }
        const KNOWN: &[&str] = &[$($name),*];
    };
}

known_atoms! {
    NIL = NIL, CONS = CONS, CURLY = "{}", TRUE = "true", FALSE = "false", FAIL = "fail",
    COMMA = ",", SEMICOLON = ";", BAR = "|", ARROW = "->", SOFT_ARROW = "*->", NOT = "\\+",
    CUT = "!", COLON = ":", NECK = ":-", QUERY = "?-", RULE = "-->", CALL = "call", CARET = "^",
    EQUALS = "=", NOT_EQUALS = "\\=", IDENTICAL = "==", NOT_IDENTICAL = "\\==", IS = "is",
    LESS = "<", GREATER = ">", LESS_OR_EQUAL = "=<", GREATER_OR_EQUAL = ">=",
    SAME_VALUE = "=:=", DIFFERENT_VALUE = "=\\=", MINUS = "-", SLASH = "/", SLASHES = "//",
    VAR = "var", NONVAR = "nonvar", ATOM = "atom", NUMBER = "number", ATOMIC = "atomic",
    COMPOUND = "compound", CALLABLE = "callable", INTEGER = "integer", FLOAT = "float",
    STRING = "string", ONCE = "once", IGNORE = "ignore", FORALL = "forall", FINDALL = "findall",
    USER = "user", SYSTEM = "system", ERROR = "error", END_OF_FILE = "end_of_file",
    PHRASE = "phrase", NUMBERED_VAR = "$VAR", ATT = "att", LENGTHS = "$lengths",
    TRIE = "$trie", UNDERSCORE = "_",
    WAKE = "$wake", MEMBER = "$member", RETRACT_EACH = "$retract_each", STREAM = "$stream",
    OPEN_BAG = "$open_bag", ADD_TO_BAG = "$add_to_bag", CLOSE_BAG = "$close_bag",
    SINGLE_SIDED = "=>", TERM_EXPANSION = "term_expansion", GOAL_EXPANSION = "goal_expansion",
    CALL_CONTINUATION = "call_continuation", FRAME = "$cont", RESIDUES = "$residues", DELAYS = "$delays", RESIDUAL_GOALS = "residual_goals", DOLLAR = "$",
    INCLUDE = "include", UNSET = "$unset", CLAUSE = "$clause", CONTEXT = "context",
    ARG = "arg", FUNCTOR = "functor", SYMBOL = "$symbol", COMPARE = "compare", BEFORE = "@<",
    AFTER = "@>", NOT_AFTER = "@=<", NOT_BEFORE = "@>=", SHIFT_RIGHT = ">>", ANSWER = "answer", IMPROVE = "$improve", TRACE = "$trace",
    EXISTENCE_ERROR = "existence_error", PROCEDURE = "procedure", STACK = "stack",
    RESOURCE_ERROR = "resource_error", TIME_LIMIT = "time_limit_exceeded",
    INFERENCE_LIMIT = "inference_limit_exceeded", CALL_HOOKS = "$call_hooks", CLEAN_UP = "$clean_up", EXIT = "exit",
    ON_SIGNAL = "on_signal", ALARM = "alarm", ALARM_AT = "alarm_at",
    SET_ARGUMENT = "setarg", KEEP_ARGUMENT = "nb_setarg", LINK_VALUE = "nb_linkval", LINK_ARGUMENT = "nb_linkarg",
    BEGIN_OF_FILE = "begin_of_file", DICT = DICT, DOT = DOT, NO_ARGUMENTS = NO_ARGUMENTS,
    SET_DICT = "b_set_dict", KEEP_DICT = "nb_set_dict", LINK_DICT = "nb_link_dict",
    GET_VALUE = "nb_getval", B_GET_VALUE = "b_getval",
    SEARCH_PATH = "file_search_path", LIBRARY_DIRECTORY = "library_directory", FILE_TYPE = "prolog_file_type",
    LOAD_FILE = "prolog_load_file", MESSAGE_HOOK = "message_hook", EXCEPTION = "exception", PORTRAY = "portray",
    PROLOG = "prolog", SUM = "plus", CURRENT_TERM = "$term", VARIABLE_NAMES = "$variable_names",

    PLUS = "+", TIMES = "*", DIV = "div", MOD = "mod", REM = "rem", ABS = "abs", MIN = "min",
    MAX = "max", SHIFT_LEFT = "<<", INTERSECTION = "/\\", UNION = "\\/", XOR = "xor",
    COMPLEMENT = "\\", MSB = "msb", LSB = "lsb", POPCOUNT = "popcount", QUESTION = "?", HASH = "#",
    FD_EQUAL = "#=", FD_UNEQUAL = "#\\=", FD_LESS = "#<", FD_GREATER = "#>", FD_AT_MOST = "#=<",
    FD_AT_LEAST = "#>=", IN = "in", DOTS = "..", INF = "inf", SUP = "sup", CLPFD = "$clpfd",
    FD = "fd", RANGES = "ranges", TERMS = "terms", DIFFER = "differ", LINEAR = "linear",
    REIFIED = "reified", CONNECTIVE = "connective", ALL_DIFFERENT = "all_different",
    ALL_DISTINCT = "all_distinct", CARDINALITY = "global_cardinality", ELEMENT = "element",
    DIFFERENT = "different", OPEN = "open", EQUALITY = "equals", CUMULATIVE = "cumulative", TASK = "task",
    TUPLE = "tuple", CIRCUIT = "circuit", LEX = "lex", ZCOMPARE = "zcompare",
    UNIFIES = "$unifies", DIFFERS = "$differs", UNOPENED = "$unopened", LEFTMOST = "leftmost", MOST_CONSTRAINED = "ffc",
}

/// How many of the first atoms are never reclaimed.
const PERMANENT: usize = atoms_before(KNOWN.len()) as usize;

/// The characters, and the longer names before `place` in the list above.
const fn atoms_before(mut place: usize) -> u32 {
    let mut count = CHARACTERS;
    while place > 0 {
        place -= 1;
        count += (KNOWN[place].len() != 1) as u32;
    }
    count
}

impl Atom {
    pub const ORDERS: [Self; 3] = [Self::LESS, Self::EQUALS, Self::GREATER];

    /// The atom at `place` in the list above.
    const fn known(place: usize) -> Self {
        match *KNOWN[place].as_bytes() {
            [code] => Self(code as u32),
            _ => Self(atoms_before(place)),
        }
    }

    /// The atom of one character, whose `code` must be ASCII.
    #[inline(always)]
    pub fn of_ascii(code: u8) -> Self {
        debug_assert!(code.is_ascii());
        Self(code.into())
    }

    #[inline(always)]
    pub fn as_ascii(self) -> Option<u8> {
        (self.0 < CHARACTERS).then_some(self.0 as u8)
    }

    #[inline(always)]
    pub fn of_order(order: std::cmp::Ordering) -> Self {
        Self::ORDERS[(order as i8 + 1) as usize]
    }
}

impl Functor {
    pub const CONS: Self = Self::new(Atom::CONS, 2);
    pub const CONJUNCTION: Self = Self::new(Atom::COMMA, 2);
    pub const QUALIFIED: Self = Self::new(Atom::COLON, 2);
}

pub struct Atoms {
    /// `None` where an atom was reclaimed; those indexes are in `free`.
    names: Vec<Option<Name>>,
    /// All but the ASCII characters, each with its hash, so that growing reads no name.
    by_name: HashTable<(Atom, NameHash)>,
    free: Vec<Atom>,
    /// Those of the names that are long enough to have any.
    tallies: FxHashMap<Atom, Box<[u64]>>,
    /// The memory that the atoms take, near enough to decide when to reclaim some.
    bytes: usize,
}

/// What an atom costs besides its text.
const OVERHEAD: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
struct NameHash(u32);

impl NameHash {
    #[inline]
    fn of(name: &str) -> Self {
        let mut hasher = FxHasher::default();
        hasher.write(name.as_bytes());
        Self(hasher.finish() as u32)
    }

    /// The table uses both ends of a hash.
    fn wide(self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.0)
    }
}

impl Atoms {
    pub(super) fn new() -> Self {
        let character = |code| Some(Name::new_inline(char::from(code).encode_utf8(&mut [0])));
        let mut atoms = Self {
            names: (0..CHARACTERS as u8).map(character).collect(),
            by_name: HashTable::with_capacity(1024),
            free: Vec::new(),
            tallies: FxHashMap::default(),
            bytes: 0,
        };
        for name in KNOWN {
            atoms.intern(name);
        }
        atoms
    }

    pub fn intern(&mut self, name: &str) -> Atom {
        if let [code] = *name.as_bytes() {
            return Atom::of_ascii(code);
        }
        let hash = NameHash::of(name);
        match self.by_name.find(hash.wide(), |&(atom, own)| own == hash && self.name(atom) == name)
        {
            Some(&(atom, _)) => atom,
            None => self.add(name, hash),
        }
    }

    #[inline(never)]
    fn add(&mut self, name: &str, hash: NameHash) -> Atom {
        let atom = self.free.pop().unwrap_or_else(|| {
            self.names.push(None);
            Atom(self.names.len() as u32 - 1)
        });
        self.names[atom.0 as usize] = Some(name.into());
        if tally_count(name.len()) > 0 {
            self.tallies.insert(atom, tallies(name).collect());
        }
        self.bytes += name.len() + OVERHEAD;
        self.by_name.insert_unique(hash.wide(), (atom, hash), |(_, hash)| hash.wide());
        atom
    }

    #[inline]
    pub fn character(&mut self, character: char) -> Atom {
        if character.is_ascii() {
            return Atom::of_ascii(character as u8);
        }
        self.intern(character.encode_utf8(&mut [0; 4]))
    }

    #[inline(always)]
    pub(super) fn tallied_name(&self, atom: Atom) -> (&str, &[u64]) {
        let name = self.name(atom);
        (name, if tally_count(name.len()) > 0 { &self.tallies[&atom] } else { &[] })
    }

    #[inline]
    pub fn name(&self, atom: Atom) -> &str {
        let name = self.names[atom.0 as usize].as_deref();
        debug_assert!(name.is_some(), "an atom was reclaimed while in use");
        name.unwrap_or_default()
    }

    /// The name as a value that outlives a borrow of the table, and the atom itself.
    #[inline(always)]
    pub fn shared_name(&self, atom: Atom) -> Name {
        self.names[atom.0 as usize].clone().unwrap_or_default()
    }

    pub fn all(&self) -> impl Iterator<Item = Atom> {
        (0..).zip(&self.names).filter(|(_, name)| name.is_some()).map(|(index, _)| Atom(index))
    }

    pub fn bytes_used(&self) -> usize {
        self.bytes
    }

    /// Starts a collection of atoms: the caller marks those in use and calls [`Atoms::sweep`].
    pub fn start_marking(&self) -> AtomMarks {
        let mut marks = FixedBitSet::with_capacity(self.names.len());
        marks.insert_range(..PERMANENT);
        AtomMarks(marks)
    }

    pub fn sweep(&mut self, AtomMarks(marks): &AtomMarks) {
        self.by_name.retain(|(atom, _)| marks.contains(atom.0 as usize));
        for index in marks.zeroes() {
            if let Some(name) = self.names[index].take() {
                self.bytes -= name.len() + OVERHEAD;
                self.free.push(Atom(index as u32));
            }
        }
        self.tallies.retain(|atom, _| marks.contains(atom.0 as usize));
    }
}

/// The atoms found in use so far.
pub struct AtomMarks(FixedBitSet);

impl AtomMarks {
    pub fn mark(&mut self, atom: Atom) {
        self.0.insert(atom.0 as usize);
    }

    /// Marks the atoms and functors in a run of cells, which may hold boxes.
    pub fn mark_cells(&mut self, cells: &[Cell]) {
        let mut next = 0;
        while let Some(&cell) = cells.get(next) {
            if matches!(cell.tag(), Tag::Atom | Tag::Header) && cell.as_box_header().is_none() {
                self.mark(cell.name());
            }
            next += boxed::extent(cell);
        }
    }
}
