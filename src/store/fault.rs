//! The ways in which a goal does not succeed: failure, and the errors of the ISO standard.

use super::{Cell, Store};
use crate::syntax::Extension;

/// The result of a step that may fail or raise. `?` passes both on.
pub type Outcome<T = ()> = Result<T, Stop>;

#[derive(Debug)]
pub enum Stop {
    Fail,
    Raise(Box<Exception>),
}

impl Stop {
    pub fn is_interrupt(&self) -> bool {
        matches!(self, Self::Raise(it) if matches!(**it, Exception::Exit(Exit::Interrupt)))
    }
}

/// Succeeds if `condition` holds, and fails otherwise.
#[inline(always)]
pub fn require(condition: bool) -> Outcome {
    if condition { Ok(()) } else { Err(Stop::Fail) }
}

#[derive(Debug)]
pub enum Exception {
    /// Becomes `error(Formal, Context)`.
    Fault(Fault),
    /// A term from `throw/1`.
    Ball(Cell),
    Exit(Exit),
}

/// An end to a query that `catch/3` cannot stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Halt(i32),
    Interrupt,
    // The rest come only to a machine whose owner has asked for them.
    Cancelled,
    TimeLimit,
    InferenceLimit,
    MemoryLimit,
    /// A host predicate has panicked.
    Panic,
    /// No end, unless the query is dropped. The instruction that raised it runs when the query goes on.
    Pause(Pause),
}

/// Why a query has paused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    SliceSpent,
    NeedsInput,
    /// A wait gives way to an alarm or a signal. The engine goes on by itself: see `engine/events.rs`.
    EventsDue,
}

/// One variant for each class of error.
#[derive(Debug)]
pub enum Fault {
    Instantiation,
    Uninstantiation(Cell),
    Type(Type, Cell),
    Domain(Domain, Cell),
    Existence(Object, Cell),
    /// A position, and a term that has no argument there.
    MissingArgument(Cell, Cell),
    Permission(Action, Object, Cell),
    Representation(Limit),
    Evaluation(Evaluation),
    Resource(Resource),
    /// A flag that limits a size, and the limit or the term that exceeds it.
    Tripwire(Tripwire, Cell),
    Syntax(&'static str),
    /// A syntax error whose name takes the culprit as an argument.
    SyntaxAt(&'static str, Cell),
    OccursCheck {
        var: Cell,
        term: Cell,
    },
    DuplicateKey(Cell),
    /// What is missing, and the term that lacks it.
    Missing(Object, Cell, Cell),
    Format(&'static str),
    /// The letter of a directive of `format/2`, and an argument that does not suit it.
    FormatArgument(char, Cell),
    /// What was being done, to which stream, and why it failed.
    Io(Action, Cell, std::io::Error),
    /// An error that only one library raises, as the first argument of its `error/2` term.
    Formal(Cell),
    /// With words for the context, where the error term alone would not say what is wrong.
    Detailed(Box<Fault>, String),
}

/// Declares an enum whose variants stand for atoms in error terms.
macro_rules! vocabulary {
    ($name:ident { $($(#[$condition:meta])? $variant:ident = $text:literal),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$condition])? $variant),* }

        impl $name {
            fn atom(self, store: &mut Store) -> Cell {
                store.new_atom(match self { $($(#[$condition])? Self::$variant => $text),* })
            }
        }
    };
}

vocabulary!(Type {
    JsonTerm = "json_term", MemoryFile = "memory_file",
    AcyclicTerm = "acyclic_term", Atom = "atom", Atomic = "atomic", Bool = "bool", Byte = "byte", Callable = "callable",
    Character = "character", Compound = "compound", Continuation = "continuation", Evaluable = "evaluable",
    Dict = "dict", DictData = "dict-data", DictKey = "dict-key", KeyValue = "key-value",
    Expression = "expression", Float = "float", FreeOfAttributes = "free_of_attvar",
    InByte = "in_byte", InCharacter = "in_character",
    Integer = "integer", List = "list", Module = "module", Time = "time",
    Number = "number", Pair = "pair", Rational = "rational", SortKey = "sort_key", CharacterCode = "character_code",
    PredicateIndicator = "predicate_indicator", Reference = "db_reference", Text = "text", Trie = "trie",
});
vocabulary!(Domain {
    #[cfg(feature = "regex")] RegexOption = "option",
    FileStream = "file_stream", ProcessStream = "process_stream", Signal = "signal",
    Algorithm = "algorithm", Charset = "charset", HashContext = "hash_context", Offset = "offset", XmlOption = "xml_option", UriComponent = "uri_component",
    CyclicTerm = "cyclic_term", FlagAccess = "prolog_flag_access", FlagType = "prolog_flag_type",
    VariableName = "variable_name",
    CharacterType = "char_type", ModuleProperty = "module_property", Position = "position", Port = "port",
    RandomOption = "random_option", Rounding = "round",
    EofAction = "eof_action", FormatPredicate = "format_predicate", SeekMethod = "seek_method", StyleCheck = "style_name", Time = "time",
    Locale = "locale", NotLessThanOne = "not_less_than_one", Radix = "radix", TimeZone = "timezone",
    IntegerExpression = "clpfd_expression", IntegerSet = "clpfd_domain",
    CloseOption = "close_option", Encoding = "encoding", FlagValue = "flag_value",
    IoMode = "io_mode", LoadOption = "load_option", NonEmptyAtom = "non_empty_atom", NonEmptyList = "non_empty_list",
    NotLessThanZero = "not_less_than_zero", OperatorPriority = "operator_priority",
    OperatorSpecifier = "operator_specifier", Order = "order", OutputSink = "output_sink",
    ProfileOption = "profile_option", PrologFlag = "prolog_flag", ReadOption = "read_option", SourceSink = "source_sink",
    StatisticsKey = "key", Stream = "stream", StreamOption = "stream_option",
    StreamOrAlias = "stream_or_alias", StreamPosition = "stream_position",
    StreamProperty = "stream_property", WriteOption = "write_option",
});
vocabulary!(Object {
    FreedMemoryFile = "freed_memory_file", MemoryFile = "memory_file",
    ProgramSpace = "program_space", DictFunction = "dict_function", Key = "key",
    PrologFlag = "prolog_flag", TrieKey = "trie_key", Reset = "reset", Signal = "signal",
    BinaryStream = "binary_stream", Flag = "flag",
    Format = "format", FormatCharacter = "format_character", Operator = "operator",
    PastEndOfStream = "past_end_of_stream", PrivateProcedure = "private_procedure",
    Procedure = "procedure", SourceSink = "source_sink", StaticProcedure = "static_procedure",
    Stream = "stream", TextStream = "text_stream", Directory = "directory", File = "file",
    EnvironmentVariable = "environment_variable", IncompleteTable = "incomplete_table", Module = "module", Process = "process", Variable = "variable",
});
vocabulary!(Action {
    Kill = "kill", Limit = "limit", Size = "size", ToAtom = "to_atom",
    Access = "access", Create = "create", Input = "input", Modify = "modify", Open = "open",
    Output = "output", Read = "read", Reposition = "reposition", Write = "write",
    Assert = "assert", Lock = "lock", Delete = "delete", Rename = "rename",
});
vocabulary!(Limit {
    AcyclicTerm = "cyclic_term", Character = "character", CharacterCode = "character_code",
    InCharacterCode = "in_character_code", MaxArity = "max_arity", MaxInteger = "max_integer",
    MaxProcedureArity = "max_procedure_arity", Encoding = "encoding",
});
vocabulary!(Evaluation {
    FloatOverflow = "float_overflow", FloatUnderflow = "float_underflow", Undefined = "undefined",
    RationalOverflow = "rational_overflow", ZeroDivisor = "zero_divisor",
});
vocabulary!(Resource {
    JsonDepth = "json_depth",
    XmlDepth = "xml_depth",
    XmlEntities = "xml_entities",
    Atoms = "atoms", Clauses = "clauses", Memory = "memory", Nesting = "nesting", Stack = "stack",
    Tables = "tables", Files = "max_files", Predicates = "predicates", ProgramSpace = "program_space",
});
vocabulary!(Tripwire { IntegerSize = "max_integer_size", RationalSize = "max_rational_size" });

impl Fault {
    /// The first argument of the `error/2` term.
    pub fn formal(&self, store: &mut Store) -> Cell {
        let (name, arguments) = match *self {
            Self::Instantiation => ("instantiation_error", vec![]),
            Self::Uninstantiation(culprit) => ("uninstantiation_error", vec![culprit]),
            Self::Type(expected, culprit) => ("type_error", vec![expected.atom(store), culprit]),
            Self::Domain(domain, culprit) => ("domain_error", vec![domain.atom(store), culprit]),
            Self::Existence(kind, culprit) => ("existence_error", vec![kind.atom(store), culprit]),
            Self::MissingArgument(position, term) => {
                ("existence_error", vec![store.new_atom("argument"), position, term])
            }
            Self::Permission(action, kind, culprit) => {
                ("permission_error", vec![action.atom(store), kind.atom(store), culprit])
            }
            Self::Representation(limit) => ("representation_error", vec![limit.atom(store)]),
            Self::Evaluation(error) => ("evaluation_error", vec![error.atom(store)]),
            Self::Resource(resource) => ("resource_error", vec![resource.atom(store)]),
            Self::Tripwire(flag, culprit) => {
                let parts = [flag.atom(store), culprit];
                ("resource_error", vec![store.build_named("tripwire", &parts)])
            }
            Self::Syntax(name) => ("syntax_error", vec![store.new_atom(name)]),
            Self::SyntaxAt(name, culprit) => {
                ("syntax_error", vec![store.build_named(name, &[culprit])])
            }
            Self::OccursCheck { var, term } => ("occurs_check", vec![var, term]),
            Self::DuplicateKey(key) => ("duplicate_key", vec![key]),
            Self::Missing(kind, name, within) => {
                ("existence_error", vec![kind.atom(store), name, within])
            }
            Self::Format(message) => ("format", vec![store.new_atom(message)]),
            Self::FormatArgument(letter, culprit) => {
                ("format_argument_type", vec![store.atoms.character(letter).into(), culprit])
            }
            Self::Formal(term) => return term,
            Self::Detailed(ref fault, _) => return fault.formal(store),
            Self::Io(..) if !store.dialect.has(Extension::IoErrors) => ("system_error", vec![]),
            Self::Io(action, stream, _) => ("io_error", vec![action.atom(store), stream]),
        };
        store.build_named(name, &arguments)
    }
}

impl From<Exception> for Stop {
    #[cold]
    #[inline(never)]
    fn from(exception: Exception) -> Self {
        Self::Raise(Box::new(exception))
    }
}

impl From<Fault> for Stop {
    #[cold]
    #[inline(never)]
    fn from(fault: Fault) -> Self {
        Exception::Fault(fault).into()
    }
}

impl From<Exit> for Stop {
    fn from(exit: Exit) -> Self {
        Exception::Exit(exit).into()
    }
}
