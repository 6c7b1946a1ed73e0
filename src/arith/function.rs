//! The evaluable functors, by name and arity.

use crate::syntax::{Dialect, Extension};

/// Declares the functions of one arity, each with the names that it goes by.
macro_rules! functions {
    ($kind:ident { $($variant:ident = $name:literal $(| $alias:literal)*),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $kind { $($variant),* }

        impl $kind {
            const NAMES: &[&str] = &[$($name, $($alias,)*)*];

            fn named(name: &str) -> Option<Self> {
                match name {
                    $($name $(| $alias)* => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

functions!(Nullary {
    Pi = "pi", E = "e", Infinity = "inf" | "infinite", Nan = "nan", Epsilon = "epsilon",
    MaxInteger = "max_integer", MinInteger = "min_integer", MaxTagged = "max_tagged_integer",
    MinTagged = "min_tagged_integer", Random = "random_float", CpuTime = "cputime",
    RealTime = "realtime",
});

functions!(Unary {
    Identity = "+" | "eval", Negate = "-", Abs = "abs", Sign = "sign", Successor = "succ",
    Complement = "\\", Msb = "msb", Lsb = "lsb", Popcount = "popcount", Random = "random",
    Float = "float", Round = "round" | "integer", Truncate = "truncate" | "trunc",
    Floor = "floor", Ceiling = "ceiling" | "ceil", IntegerPart = "float_integer_part",
    FractionalPart = "float_fractional_part", Sqrt = "sqrt", Exp = "exp", Log = "log",
    Log2 = "log2", Log10 = "log10", Sin = "sin", Cos = "cos", Tan = "tan", Asin = "asin",
    Acos = "acos", Atan = "atan", Sinh = "sinh", Cosh = "cosh", Tanh = "tanh", Asinh = "asinh",
    Acosh = "acosh", Atanh = "atanh", Cot = "cot", Acot = "acot", Erf = "erf", Erfc = "erfc",
    LogGamma = "lgamma", Rational = "rational", Rationalize = "rationalize",
    Numerator = "numerator", Denominator = "denominator",
});

functions!(Binary {
    Add = "+" | "plus", Subtract = "-", Multiply = "*", Divide = "/", Quotient = "//",
    FloorDivide = "div", Modulo = "mod", Remainder = "rem", Gcd = "gcd", Lcm = "lcm",
    Min = "min", Max = "max", Power = "**", IntegerPower = "^", ShiftLeft = "<<",
    ShiftRight = ">>", And = "/\\", Or = "\\/", Xor = "xor", GetBit = "getbit",
    Atan2 = "atan2" | "atan", Log = "log", CopySign = "copysign", RationalDivide = "rdiv",
    NextToward = "nexttoward", ExactCompare = "cmpr", ExactMin = "minr", ExactMax = "maxr",
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Nullary(Nullary),
    Unary(Unary),
    Binary(Binary),
    /// `roundtoward(Expression, Mode)`, whose `Mode` is not evaluated.
    RoundToward,
    /// `powm(Base, Exponent, Modulus)`.
    PowerModulo,
}

const ROUND_TOWARD: &str = "roundtoward";
const POWER_MODULO: &str = "powm";

/// The names that the standard defines, by arity.
const STANDARD: [&str; 3] = [
    "pi",
    "+ - abs sign \\ float round truncate floor ceiling float_integer_part float_fractional_part \
     sqrt exp log sin cos tan asin acos atan",
    "+ - * / // div mod rem min max ** ^ << >> /\\ \\/ xor atan2",
];

impl Unary {
    /// Whether the standard defines it on floats alone.
    pub(super) fn takes_only_floats(self) -> bool {
        use Unary::{Ceiling, Floor, FractionalPart, IntegerPart, Round, Truncate};
        matches!(self, Round | Truncate | Floor | Ceiling | IntegerPart | FractionalPart)
    }

    pub(super) fn takes_only_integers(self) -> bool {
        use Unary::{Complement, Lsb, Msb, Popcount, Random, Successor};
        matches!(self, Successor | Complement | Random | Msb | Lsb | Popcount)
    }
}

impl Function {
    pub fn named(name: &str, arity: usize, dialect: Dialect) -> Option<Self> {
        if !dialect.has(Extension::Functions)
            && !STANDARD.get(arity)?.split(' ').any(|it| it == name)
        {
            return None;
        }
        match arity {
            0 => Nullary::named(name).map(Self::Nullary),
            1 => Unary::named(name).map(Self::Unary),
            2 => Binary::named(name)
                .map(Self::Binary)
                .or_else(|| (name == ROUND_TOWARD).then_some(Self::RoundToward)),
            3 => (name == POWER_MODULO).then_some(Self::PowerModulo),
            _ => None,
        }
    }

    /// The name and the arity of each function of a dialect.
    pub fn all(dialect: Dialect) -> impl Iterator<Item = (&'static str, usize)> {
        [
            (Nullary::NAMES, 0),
            (Unary::NAMES, 1),
            (Binary::NAMES, 2),
            (&[ROUND_TOWARD], 2),
            (&[POWER_MODULO], 3),
        ]
        .into_iter()
        .flat_map(|(names, arity)| names.iter().map(move |&name| (name, arity)))
        .filter(move |&(name, arity)| Self::named(name, arity, dialect).is_some())
    }
}
