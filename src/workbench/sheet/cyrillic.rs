//! Cyrillic in LaTeX, whatever packages the document loads.
//!
//! The letters stay as they are in the source. A document that is set up for Cyrillic uses its own
//! fonts. In any other, each letter is defined by its slot in the AMS fonts `wncy`, which every TeX
//! distribution has.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

/// Runs of letters in the `wncy` fonts, each with the slot of its first.
const SLOTS: [(usize, &str); 7] = [
    (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ"),
    (22, "ЅЯюжйё"),
    (30, "ѕя"),
    (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"),
    (94, "ЬЪ"),
    (97, "абцдефгхијклмнопчрстувщшыз"),
    (126, "ьъ"),
];

/// The letters that LaTeX's encoding T2A has, and those fonts lack.
const ONLY_IN_T2A: &str = "ҒғҖҗҘҙҚқҜҝҠҡҢңҤҥҪҫҮүҰұҲҳҶҷҸҹҺһӀӔӕӘәӨө";

/// Whether `letter` can be set after the command that [`cyrillic_font`] defines.
pub fn is_cyrillic(letter: char) -> bool {
    ('Ѐ'..='ӿ').contains(&letter) && (glyph(letter).is_some() || ONLY_IN_T2A.contains(letter))
}

/// Defines `\cyrillic`, which switches to a font for the Cyrillic letters of `latex`. That is the
/// document's, after the commands `shape`, or else the `wncy` font called `fallback`.
///
/// No macro has a parameter, because a beamer frame would then have to be fragile.
pub fn cyrillic_font(latex: &str, shape: &str, fallback: &str) -> String {
    let letters: BTreeSet<char> = latex.chars().filter(|&it| is_cyrillic(it)).collect();
    if letters.is_empty() {
        return String::new();
    }
    let definition = |&letter: &char| {
        let code = u32::from(letter);
        let glyph = glyph(letter).unwrap_or(format!("$\\langle\\mathrm{{U{code:04X}}}\\rangle$"));
        // The span tells a PDF reader which letter this is, for searching and copying.
        format!(
            "\\expandafter\\def\\csname u8:\\detokenize{{{letter}}}\\endcsname{{\\special{{pdf:page:\
             /Span<</ActualText<FEFF{code:04X}>>>BDC}}{glyph}\\special{{pdf:page:EMC}}}}%\n"
        )
    };
    format!(
        "\\ifdefined\\Umathcode\\def\\cyrillic{{{shape}}}%\n\
         \\else\\ifcsname T@T2A\\endcsname\\def\\cyrillic{{\\fontencoding{{T2A}}{shape}\\selectfont}}%\n\
         \\else% The document does not load \\usepackage[T2A]{{fontenc}}, so this defines the letters.\n\
         \\def\\cyrillic{{\\font\\wncy={fallback} at\\csname f@size\\endcsname pt\\wncy}}%\n\
         {}\\fi\\fi\n",
        letters.iter().map(definition).collect::<String>()
    )
}

/// How a `wncy` font sets a letter.
fn glyph(letter: char) -> Option<String> {
    let slot = |letter| {
        SLOTS.iter().find_map(|(first, run)| Some(first + run.chars().position(|it| it == letter)?))
    };
    let upturn = |base, height| {
        format!("\\char{base}\\llap{{\\raise{height}em\\hbox{{\\vrule width.04em height.2em}}}}")
    };
    let accent = match letter {
        // Slot 61 is the i without its dot.
        'ї' => return Some("\\accent32\\char61".into()),
        'Ґ' => return Some(upturn(71, ".66")),
        'ґ' => return Some(upturn(103, ".4")),
        'Ї' => 32,
        'Ѓ' | 'ѓ' | 'Ќ' | 'ќ' => 38,
        'Ў' | 'ў' => 64,
        _ => return Some(format!("\\char{}", slot(letter)?)),
    };
    Some(format!("\\accent{accent}\\char{}", slot(letter.nfd().next()?)?))
}
