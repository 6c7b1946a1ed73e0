//! An output stream, which knows its column for `format/2` and for starting a fresh line.

use std::io::{self, BufWriter, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    Full,
    Line,
    None,
}

enum Sink {
    Writer(BufWriter<Box<dyn Write + Send>>, Buffering),
    Memory(String),
}

pub struct Output {
    sink: Sink,
    pub column: usize,
}

/// The column that writing `text` at `column` ends in. Tab stops are eight apart.
pub fn column_after(column: usize, text: &str) -> usize {
    let (start, line) = text.rfind('\n').map_or((column, text), |end| (0, &text[end + 1..]));
    line.chars().fold(
        start,
        |column, character| if character == '\t' { (column | 7) + 1 } else { column + 1 },
    )
}

impl Output {
    pub fn new(writer: impl Write + Send + 'static, buffering: Buffering) -> Self {
        Self { sink: Sink::Writer(BufWriter::new(Box::new(writer)), buffering), column: 0 }
    }

    pub fn in_memory() -> Self {
        Self { sink: Sink::Memory(String::new()), column: 0 }
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.column = column_after(self.column, text);
        match &mut self.sink {
            Sink::Memory(collected) => collected.push_str(text),
            Sink::Writer(writer, buffering) => {
                writer.write_all(text.as_bytes())?;
                if *buffering == Buffering::None
                    || (*buffering == Buffering::Line && text.contains('\n'))
                {
                    writer.flush()?;
                }
            }
        }
        Ok(())
    }

    /// Ends the current line, unless it is empty.
    pub fn fresh_line(&mut self) -> io::Result<()> {
        if self.column == 0 { Ok(()) } else { self.write("\n") }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::Writer(writer, _) => writer.flush(),
            Sink::Memory(_) => Ok(()),
        }
    }

    /// Takes what a stream in memory has collected so far.
    pub fn take_text(&mut self) -> String {
        match &mut self.sink {
            Sink::Memory(collected) => std::mem::take(collected),
            Sink::Writer(..) => String::new(),
        }
    }
}
