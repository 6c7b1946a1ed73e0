//! `format/2`: text with `~` directives.
//!
//! A directive such as `~@` has to call the program, which a built-in cannot do. Formatting then
//! breaks off, and `library/system/formatting.pl` makes the call and has `$format` take it up again.

use std::str::Chars;
use std::vec;

use super::arguments::{GoalArguments, TermArguments};
use super::format_columns::Page;
use super::format_predicates::FormatPredicate;
use super::options::OptionTerms;
use super::stream_access::StreamAccess;
use super::streams::{sink_argument, unify_sink};
use super::text::TextTerms;
use super::write::{BARE, PLAIN, QUOTED, TermText};
use super::{format_number, table};
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::store::{Atom, Cell, Domain, Fault, Functor, Limit, Object, Outcome, Store};
use crate::stream::StreamId;
use crate::term::{Integer, Number};

table! {
    Control "format(:Template)" "Writes Template, which takes no arguments." => |m, [template]| {
        let (template, module) = m.qualified_argument(template);
        format(m, None, template, (Cell::NIL, module))
    };
    Control "format(+Template, :Arguments)" "Writes Template, with each ~ directive filled in from Arguments." => |m, [template, arguments]| {
        format(m, None, template, m.qualified_argument(arguments))
    };
    Control "format(+Sink, +Template, :Arguments)" "As format/2, to a stream, atom(A), string(S), codes(Cs) or chars(Cs)." => |m, [sink, template, arguments]| {
        format(m, Some(sink), template, m.qualified_argument(arguments))
    };
    Control "$format(+Stream, ?Position, +Stop, +Held, +Template, +Arguments, +Text)" "Goes on formatting after a call that wrote Text." => resume;
}

/// What is left of a template and its arguments.
struct Rest<'t> {
    template: Chars<'t>,
    arguments: vec::IntoIter<Cell>,
    /// Where `~@` calls its goal.
    module: Module,
}

/// `~`, perhaps a count, perhaps a colon, and a letter.
#[derive(Clone, Copy)]
struct Directive {
    count: Option<usize>,
    has_colon: bool,
    letter: char,
}

impl<'t> Rest<'t> {
    /// A lone argument need not be in a list.
    fn new(m: &Machine, template: &'t str, (arguments, module): (Cell, Module)) -> Self {
        let arguments = m.state.store.list(arguments).unwrap_or_else(|_| vec![arguments]);
        Self { template: template.chars(), arguments: arguments.into_iter(), module }
    }

    fn argument(&mut self) -> Result<Cell, Fault> {
        self.arguments.next().ok_or(Fault::Format("not enough arguments"))
    }

    /// The characters up to the first one that is not `wanted`.
    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let text = self.template.as_str();
        let (taken, rest) = text.split_at(text.find(|it| !wanted(it)).unwrap_or(text.len()));
        self.template = rest.chars();
        taken
    }

    fn character(&mut self) -> Result<char, Fault> {
        self.template.next().ok_or(Fault::Format("the template ends in the middle of a directive"))
    }

    /// Reads on from a `~`. A count is digits, `*` for an argument, or `` ` `` and a character.
    fn directive(&mut self, m: &Machine) -> Outcome<Directive> {
        let digits = self.take_while(|it| it.is_ascii_digit());
        let (count, next) = match self.character()? {
            next if !digits.is_empty() => (Some(digits.parse().unwrap_or(usize::MAX)), next),
            '*' => {
                let count = m.state.store.count_argument(self.argument()?);
                let wrong = Fault::Format("no or negative integer for `*' argument");
                (Some(count.map_err(|_| wrong)?), self.character()?)
            }
            '`' => (Some(self.character()? as usize), self.character()?),
            next => (None, next),
        };
        let has_colon = next == ':';
        Ok(Directive { count, has_colon, letter: if has_colon { self.character()? } else { next } })
    }

    /// The two as terms, for Prolog to hand back.
    fn into_terms(self, m: &mut Machine) -> [Cell; 2] {
        let arguments = m.state.store.new_list(self.arguments.as_slice());
        let arguments = m.state.store.build_named(":", &[self.module.0.into(), arguments]);
        [m.state.store.new_string(self.template.as_str()), arguments]
    }
}

fn format(
    m: &mut Machine,
    sink: Option<Cell>,
    template: Cell,
    arguments: (Cell, Module),
) -> Outcome<Pc> {
    let template = m.state.store.text_argument(template)?;
    let mut rest = Rest::new(m, &template, arguments);
    let Some(sink) = sink.filter(|&it| sink_argument(&m.state.store, it).is_some()) else {
        let stream = m.sink(sink)?;
        let page = page_of(m, stream)?;
        return send(m, stream, page, rest);
    };
    let mut page = Page::at(0);
    if fill(m, &mut page, &mut rest)?.is_none() {
        return unify_sink(m, sink, page.text()).and_then(|()| m.proceed());
    }
    let [template, arguments] = Rest::new(m, &template, arguments).into_terms(m);
    hand_over(m, "$format_to_sink", &[sink, template, arguments])
}

fn page_of(m: &mut Machine, stream: StreamId) -> Outcome<Page> {
    m.write_to(stream, |output| Ok(output.column())).map(Page::at)
}

fn hand_over(m: &mut Machine, name: &str, arguments: &[Cell]) -> Outcome<Pc> {
    let name = m.state.store.atoms.intern(name);
    m.execute(Module::SYSTEM, Functor::new(name, arguments.len()), arguments)
}

/// Formats to a stream. The text before an error or a call is written first.
fn send(m: &mut Machine, stream: StreamId, mut page: Page, mut rest: Rest<'_>) -> Outcome<Pc> {
    let outcome = fill(m, &mut page, &mut rest);
    m.print(stream, if matches!(outcome, Ok(None)) { page.text() } else { page.settled() })?;
    let Some(goal) = outcome? else { return m.proceed() };
    let held = |(fill, text)| [Cell::count(fill as usize), m.state.store.new_string(text)];
    let held: Vec<Cell> = page.held().flat_map(held).collect();
    let is_direct = held.is_empty() && page_of(m, stream)?.position == page.position;
    let position =
        if is_direct { m.state.store.heap.new_var() } else { Cell::count(page.position) };
    let (stream, held) = (m.state.store.stream_term(stream), m.state.store.new_list(&held));
    let (stop, [template, arguments]) = (Cell::count(page.last_stop), rest.into_terms(m));
    let resume =
        m.state.store.build_named("$format", &[stream, position, stop, held, template, arguments]);
    if is_direct {
        hand_over(m, "$format_direct", &[goal, stream, resume])
    } else {
        hand_over(m, "$format_captured", &[goal, resume])
    }
}

/// `\+ \+ Goal`.
fn without_bindings(m: &mut Machine, goal: Cell) -> Cell {
    let negated = m.state.store.build(Atom::NOT, &[goal]);
    m.state.store.build(Atom::NOT, &[negated])
}

/// `held` lists the text that was held back, with the code of each fill in its place. `position` is
/// unbound if the call wrote straight to the stream.
fn resume(
    m: &mut Machine,
    [stream, position, stop, held, template, arguments, written]: [Cell; 7],
) -> Outcome<Pc> {
    let stream = m.sink(Some(stream))?;
    let mut page = page_of(m, stream)?;
    for piece in m.state.store.list(held)? {
        match m.state.store.string(piece) {
            Some(text) => page.push(text),
            None => page.push_fill(m.state.store.code_argument(piece)?),
        }
    }
    let place = |store: &Store, term| store.count_argument(term).map(|it| it.min(store.limit));
    page.position = m.state.store.optional(position, place)?.unwrap_or(page.position);
    page.last_stop = place(&m.state.store, stop)?;
    page.push(&m.state.store.text_argument(written)?);
    let template = m.state.store.text_argument(template)?;
    send(m, stream, page, Rest::new(m, &template, m.qualified_argument(arguments)))
}

/// Fills the page to the end of the template, or up to a goal that has to be called.
fn fill(m: &mut Machine, page: &mut Page, rest: &mut Rest<'_>) -> Outcome<Option<Cell>> {
    let has_own_directives = FormatPredicate::are_defined(m);
    loop {
        page.push_literal(rest.take_while(|it| it != '~'));
        if rest.template.next().is_none() {
            let is_done = rest.arguments.len() == 0;
            return if is_done {
                Ok(None)
            } else {
                Err(Fault::Format("too many arguments").into())
            };
        }
        let directive = rest.directive(m)?;
        if has_own_directives && let Some(predicate) = FormatPredicate::of(m, directive.letter) {
            return predicate.goal(m, directive.count, |_| rest.argument()).map(Some);
        }
        match directive.letter {
            '@' => {
                let goal = [rest.module.0.into(), rest.argument()?];
                let goal = m.state.store.build(Atom::COLON, &goal);
                return Ok(Some(without_bindings(m, goal)));
            }
            'p' if m.has_portray() => {
                let goal = m.state.store.build_named("print", &[rest.argument()?]);
                return Ok(Some(without_bindings(m, goal)));
            }
            'W' => match [rest.argument()?, rest.argument()?] {
                parts @ [_, options] if may_portray(m, options) => {
                    let goal = m.state.store.build_named("write_term", &parts);
                    return Ok(Some(without_bindings(m, goal)));
                }
                [term, options] => page.push(&m.term_text_with(term, BARE, options)?),
            },
            'w' => page.push(&m.term_text(rest.argument()?, PLAIN)?),
            'q' | 'p' => page.push(&m.term_text(rest.argument()?, QUOTED)?),
            'k' => page.push(&m.canonical_text(rest.argument()?)?),
            'i' => drop(rest.argument()?),
            'a' | 's' | 'c' => text(m, page, directive, rest.argument()?)?,
            'd' | 'D' | 'I' | 'r' | 'R' => integer(m, page, directive, rest.argument()?)?,
            'f' | 'e' | 'E' | 'g' | 'G' => float(m, page, directive, rest.argument()?)?,
            _ => layout(m, page, directive)?,
        }
        m.state.store.check_room(page.text().len())?;
    }
}

/// Whether there is an option such as `portray(true)` or `portray_goal(G)`.
fn may_portray(m: &Machine, options: Cell) -> bool {
    let options = m.state.store.list(options).unwrap_or_default().into_iter();
    options
        .filter_map(|option| m.state.store.setting_argument(option, Domain::WriteOption).ok())
        .any(|setting| setting.name(&m.state.store).starts_with("portray"))
}

/// Passes on a number of characters that are yet to be made, if the page has room for them.
fn affordable(m: &Machine, page: &Page, characters: usize) -> Outcome<usize> {
    // A character takes up to 4 bytes, and is copied on its way out.
    m.state.store.check_room(characters.saturating_mul(8).saturating_add(page.text().len()))?;
    Ok(characters)
}

fn text(m: &Machine, page: &mut Page, directive: Directive, argument: Cell) -> Outcome {
    let Directive { count, letter, .. } = directive;
    let unsuitable = |_| Fault::FormatArgument(letter, argument);
    match letter {
        'a' => page.push(&m.state.store.atomic_argument(argument).map_err(unsuitable)?),
        's' => {
            let text = m.state.store.text_argument(argument).map_err(unsuitable)?;
            let end = count.and_then(|count| text.char_indices().nth(count));
            page.push(&text[..end.map_or(text.len(), |(end, _)| end)]);
        }
        _ => {
            let code = m.state.store.count_argument(argument).map_err(unsuitable)?;
            page.push_repeated(character(code)?, affordable(m, page, count.unwrap_or(1))?);
        }
    }
    Ok(())
}

fn character(code: usize) -> Result<char, Fault> {
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.ok_or(Fault::Representation(Limit::CharacterCode))
}

fn integer(m: &mut Machine, page: &mut Page, directive: Directive, argument: Cell) -> Outcome {
    let Directive { count, has_colon, letter } = directive;
    let Number::Integer(value) = m.state.evaluator.evaluate(&mut m.state.store, argument)? else {
        return Err(Fault::FormatArgument(letter, argument).into());
    };
    page.push(&match letter {
        'I' => format_number::in_groups(&value, count.unwrap_or(3), '_'),
        'r' => in_radix(m, value, count)?,
        'R' => in_radix(m, value, count)?.to_uppercase(),
        _ => {
            let separator = (letter == 'D').then_some(if has_colon { '_' } else { ',' });
            format_number::with_point(&value, affordable(m, page, count.unwrap_or(0))?, separator)
        }
    });
    Ok(())
}

fn in_radix(m: &mut Machine, value: Integer, radix: Option<usize>) -> Outcome<String> {
    match radix.unwrap_or(8) {
        radix @ 2..=36 => Ok(value.into_big().in_radix(radix as _).to_string()),
        radix => {
            let radix = m.state.store.new_int(radix.try_into().unwrap_or(i64::MAX));
            Err(Fault::Domain(Domain::Radix, radix).into())
        }
    }
}

fn float(m: &mut Machine, page: &mut Page, directive: Directive, argument: Cell) -> Outcome {
    let number = m.state.evaluator.evaluate(&mut m.state.store, argument)?;
    let digits = affordable(m, page, directive.count.unwrap_or(6))?;
    let notation = match directive.letter {
        'f' => format_number::Notation::Fixed,
        'e' | 'E' => format_number::Notation::Scientific,
        _ => format_number::Notation::General,
    };
    let mut text = notation.text(&number, digits, m.state.evaluator.floats.rounding);
    if directive.letter.is_ascii_uppercase() {
        text.make_ascii_uppercase();
    }
    page.push(&text);
    Ok(())
}

/// The directives that take no argument.
fn layout(m: &mut Machine, page: &mut Page, directive: Directive) -> Outcome {
    let Directive { count, has_colon, letter } = directive;
    match letter {
        '~' => page.push("~"),
        'n' | 'N' => {
            let done = usize::from(letter == 'N' && page.position == 0);
            page.push_repeated('\n', affordable(m, page, count.unwrap_or(1).saturating_sub(done))?);
        }
        't' => page.push_fill(count.map_or(Ok(' '), character)?),
        '|' | '+' => {
            let stop = match letter {
                '|' => count.unwrap_or(page.position),
                _ => page.last_stop.saturating_add(count.unwrap_or(8)),
            };
            if has_colon && page.position > stop {
                page.wrap();
            }
            affordable(m, page, stop.saturating_sub(page.position))?;
            page.stop_at(stop);
        }
        _ => {
            let letter = m.state.store.new_character(letter);
            return Err(Fault::Existence(Object::FormatCharacter, letter).into());
        }
    }
    Ok(())
}
