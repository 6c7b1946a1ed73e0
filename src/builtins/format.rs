//! `format/2`: text with `~` directives, and columns.

use std::iter::Peekable;
use std::str::Chars;
use std::vec;

use super::write::{BARE, PLAIN, QUOTED};
use super::{format_number, table};
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::store::{Atom, Cell, Fault, Functor, Object, Outcome};
use crate::stream::column_after;
use crate::term::{Integer, Number};

table! {
    Control "format(:Template)" "Writes Template, which takes no arguments." => |m, [template]| {
        let (template, module) = m.qualified_argument(template);
        start(m, None, template, Cell::NIL, module)
    };
    Control "format(+Template, :Arguments)" "Writes Template, with each ~ directive filled in from Arguments." => |m, [template, arguments]| {
        let (arguments, module) = m.qualified_argument(arguments);
        start(m, None, template, arguments, module)
    };
    Control "format(+Sink, +Template, :Arguments)" "As format/2, to a stream, atom(A), string(S), codes(Cs) or chars(Cs)." => |m, [sink, template, arguments]| {
        let (arguments, module) = m.qualified_argument(arguments);
        start(m, Some(sink), template, arguments, module)
    };
    Inline "$format(+Sink, +Template, +Arguments)" "As format/3, once ~p and ~@ have been run." => |m, [sink, template, arguments]| {
        format(m, Some(sink), &m.store.text_argument(template)?, m.store.list(arguments)?)
    };
}

/// The letter of the directive that takes each argument.
fn consumers(template: &str) -> impl Iterator<Item = char> {
    let mut rest = template.chars();
    let directives = std::iter::from_fn(move || {
        rest.find(|&character| character == '~')?;
        let mut starred = None;
        loop {
            match rest.next()? {
                '`' => drop(rest.next()),
                '*' => starred = Some('*'),
                '0'..='9' | ':' => {}
                letter => return Some((starred, letter)),
            }
        }
    });
    let taken = |letter| if letter == 'W' { 2 } else { usize::from(!"~nNt|+".contains(letter)) };
    directives.flat_map(move |(starred, letter)| {
        starred.into_iter().chain(std::iter::repeat_n(letter, taken(letter)))
    })
}

/// Formats at once, unless a directive must call the program first.
fn start(
    m: &mut Machine,
    sink: Option<Cell>,
    template: Cell,
    arguments: Cell,
    module: Module,
) -> Outcome<Pc> {
    let (text, arguments) = (
        m.store.text_argument(template)?,
        m.store.list(arguments).unwrap_or_else(|_| vec![arguments]),
    );
    if !consumers(&text).any(|letter| letter == '@' || ("pW".contains(letter) && m.has_portray())) {
        return format(m, sink, &text, arguments).and_then(|()| m.proceed());
    }
    let pair = |(argument, letter)| {
        let letter = m.store.new_character(letter);
        m.store.build(Atom::MINUS, &[letter, argument])
    };
    let pairs: Vec<Cell> = arguments
        .into_iter()
        .zip(consumers(&text).chain(std::iter::repeat('w')))
        .map(pair)
        .collect();
    let sink = sink.unwrap_or_else(|| m.store.stream_term(m.streams.current_output));
    let (pairs, name) = (m.store.new_list(&pairs), m.store.atoms.intern("$format_with_calls"));
    m.execute(Module::SYSTEM, Functor::new(name, 4), &[sink, template, module.0.into(), pairs])
}

fn format(m: &mut Machine, sink: Option<Cell>, template: &str, arguments: Vec<Cell>) -> Outcome {
    if let Some(sink) = sink.filter(|&it| m.store.sink_argument(it).is_some()) {
        let mut page = Page::at(0);
        fill(m, &mut page, template, arguments)?;
        return m.unify_sink(sink, &page.text);
    }
    let stream = m.sink(sink)?;
    let mut page = Page::at(m.write_to(stream, |output| Ok(output.column()))?);
    let outcome = fill(m, &mut page, template, arguments);
    m.print(stream, &page.text).and(outcome)
}

/// The text so far, and the column that is being laid out.
struct Page {
    text: String,
    /// Where the current column starts: in `text`, and on the line.
    start: usize,
    start_column: usize,
    /// The position on the line of the last column stop.
    last_stop: usize,
    /// Where in `text` the padding of the current column may go, and with which character.
    fills: Vec<(usize, char)>,
}

impl Page {
    fn at(column: usize) -> Self {
        Self {
            text: String::with_capacity(128),
            start: 0,
            start_column: column,
            last_stop: column,
            fills: Vec::new(),
        }
    }

    fn column(&self) -> usize {
        column_after(self.start_column, &self.text[self.start..])
    }

    /// Starts a new column if the text has gone on to a new line.
    fn follow_line_ends(&mut self) {
        if let Some(end) = self.text[self.start..].rfind('\n') {
            (self.start, self.start_column, self.last_stop) = (self.start + end + 1, 0, 0);
            self.fills.retain(|&(position, _)| position >= self.start);
        }
    }

    /// Pads the current column so that it ends at `stop`.
    fn stop_at(&mut self, stop: usize) {
        let padding = stop.saturating_sub(self.column());
        if self.fills.is_empty() {
            self.fills.push((self.text.len(), ' '));
        }
        let (share, mut extra) = (padding / self.fills.len(), padding % self.fills.len());
        while let Some((position, fill)) = self.fills.pop() {
            let width = share + usize::from(extra > 0);
            extra = extra.saturating_sub(1);
            self.text.insert_str(position, &fill.to_string().repeat(width));
        }
        self.start_column = self.column();
        (self.start, self.last_stop) = (self.text.len(), self.start_column);
    }
}

struct Arguments(vec::IntoIter<Cell>);

impl Arguments {
    fn next(&mut self) -> Result<Cell, Fault> {
        self.0.next().ok_or(Fault::Format("not enough arguments"))
    }
}

fn fill(m: &mut Machine, page: &mut Page, template: &str, arguments: Vec<Cell>) -> Outcome {
    let mut arguments = Arguments(arguments.into_iter());
    let mut rest = template.chars().peekable();
    while let Some(character) = rest.next() {
        if character != '~' {
            page.text.push(character);
            continue;
        }
        let count = count(m, &mut rest, &mut arguments)?;
        rest.next_if_eq(&':');
        let letter =
            rest.next().ok_or(Fault::Format("the template ends in the middle of a directive"))?;
        directive(m, page, letter, count, &mut arguments)?;
    }
    if arguments.0.len() > 0 { Err(Fault::Format("too many arguments").into()) } else { Ok(()) }
}

/// The number between the `~` and the letter: digits, `*` for an argument, or `` ` `` and a character.
fn count(
    m: &Machine,
    rest: &mut Peekable<Chars<'_>>,
    arguments: &mut Arguments,
) -> Outcome<Option<usize>> {
    let count = match rest.next_if(|next| matches!(next, '*' | '`')) {
        Some('*') => Some(m.store.count_argument(arguments.next()?)?),
        Some(_) => return Ok(rest.next().map(|character| character as usize)),
        None => std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)?.to_digit(10))
            .map(|digit| digit as usize)
            .reduce(|number, digit| number.saturating_mul(10).saturating_add(digit)),
    };
    m.store.check_room(count.unwrap_or(0).saturating_mul(16))?;
    Ok(count)
}

fn directive(
    m: &mut Machine,
    page: &mut Page,
    letter: char,
    count: Option<usize>,
    arguments: &mut Arguments,
) -> Outcome {
    let text = match letter {
        'W' => m.term_text_with(arguments.next()?, BARE, arguments.next()?)?,
        'I' => format_number::in_groups(
            &integer(m, arguments.next()?)?,
            count.unwrap_or(3).max(1),
            '_',
        ),
        'w' | '@' => m.term_text(arguments.next()?, PLAIN)?,
        'q' | 'p' => m.term_text(arguments.next()?, QUOTED)?,
        'k' => m.canonical_text(arguments.next()?)?,
        'a' => m.store.atomic_argument(arguments.next()?)?.into(),
        's' => m.store.text_argument(arguments.next()?)?.into(),
        'c' => m.store.code_argument(arguments.next()?)?.to_string().repeat(count.unwrap_or(1)),
        'd' | 'D' => format_number::decimal(
            &integer(m, arguments.next()?)?,
            count.unwrap_or(0),
            letter == 'D',
        ),
        'r' | 'R' => {
            let radix = count
                .filter(|radix| (2..=36).contains(radix))
                .ok_or(Fault::Format("~r needs a radix from 2 to 36"))?;
            let digits = integer(m, arguments.next()?)?.into_big().in_radix(radix as _).to_string();
            if letter == 'R' { digits.to_uppercase() } else { digits }
        }
        'f' | 'e' | 'g' => {
            let (number, digits) =
                (m.evaluator.evaluate(&mut m.store, arguments.next()?)?, count.unwrap_or(6));
            match letter {
                'f' => format_number::fixed(&number, digits),
                'e' => format_number::scientific(&number, digits),
                _ => format_number::general(&number, digits),
            }
        }
        'i' => arguments.next().map(|_| String::new())?,
        '~' => "~".into(),
        'n' => "\n".repeat(count.unwrap_or(1)),
        'N' => "\n".repeat(usize::from(page.column() > 0)),
        't' | '|' | '+' => {
            page.follow_line_ends();
            match letter {
                't' => page.fills.push((
                    page.text.len(),
                    count.and_then(|code| char::from_u32(code as u32)).unwrap_or(' '),
                )),
                '|' => page.stop_at(count.unwrap_or(page.column())),
                _ => page.stop_at(page.last_stop + count.unwrap_or(8)),
            }
            return Ok(());
        }
        _ => {
            return Err(
                Fault::Existence(Object::FormatCharacter, m.store.new_character(letter)).into()
            );
        }
    };
    page.text.push_str(&text);
    m.store.check_room(page.text.len())
}

fn integer(m: &mut Machine, expression: Cell) -> Outcome<Integer> {
    match m.evaluator.evaluate(&mut m.store, expression)? {
        Number::Integer(value) => Ok(value),
        Number::Float(_) => m.store.integer_argument(expression),
    }
}
