//! The two dialects, and every way in which they differ.
//!
//! There is one reader and one set of built-ins. Where the dialects part, the code asks
//! [`Dialect::has`] for one of the extensions below, and `docs/dialects.md` is made from their rows.

/// Whose rules apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// What programs written for SWI-Prolog 9 expect.
    #[default]
    Default,
    /// ISO/IEC 13211-1 with its three corrigenda, strictly.
    Iso,
    /// The default dialect while a program has set the flag `iso`.
    #[doc(hidden)]
    Cautious,
}

impl Dialect {
    /// The default dialect has every extension, and the standard has none. The flag `iso` takes away
    /// the few that it takes away in SWI-Prolog.
    #[inline]
    pub(crate) fn has(self, extension: Extension) -> bool {
        use Extension::*;
        match extension {
            ExactArithmetic | NumbersByValue | NumberLength | OpenClauses | LooseArguments
            | Continuation | UnknownTermOptions => self == Self::Default,
            _ => self != Self::Iso,
        }
    }
}

macro_rules! extensions {
    ($($name:ident $example:literal => $default:literal / $iso:literal;)*) => {
        /// A departure of the default dialect from the standard.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Extension { $(#[doc = $example] $name),* }

        impl Extension {
            /// For each: what it concerns, how that goes by default, and how under the standard.
            #[cfg(test)]
            pub const ROWS: &[[&str; 3]] = &[$([$example, $default, $iso]),*];
        }
    };
}

extensions! {
    NoConversion "`char_conversion/2`" => "Has effect once the flag `char_conversion` is set" / "Has effect";
    Strings "`\"text\"`" => "A string" / "A list of codes; the flag cannot be `string`";
    BackQuotes "`` `text` ``" => "A list of codes" / "Syntax error";
    NumberForms "`1_000`, `16'FF`, `1e3`, `1.0Inf`, `1r3`, `0''`" => "Numbers" / "Syntax errors";
    Escapes "`\\e`, `\\s`, `\\c`, `\\u00e9`, `\\x41` in quotes" => "Escapes" / "Syntax errors";
    Continuation "Spaces after a backslash and a line end, in quotes" => "Skipped" / "Kept";
    RawControlCharacters "A line end or a tab in quotes" => "Itself" / "Syntax error";
    ScriptLine "A first line that starts with `#!`" => "Skipped" / "Read as Prolog";
    EmptyArguments "`f()`" => "The atom `f`" / "Syntax error";
    Dicts "`point{x:1}`, `Point.x`" => "A dict, and the value at a key" / "Syntax errors";
    QuasiQuotations "`{\\|string\\|\\|Text\\|}`" => "A quasi quotation" / "Syntax error";
    BlockOperators "`[]` and `{}` as operators" => "Allowed, as for `a[1]`" / "Permission error";
    TightSigns "`- 1`; `+1` in `number_codes/2`" => "`-(1)`; 1" / "The number -1; syntax error";
    Operators "`dynamic`, `:`, `=>`, `*->`, `xor` and the like" => "Operators" / "Plain atoms";
    BareOperators "`- = a`, `X == *`" => "An operator may be an operand" / "It needs brackets";
    LooseArguments "`f(a :- b)`" => "An argument may have priority 1200" / "At most 999";
    QuotedOperands "`a '+' b`" => "Quotes make an operator an atom" / "Quotes make no difference";
    InfixAndPostfix "One name as infix and postfix operator" => "Allowed" / "Permission error";
    Spelling "Quoted output" => "`'\\''`, `'\\x1\\'`, `1.0e+22`" / "`''''`, `'\\1\\'`, `1.0e22`";
    FriendlyCanonical "`write_canonical([X, X, _])`" => "`[A,A,_]`" / "`'.'(_1,'.'(_1,'.'(_2,[])))`";
    NamedVariables "`'$VAR'('Foo')` with `numbervars(true)`" => "`Foo`" / "As it is";
    ExactArithmetic "`4 / 2`, `2 ** 3`, `2 ^ -1`, `0 / 0`" => "2, 8, 0.5, `zero_divisor`" / "2.0, 8.0, type error, `undefined`";
    SymmetricRounding "`round(-2.5)`" => "-3" / "-2";
    WideDomains "`atan2(0, 0)`, `-2 ** 3.0`, `floor(1)`" => "0.0, -8.0, 1" / "Errors";
    Functions "`gcd`, `e`, `random` and other functions outside the standard" => "Evaluated" / "Type error";
    NumbersByValue "`2.0 @< 1`" => "Fails: numbers are ordered by value" / "Succeeds: floats come first";
    NumberLength "`atom_length(123, N)`" => "3" / "Type error";
    LooseText "`atom_concat(a, 1, A)`, `atom_codes(A, \"ab\")`" => "Any text will do" / "Only the standard's types";
    AnyArgument "`arg(N, Term, A)` with `N` unbound" => "Enumerates" / "Instantiation error";
    CallableCaret "`X^Goal` outside `bagof/3` and `setof/3`" => "Calls `Goal`" / "Unknown procedure";
    RetractDeclares "`retract/1` on an unknown predicate" => "Makes it dynamic" / "Only fails";
    OpenClauses "`clause/2` and `abolish/1` on a static predicate" => "Allowed" / "Permission error";
    VisibleBuiltIns "`current_predicate/1` with the name of a built-in" => "Finds it" / "Fails";
    LooseResults "`sort([a], 3)`, `clause(p, 3)`" => "Fail" / "Type errors";
    LooseGrammars "A partial list in a grammar rule, or a pushback that is no list" => "Allowed" / "Errors";
    LooseStreams "Streams" => "Text and bytes mix, reading past the end gives the end again, and `close/1` closes even if writing fails" / "Errors; the stream stays open";
    IoErrors "A write that fails" => "`io_error(write, Stream)`" / "`system_error`";
    Options "Options outside the standard" => "Used if known, and otherwise ignored" / "Domain error";
    UnknownTermOptions "An unknown option of `read_term/2` or `write_term/2`" => "Ignored" / "Domain error";
    Flags "Unknown flags" => "Setting one creates it; asking for one fails" / "Domain error";
    ErrorContext "The second argument of `error/2`" => "`context(Name/Arity, _)`" / "`Name/Arity`";
}
