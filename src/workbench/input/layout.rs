//! Cutting a student's work into lines, without its comments.

use logos::Logos;

use super::cues::is_among;
use super::piece::Piece;
use super::scan::Kind;

/// How the lines begin that `unify` prints only to explain its output.
const COMMENTARY: &[&str] = &[
    "Step  ",
    "The measure is",
    "It holds for the six",
    "This is no unifier of finite",
    "Written out it has",
    "Most general unifiers that",
    "Unifiers, none an instance",
    "To read braces",
    "Solutions (",
    "U is the unsolved part",
    "the variables of a multiequation occur",
    "No counter is 0",
    "… stands for",
];

/// Whether a whole line is a heading, or words with which `unify` explains its output.
fn is_commentary(line: &str) -> bool {
    let line = line.trim();
    let after = |starts: &[&str]| starts.iter().find_map(|start| line.strip_prefix(start));
    let is_row = |rest: &str| rest.trim_start().starts_with(|it: char| it.is_ascii_digit());
    after(&["# ", "##", "// "]).is_some_and(|rest| !rest.starts_with('='))
        || after(COMMENTARY).is_some_and(|rest| !is_row(rest) && !rest.contains('{'))
        || after(&["Exercise "])
            .is_some_and(|rest| !rest.contains(['=', '≈', '≐', '≡', '{', '/', ':']))
        || line.contains("is a symbol. To make it")
}

/// The text without its comments, and with `1:` for `1)`, so that its brackets balance.
pub fn without_comments(text: &str) -> String {
    let (mut kept, mut depth) = (String::new(), 0);
    for line in text.lines().map(|line| if is_commentary(line) { "" } else { line }) {
        let mut end = 0;
        for (index, (kind, range)) in Kind::lexer(line).spanned().enumerate() {
            let token = match (kind, &line[range.clone()]) {
                (_, "%") => break,
                (_, ")") if depth == 0 && matches!(index, 1 | 2) => ":",
                (kind, token) => {
                    depth += i64::from(kind == Ok(Kind::Open)) - i64::from(kind == Ok(Kind::Close));
                    token
                }
            };
            kept.extend([&line[end..range.start], token]);
            end = range.end;
        }
        kept.push('\n');
    }
    kept
}

/// The lines, where a line goes on inside brackets and after a comma.
pub fn lines(whole: Piece<'_>) -> Vec<Piece<'_>> {
    let ends_line = |&index: &usize| {
        let goes_on = whole.text_at(index.wrapping_sub(1)) == ",";
        whole.gap_before(index).contains('\n') && !goes_on
    };
    let ends = whole.units().map(|unit| unit.start).filter(ends_line).chain([whole.len()]);
    let line = |start: &mut usize, end| Some(whole.slice(std::mem::replace(start, end)..end));
    ends.scan(0, line).filter(|line| !line.is_empty()).collect()
}

pub fn number_at(piece: Piece<'_>, index: usize) -> Option<u64> {
    piece.text_at(index).parse().ok()
}

/// The place of the number that a line starts with, as in `2.`, `(2)`, `| 2 |` and `Step 2`.
pub fn leading_number(line: Piece<'_>) -> Option<usize> {
    let index = usize::from(is_among(line.text_at(0), "( [ | step"));
    number_at(line, index).map(|_| index)
}
