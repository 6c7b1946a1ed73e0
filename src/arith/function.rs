//! The evaluable functors, by name and arity.

/// Declares the functions of one arity, each with the names that it goes by.
macro_rules! functions {
    ($kind:ident { $($variant:ident = $name:literal $(| $alias:literal)*),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $kind { $($variant),* }

        impl $kind {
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
    Acosh = "acosh", Atanh = "atanh",
});

functions!(Binary {
    Add = "+" | "plus", Subtract = "-", Multiply = "*", Divide = "/", Quotient = "//",
    FloorDivide = "div", Modulo = "mod", Remainder = "rem", Gcd = "gcd", Lcm = "lcm",
    Min = "min", Max = "max", Power = "**", IntegerPower = "^", ShiftLeft = "<<",
    ShiftRight = ">>", And = "/\\", Or = "\\/", Xor = "xor", GetBit = "getbit",
    Atan2 = "atan2" | "atan", Log = "log", CopySign = "copysign",
});

#[derive(Clone, Copy, Debug)]
pub enum Function {
    Nullary(Nullary),
    Unary(Unary),
    Binary(Binary),
}

impl Function {
    pub fn named(name: &str, arity: usize) -> Option<Self> {
        match arity {
            0 => Nullary::named(name).map(Self::Nullary),
            1 => Unary::named(name).map(Self::Unary),
            2 => Binary::named(name).map(Self::Binary),
            _ => None,
        }
    }
}
