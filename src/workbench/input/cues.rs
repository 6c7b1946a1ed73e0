//! The words and arrows that students write around their equations, and what each tells.

use super::piece::Piece;
use super::scan::Kind;
use crate::workbench::{Rule, Rules};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    /// With the notation, if only one has this name for the rule.
    Rule(Rule, Option<Rules>),
    /// The rules are used more than once, as in "Decompose twice".
    Repeated,
    Arrow,
    Failure,
    /// What follows is the answer, as after "mgu".
    Conclusion,
}

/// How the names of the rules begin, in lower case, besides those of the notations.
const STEMS: &[(Rule, &str)] = &[
    (Rule::Delete, "delet remov eras trivial"),
    (Rule::Decompose, "decomp reduc peel"),
    (Rule::Clash, "clash conflict mismatch"),
    (Rule::Orient, "orient reorient swap switch flip"),
    (Rule::Eliminate, "elim varelim substitute substituting replac bind coalesc"),
    (Rule::OccursCheck, "occur cycl"),
];
const FAILURES: &str = "⊥ ↯ fail fails failure failed false no none unsolvable ununifiable";
const CONCLUSIONS: &str = "mgu mgus unifier unifiers answer solution result σ θ sigma theta";
const ARROWS: &str = "⇒ ⟹ ⟶ ⇝ ↝ ⤳ ⇛ ⊢ ↓ ⇓ => -->";
/// A number after one of these names a rule.
const BEFORE_RULE_NUMBER: &str = "rule rules action actions by and then";
/// After one of these comes the equation or the reason, and no more rules.
const BEFORE_REASON: &str = "on to in for since because as using with";
const DENIALS: &str = "not no without passes passed ok";
const REPEATS: &str = "twice thrice times repeatedly ×";

/// Whether `word`, in any case, is among `words`.
pub fn is_among(word: &str, words: &str) -> bool {
    let word = word.to_lowercase();
    words.split(' ').any(|it| it == word)
}

pub fn is_failure(word: &str) -> bool {
    is_among(word, FAILURES)
}

pub fn is_conclusion(word: &str) -> bool {
    is_among(word, CONCLUSIONS)
}

pub fn begins_reason(word: &str) -> bool {
    is_among(word, BEFORE_REASON)
}

/// The rule that a word or a number names.
pub fn rule_named(word: &str) -> Option<Cue> {
    // `⇒_Dec` is how a subscript is typed.
    let word = word.trim_start_matches('_');
    let names = Rules::ALL.into_iter().flat_map(|rules| Rule::ALL.map(|rule| (rules, rule)));
    let mut exact = names.clone().filter(|&(rules, rule)| rules.name(rule) == word);
    if let Some((rules, rule)) = exact.next() {
        return Some(Cue::Rule(rule, exact.next().is_none().then_some(rules)));
    }
    // In lower case, Or is only English.
    let lower = Some(word.to_lowercase()).filter(|lower| lower != "or")?;
    let mut loose = names.filter(|&(rules, rule)| rules.name(rule).eq_ignore_ascii_case(word));
    let by_stem = || STEMS.iter().find(|(_, it)| it.split(' ').any(|stem| lower.starts_with(stem)));
    let rule = loose.next().map(|(_, rule)| rule).or_else(|| Some(by_stem()?.0))?;
    Some(Cue::Rule(rule, None))
}

/// How many tokens the arrow at `index` has, if there is one that only a step can be.
pub fn arrow_at(piece: Piece<'_>, index: usize) -> Option<usize> {
    let has_head = piece.text_at(index + 1) == ">" && piece.gap_before(index + 1).is_empty();
    match piece.text_at(index) {
        "==" | "~" if has_head => Some(2),
        text => is_among(text, ARROWS).then_some(1),
    }
}

/// What a remark tells. `is_function` knows the problem's symbols, whose arguments tell nothing.
/// A number may count the steps, so it names a rule only after `numbers_from` tokens.
pub fn cues(
    remark: Piece<'_>,
    numbers_from: usize,
    is_function: impl Fn(&str) -> bool,
) -> Vec<Cue> {
    let (mut found, mut index, mut is_in_reason, mut has_denial) = (Vec::new(), 0, false, false);
    while index < remark.len() {
        let (word, next) = (remark.text_at(index), remark.text_at(index + 1));
        let previous = remark.text_at(index.wrapping_sub(1));
        if next == "(" && remark.gap_before(index + 1).is_empty() && is_function(word) {
            index = remark.end_of_unit(index + 1);
            continue;
        }
        let is_denial = is_among(word, DENIALS);
        let denies_unifier = (is_denial || is_among(word, "non cannot"))
            && (1..=3).map(|ahead| remark.text_at(index + ahead).to_lowercase()).any(|it| {
                is_conclusion(&it)
                    || it.starts_with("unif")
                    || it.starts_with("solvab")
                    || it.starts_with("exist")
            });
        let is_number = word.starts_with(|first: char| first.is_ascii_digit());
        let is_count = is_number && (next == "×" || is_among(next, "times x") || previous == "×");
        let cue = if denies_unifier
            || (is_failure(word) && previous != "not" && !(is_denial && is_word(remark, index + 1)))
        {
            Some(Cue::Failure)
        } else if remark.kind_at(index) == Some(Kind::Arrow) && !is_in_reason && found.is_empty() {
            Some(Cue::Arrow)
        } else if word == "symbols" && found.contains(&Cue::Failure) {
            Some(Cue::Rule(Rule::Clash, None))
        } else if is_conclusion(word) {
            Some(Cue::Conclusion)
        } else if is_count || is_repeat(word) || (word == "*" && !found.is_empty()) {
            Some(Cue::Repeated)
        } else if is_number {
            let is_rule = index >= numbers_from
                && !is_in_reason
                && !is_word(remark, index.wrapping_sub(1))
                && !is_among(previous, "/ =")
                && !found.contains(&Cue::Conclusion);
            rule_named(word).filter(|_| is_rule || is_among(previous, BEFORE_RULE_NUMBER))
        } else {
            rule_named(word).filter(|&cue| !is_in_reason || fails(cue))
        };
        // "Eliminate the trivial equation" is Delete.
        if is_among(word, "trivial") && matches!(found.last(), Some(Cue::Rule(Rule::Eliminate, _)))
        {
            found.pop();
        }
        found.extend(cue);
        has_denial |= is_denial;
        is_in_reason |= begins_reason(word) || cue == Some(Cue::Failure) && denies_unifier;
        index += 1;
    }
    // "Eliminate, as X does not occur in t" names one rule.
    let goes_on = found.iter().any(|&cue| matches!(cue, Cue::Rule(..)) && !fails(cue));
    if (goes_on || has_denial) && !found.contains(&Cue::Failure) {
        found.retain(|&cue| !fails(cue));
    }
    // A reason may mention a symbol such as `clash`, after it has named the rule.
    let mut reasons = 0;
    found.retain(|&cue| {
        reasons += usize::from(fails(cue));
        reasons <= 1 || !fails(cue)
    });
    found
}

/// Whether the cue names a rule that fails.
pub fn fails(cue: Cue) -> bool {
    matches!(cue, Cue::Rule(rule, _) if rule.fails())
}

fn is_word(remark: Piece<'_>, index: usize) -> bool {
    remark.kind_at(index) == Some(Kind::Name)
}

/// As in "twice", "x2" and "2x".
fn is_repeat(word: &str) -> bool {
    let count = word.strip_prefix('x').or(word.strip_suffix('x'));
    is_among(word, REPEATS) || count.is_some_and(|count| count.parse::<u8>().is_ok())
}
