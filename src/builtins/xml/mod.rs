//! XML, for `library(sgml)` and `library(sgml_write)`.
//!
//! | File | Job |
//! |---|---|
//! | `read` | From a document to `element/3` terms |
//! | `entities` | What `&name;` stands for |
//! | `quote` | Escaping text, and telling what is a name |

mod entities;
mod quote;
mod read;

use super::table;

table! {
    Inline "$xml_read(+Text, +Shape, -Content)" "Reads a whole document." => read::read;
    Inline "$xml_quote(+Text, +Specials, +Highest, +References, -Quoted)" "Escapes Specials, and the characters above Highest." => quote::quote;
    Inline "$xml_name(+Text, +Highest)" "Text is an XML name, with no character above Highest." => quote::name;
}

/// Why a document is refused.
enum Problem {
    /// It breaks a rule of XML, which the text names.
    Malformed(String),
    TooDeep,
    TooManyEntities,
}

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self::Malformed(error.to_string())
    }
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
}
