//! Lines of the user's text in TeX. All but Cyrillic letters is escaped, and comes out as ASCII.
//!
//! No macro here has a parameter, because `#` is an error in a beamer frame that is not fragile.

use crate::explain::render::layout::{Block, Font, Ink, Line, Run, Style};
use crate::explain::render::marks::Mark;
use crate::workbench::sheet::{cyrillic_font, is_cyrillic, math_symbol};

/// A macro for each font sets one line, as high as the layout expects. `\hsize` is zero, so a line
/// that is centred has no width, and the layout alone sizes its box.
const MACROS: &str = r"\def\lines{\hsize0pt\offinterlineskip\vbox}
\def\tall{\vrule width0pt height.875\baselineskip depth.29\baselineskip}
\def\goal{\fontsize{10}{10}\usefont{OT1}{cmtt}{m}{n}\tall}
\def\binding{\fontsize{8}{8}\usefont{OT1}{cmtt}{m}{n}\tall}
\def\remark{\fontsize{7}{8}\usefont{OT1}{cmss}{m}{sl}\tall}
\def\prose{\fontsize{7}{8}\usefont{OT1}{cmss}{m}{n}\tall}
\def\footing{\fontsize{8}{9}\usefont{OT1}{cmss}{m}{n}\tall}
\def\heading{\fontsize{9}{10.5}\usefont{OT1}{cmss}{m}{n}\tall}
\def\ascii{\usefont{OT1}{cmtt}{m}{n}\char}
\tikzset{sign/.style={x=.1em, y=.1em, baseline=0pt, solid, sharp corners, line cap=round,
  line join=round, line width=.07em}}
";

/// The marks that plain LaTeX has no glyph for, each with its macro and a drawing in tenths of an em.
const SIGNS: [(Mark, &str, &str); 6] = [
    (Mark::SUCCESS, "emptyclause", r"\draw (0,0) rectangle (6,6);"),
    (Mark::FAILURE, "failmark", r"\draw[line width=.11em] (0,0) -- (6,7) (.8,6.5) -- (5.4,.4);"),
    (
        Mark::PRUNED,
        "cutmark",
        r"\draw (1.3,1.2) circle (1.3) (1.3,5.8) circle (1.3) (2.4,2) -- (9,5.8) (2.4,5) -- (9,1.2);",
    ),
    (
        Mark::LOOP,
        "loopmark",
        r"\draw (5.9,5.2) arc (35:-245:3.2) (.2,7.2) -- (2.4,6.4) -- (1.9,4.2);",
    ),
    (
        Mark::ERROR,
        "errormark",
        r"\draw (0,0) -- (4.5,8) -- (9,0) -- cycle (4.5,5) -- (4.5,3) (4.5,1.5) -- (4.5,1.4);",
    ),
    (Mark::FLOUNDER, "floundermark", r"\filldraw (0,0) -- (0,7.5) -- (6,5.5) -- (0,3.5);"),
];

/// The width of a character of typewriter type, in ems.
const COLUMN_EMS: f64 = 0.525;

pub fn can_set(character: char) -> bool {
    matches!(character, ' '..='~' | '₀'..='₉')
        || is_cyrillic(character)
        || symbol(character).is_some()
}

/// The definitions that `latex` needs: the fonts, and the signs and Cyrillic letters that it uses.
pub fn macros(latex: &str) -> String {
    let used = SIGNS.iter().filter(|(_, name, _)| latex.contains(&format!("\\{name}")));
    let signs =
        used.map(|(_, name, drawing)| format!("\\def\\{name}{{\\tikz[sign]{{{drawing}}}}}\n"));
    [MACROS.into(), signs.collect(), cyrillic_font(latex, "", "wncyss10")].concat()
}

/// How much of TeX's memory a block takes. The figures are measured, and rounded up.
pub fn words(block: &Block) -> usize {
    let character = |character| match character {
        ' ' => 14,
        '!'..='~' => 3,
        '₀'..='₉' => 50,
        _ if is_cyrillic(character) => 60,
        _ if character == Mark::PRUNED.sign => 1000,
        _ if SIGNS.iter().any(|(mark, ..)| mark.sign == character) => 500,
        _ => 200,
    };
    let run = |Run { style, text }: &Run| {
        let rule = if matches!(style, Style::Plain | Style::Mark) { 0 } else { 200 };
        rule + text.chars().map(character).sum::<usize>()
    };
    block.lines.iter().map(|line| 120 + line.runs.iter().map(run).sum::<usize>()).sum()
}

#[derive(Clone, Copy)]
pub enum Alignment {
    Left,
    Centre,
}

pub fn lines(block: &Block, alignment: Alignment) -> String {
    let command = match alignment {
        Alignment::Left => "hbox",
        Alignment::Centre => "centerline",
    };
    let lines = block.lines.iter().map(|it| format!("%\n  \\{command}{{{}}}", line(it)));
    format!("\\lines{{{}}}", lines.collect::<String>())
}

fn line(Line { font, ink, runs }: &Line) -> String {
    let face = match font {
        Font::Goal | Font::Listing => "goal",
        Font::Binding => "binding",
        Font::Remark => "remark",
        Font::Detail | Font::Label => "prose",
        Font::Heading => "heading",
        Font::Note => "footing",
    };
    inked(*ink, format!("\\{face} {}", runs.iter().map(|it| run(it, *font)).collect::<String>()))
}

fn run(Run { style, text }: &Run, font: Font) -> String {
    let escaped = escape(text, font);
    let styled = match style {
        Style::Plain | Style::Mark | Style::Margin => escaped,
        // Typewriter type has no bold.
        Style::Selected | Style::Inserted => {
            format!("\\underline{{\\smash{{{escaped}}}\\rule[-.8pt]{{0pt}}{{0pt}}}}")
        }
        Style::Struck => {
            format!("\\setbox0\\hbox{{{escaped}}}\\rlap{{\\rule[.5ex]{{\\wd0}}{{.05em}}}}\\box0 ")
        }
    };
    inked(style.ink(), styled)
}

fn inked(ink: Option<Ink>, latex: String) -> String {
    match ink {
        Some(ink) => format!("{{\\color{{{}-ink}}{latex}}}", ink.name),
        None => latex,
    }
}

fn escape(mut text: &str, font: Font) -> String {
    let mut latex = String::new();
    while let Some(first) = text.chars().next() {
        let start =
            |belongs: fn(char) -> bool| text.split(|it| !belongs(it)).next().unwrap_or(text);
        let (word, subscript) = (start(is_cyrillic), start(|it| matches!(it, '₀'..='₉')));
        latex += &if !word.is_empty() {
            format!("{{\\cyrillic {word}}}")
        } else if !subscript.is_empty() {
            let digits = subscript.chars().map(|it| (u32::from(it) - u32::from('₀')).to_string());
            format!("\\textsubscript{{{}}}", digits.collect::<String>())
        } else {
            character(first, font)
        };
        text = &text[first.len_utf8().max(word.len()).max(subscript.len())..];
    }
    latex
}

fn character(character: char, font: Font) -> String {
    match character {
        ' ' => "\\ ".into(),
        // These are the upright quotes of the typewriter font.
        '\'' => "{\\ascii13}".into(),
        '`' => "{\\ascii18}".into(),
        // Two in a row would make a dash.
        '-' => "-{}".into(),
        _ if character.is_ascii_alphanumeric() || "()[],./+*=".contains(character) => {
            character.into()
        }
        // A language package may have made these active.
        ':' | ';' | '!' | '?' => format!("\\char{}{{}}", u32::from(character)),
        _ if character.is_ascii() => format!("{{\\ascii{}}}", u32::from(character)),
        '…' if !font.is_monospace() => "\\ldots{}".into(),
        _ if font.is_monospace() => {
            format!("\\makebox[{COLUMN_EMS}em]{{${}$}}", symbol(character).unwrap_or_default())
        }
        _ => format!("${}$", symbol(character).unwrap_or_default()),
    }
}

/// A character beyond ASCII, in math mode.
fn symbol(character: char) -> Option<String> {
    if let Some((_, name, _)) = SIGNS.iter().find(|(mark, ..)| mark.sign == character) {
        return Some(format!("\\mbox{{\\{name}}}"));
    }
    Some(match character {
        _ if character == Mark::UNEXPLORED.sign => "\\cdots".into(),
        '∞' => "\\infty".into(),
        '…' => "\\scriptscriptstyle.\\!.\\!.".into(),
        '≠' => "\\neq".into(),
        '←' => "\\leftarrow".into(),
        '′' | '’' => "{}^\\prime".into(),
        '–' | '—' => "-".into(),
        'ß' => "\\mbox{\\ss}".into(),
        _ => format!("\\mathtt{{{}}}", math_symbol(character)?),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn special_characters_are_set_by_number() {
        let expected = r"a{\ascii95}{\ascii37}{\ascii92}{\ascii125}Z\textsubscript{12}\makebox[0.525em]{$\mathtt{\ddot{o}}$}";
        assert_eq!(escape("a_%\\}Z₁₂ö", Font::Goal), expected);
    }
}
