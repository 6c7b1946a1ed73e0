//! A sheet as LaTeX that needs no package, so that it can be pasted into any document.
//!
//! A table is a run of paragraphs made of boxes, and not a `tabular`, so that it can cross pages.
//! The user's names are escaped one character at a time, and the output is ASCII but for Cyrillic.

use unicode_normalization::UnicodeNormalization;

use super::{Block, Line, Piece, Sheet, cyrillic_font, is_cyrillic};

/// In any column but the last, a formula is broken into lines of about this many characters.
const MAX_COLUMN: usize = 14;
/// How many ems of a column stay blank.
const GUTTER: f64 = 0.4;
/// The share of the line that the columns before the last may take.
const MAX_LEADING: f64 = 0.67;
/// A box cannot cross pages, so a row with a longer cell than this is a plain paragraph.
const MAX_BOXED: usize = 400;
/// No size of type fits more rows and paragraphs than this on a slide.
const MAX_SLIDE_ROWS: usize = 40;
/// An underline cannot be broken, so a long one is drawn in parts of about this many bytes.
const UNDERLINE_PART: usize = 16;

impl Sheet {
    pub fn to_latex(&self) -> String {
        let (mut body, mut row_count, mut leading) = (String::new(), 0, 0.0_f64);
        for block in &self.blocks {
            let rows: Vec<Vec<&Line>> = match block {
                Block::Paragraph(line) => {
                    body += &format!("{}\\par\n", line.to_latex());
                    row_count += 1;
                    continue;
                }
                Block::Gap => {
                    body += "\\medskip\n";
                    continue;
                }
                Block::Heading(text) => {
                    body += &format!("\\penalty-200\\textbf{{{text}}}\\par\\nobreak\\smallskip\n");
                    row_count += 1;
                    continue;
                }
                Block::NewPage => {
                    body += "\\newpage\n";
                    row_count += MAX_SLIDE_ROWS;
                    continue;
                }
                Block::Table { rows, underlined } => {
                    let is_shown = |&(column, _): &(usize, _)| Some(column) != *underlined;
                    let shown = rows.iter().map(|row| row.iter().enumerate().filter(is_shown));
                    shown.map(|row| row.map(|(_, cell)| cell).collect()).collect()
                }
                Block::Fields(rows) => rows.iter().map(|row| row.iter().collect()).collect(),
            };
            let widths = leading_widths(&rows);
            body += &table(&rows, &widths, matches!(block, Block::Table { .. }));
            row_count += rows.len();
            leading = leading.max(widths.iter().sum());
        }
        let font = cyrillic_font(&body, "\\itshape", "wncyi10");
        if leading > 0.0 && row_count <= MAX_SLIDE_ROWS {
            body = fitted_to_slide(&body, leading);
        }
        format!("\\begin{{flushleft}}\\small\n{font}{body}\\end{{flushleft}}\n")
    }
}

/// Only TeX knows how high `body` is, so it tries each size of type. The columns before the last
/// need `leading` ems. What fits at no size is left readable, for a frame that may break.
fn fitted_to_slide(body: &str, leading: f64) -> String {
    format!(
        "\\def\\sheet{{%\n{body}}}%\n\
         \\ifdefined\\frametitle% In beamer, this takes the largest type that fits under a title.\n\
         \\def\\sheetroom{{\\ifdim{leading:.1}em>{MAX_LEADING}\\linewidth\\dimen0=-1pt\\else\n\
         \\setbox0\\vbox{{\\sheet}}\\dimen0=\\dimexpr.8\\textheight-\\ht0-\\dp0\\relax\\fi}}%\n\
         \\sheetroom\\ifdim\\dimen0<0pt\\footnotesize\\fi\n\
         \\sheetroom\\ifdim\\dimen0<0pt\\scriptsize\\fi\n\
         \\sheetroom\\ifdim\\dimen0<0pt\\tiny\\fi\n\
         \\sheetroom\\ifdim\\dimen0<0pt\\scriptsize\\fi\n\
         \\fi\\sheet\n"
    )
}

/// The widths in ems of all the columns but the last.
fn leading_widths(rows: &[Vec<&Line>]) -> Vec<f64> {
    let tenths = |cell: &&Line| {
        let length = cell.to_text().chars().count();
        let is_words = cell.0.iter().all(|piece| matches!(piece, Piece::Words(_)));
        if is_words { 6 * length } else { 11 * length.min(MAX_COLUMN) / 2 }
    };
    let widest = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(tenths).max();
    let mut widths: Vec<f64> = (0..).map_while(widest).map(|it| (it + 7) as f64 / 10.0).collect();
    widths.pop();
    widths
}

fn table(rows: &[Vec<&Line>], leading: &[f64], has_headings: bool) -> String {
    let total: f64 = leading.iter().sum();
    let widths: Vec<String> = (leading.iter().map(|ems| format!("{:.1}\\sheetem", ems - GUTTER)))
        .chain([format!("\\dimexpr.995\\linewidth-{total:.1}\\sheetem\\relax")])
        .collect();
    // On a narrow page the unit is less than an em, which leaves room for the last column.
    let mut text = format!(
        "\\def\\sheetem{{\\dimexpr\\ifdim{total:.1}em>{MAX_LEADING}\\linewidth{:.4}\\linewidth\\else1em\\fi\\relax}}%\n",
        MAX_LEADING / total.max(1.0)
    );
    for (index, row) in rows.iter().enumerate() {
        let is_heading = has_headings && index == 0;
        if row.iter().any(|cell| cell.to_text().len() > MAX_BOXED) {
            text += &(row.iter().map(|cell| cell.to_latex()).collect::<Vec<_>>().join("\\quad ")
                + "\\par\\smallskip\n");
            continue;
        }
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
            if column > 0 {
                text += &format!("\\kern{GUTTER}\\sheetem");
            }
            let (font, cell) = (if is_heading { "\\bfseries " } else { "" }, cell.to_latex());
            text +=
                &format!("\\parbox[t]{{{width}}}{{\\raggedright{font}\\strut {cell}\\strut}}%\n");
        }
        text += if is_heading { "\\par\\nobreak\\hrule\\nobreak\\smallskip\n" } else { "\\par\n" };
    }
    text
}

impl Line {
    fn to_latex(&self) -> String {
        let is_words = |piece: &Piece| matches!(piece, Piece::Words(_));
        let piece = |piece: &Piece| match piece {
            Piece::Words(text) => text.replace("--", "-{}-"),
            Piece::Math(text) => formula(text),
            Piece::Underlined(text) => underlined(text),
        };
        let run = |pieces: &[Piece]| {
            let text: String = pieces.iter().map(piece).collect();
            if is_words(&pieces[0]) || text.is_empty() { text } else { format!("${text}$") }
        };
        self.0.chunk_by(|one, next| is_words(one) == is_words(next)).map(run).collect()
    }
}

fn underlined(text: &str) -> String {
    let mut parts = vec![String::new()];
    for piece in text.split_inclusive(" = ").flat_map(|side| side.split_inclusive(',')) {
        match parts.last_mut() {
            Some(part) if part.len() < UNDERLINE_PART => *part += piece,
            _ => parts.push(piece.into()),
        }
    }
    let line = |part: &String| {
        format!("\\underline{{\\smash{{{}{{}}}}\\rule[-.1em]{{0pt}}{{0pt}}}}", formula(part))
    };
    parts.iter().map(line).collect::<Vec<_>>().join("\\penalty500 ")
}

fn formula(mut text: &str) -> String {
    let mut latex = String::new();
    while let Some(first) = text.chars().next() {
        let run = |belongs: fn(char) -> bool| {
            &text[..text.find(|next| !belongs(next)).unwrap_or(text.len())]
        };
        let (letters, subscript) =
            (run(|it| it.is_ascii_alphabetic()), run(|it| ('₀'..='₉').contains(&it)));
        let (length, piece) = match (letters.len(), subscript.len()) {
            (2.., _) => (letters.len(), format!("\\mathit{{{letters}}}")),
            (_, 1..) => {
                (subscript.len(), format!("{{}}_{{{}}}", subscript.nfkc().collect::<String>()))
            }
            _ if is_cyrillic(first) => {
                let word = run(is_cyrillic);
                (word.len(), format!("\\mbox{{\\cyrillic {word}}}"))
            }
            // Math mode would space these apart, as a backslash and an operator.
            _ if text.starts_with("\\+") || text.starts_with("\\=") => {
                (2, format!("{{\\backslash}}{{{}}}", &text[1..2]))
            }
            _ if text.starts_with("->") => (2, "\\to ".into()),
            _ if text.starts_with(" = ") => (3, " = ".into()),
            _ if text.starts_with(", ") => (2, ",\\penalty0\\ ".into()),
            _ if text.starts_with("; ") => (2, ";\\penalty0\\ ".into()),
            _ => (first.len_utf8(), character(first)),
        };
        latex += &piece;
        text = &text[length..];
    }
    latex
}

fn character(character: char) -> String {
    match character {
        '{' | '}' | '%' | '$' | '&' | '#' | '_' | ' ' => format!("\\{character}"),
        ',' => ",\\penalty500 ".into(),
        '\\' => "\\backslash ".into(),
        '^' => "\\mbox{\\^{}}".into(),
        '~' => "\\mbox{\\~{}}".into(),
        '\'' | '′' => "{}'".into(),
        '"' => "\\mbox{\\texttt{\\char34}}".into(),
        '…' => "\\ldots ".into(),
        _ if character.is_ascii_graphic() => character.into(),
        _ => math_symbol(character)
            .unwrap_or(format!("\\langle\\mathrm{{U{:04X}}}\\rangle ", character as u32)),
    }
}

/// How math mode writes a character beyond ASCII, if it can with no package.
pub fn math_symbol(character: char) -> Option<String> {
    named(character).or_else(|| accented(character))
}

/// Greek letters and the symbols of logic.
fn named(character: char) -> Option<String> {
    const NAMES: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu \
        ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
        ΦPhi ΨPsi ΩOmega ¬neg ∧wedge ∨vee →to ∘circ ×times ⋅cdot ∅emptyset ⊥bot ⊤top ≈approx";
    NAMES
        .split(' ')
        .find_map(|entry| entry.strip_prefix(character))
        .map(|name| format!("\\{name} "))
}

/// A Latin letter with one accent.
fn accented(character: char) -> Option<String> {
    let [letter, accent] = character.to_string().nfd().collect::<Vec<char>>()[..] else {
        return None;
    };
    let command = match accent {
        '\u{300}' => "grave",
        '\u{301}' => "acute",
        '\u{302}' => "hat",
        '\u{303}' => "tilde",
        '\u{304}' => "bar",
        '\u{307}' => "dot",
        '\u{308}' => "ddot",
        '\u{30c}' => "check",
        _ => return None,
    };
    letter.is_ascii_alphabetic().then(|| format!("\\{command}{{{letter}}}"))
}
