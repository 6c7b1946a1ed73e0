//! What lasts from one request to the next: the machine, its settings and its files.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;

use serde_json::Value;

use super::bridge::{self, Channel};
use super::host::{WebHost, key_for_tracer};
use super::reply::{self, Failure};
use super::request::{Request, count};
use crate::api::{Limits, Machine};
use crate::engine;
use crate::explain::set_controller;
use crate::host::{Files, Host, MemoryHost};
use crate::setup::{DEFAULT_STACK_LIMIT, new_machine_on};
use crate::store::{OccursCheck, Store};
use crate::stream::{Buffering, Input};
use crate::syntax::{Dialect, Encoding, declared_encoding};

/// A load keeps so many errors and as many warnings, though a directive may report without end.
const MOST_MESSAGES: usize = 1000;

/// Nothing can stop one operation on integers. At this size a product takes about a second.
const MOST_BITS: usize = 1 << 25;

const MARK: char = '\u{feff}';

pub struct Session {
    pub machine: Machine,
    pub settings: Settings,
}

/// What each new machine is made from.
#[derive(Clone)]
pub struct Settings {
    host: MemoryHost,
    occurs_check: OccursCheck,
    dialect: Dialect,
    memory_limit: Option<usize>,
    pub limits: Limits,
    /// Whether JavaScript has `onMessage`, and whether it has `onInput`.
    takes_messages: bool,
    pub gives_input: bool,
}

impl Settings {
    fn change(&mut self, request: &mut Request) -> Result<(), Failure> {
        let occurs_check =
            request.optional("occursCheck", "true, false or \"error\"", |it| match it {
                Value::Bool(is_on) => {
                    Some(if is_on { OccursCheck::True } else { OccursCheck::False })
                }
                _ => (it == "error").then_some(OccursCheck::Error),
            })?;
        let dialect =
            request.choice("dialect", &[("default", Dialect::Default), ("iso", Dialect::Iso)])?;
        let memory_limit =
            request.optional("memoryLimit", "a number of bytes from 1 MB to 512 MB", |it| {
                count(it).filter(|it| Store::LIMITS.contains(it))
            })?;
        self.occurs_check = occurs_check.unwrap_or(self.occurs_check);
        self.dialect = dialect.unwrap_or(self.dialect);
        self.memory_limit = memory_limit.or(self.memory_limit);
        Ok(())
    }

    /// An engine with no program, whose messages go to its error stream.
    pub fn engine(&self) -> Box<engine::Machine> {
        let memory_limit = self.memory_limit.unwrap_or(DEFAULT_STACK_LIMIT);
        let mut engine =
            new_machine_on(Arc::new(WebHost(self.host.clone())), self.dialect, memory_limit);
        engine.state.store.occurs_check = self.occurs_check;
        // Without a limit of the caller's, a program may raise it and catch its error, as at the prompt.
        engine.state.memory.is_limit_final = self.memory_limit.is_some();
        engine.state.evaluator.max_bits = MOST_BITS.min(memory_limit);
        engine.host.messages.most_collected = Some(MOST_MESSAGES);
        // The bridge holds output back, and keeps the two streams in order.
        engine.host.streams.user_output.buffering = Buffering::None;
        engine
    }

    /// A machine on such an engine, with no input.
    pub fn machine(&self) -> Machine {
        let mut engine = self.engine();
        engine.host.streams.user_input = Input::standard(io::empty());
        Machine { limits: self.limits, host: Arc::clone(&engine.host.outside), engine }
    }

    /// The machine that JavaScript converses with.
    fn main_machine(&self) -> Machine {
        let mut machine = self.machine();
        let engine = &mut *machine.engine;
        if self.takes_messages {
            engine.host.messages.listener =
                Some(|it| bridge::send(Channel::Message, &reply::diagnostic(it).to_string()));
        }
        if self.gives_input {
            let input = &mut engine.host.streams.user_input;
            *input = Input::of_host(&*engine.host.outside);
            (input.is_echoed, input.expects_mark) = (true, false);
            set_controller(engine, key_for_tracer);
        }
        machine
    }

    pub fn files(&self) -> Arc<dyn Files> {
        self.host.files().expect("a host in memory has files")
    }

    pub fn write_file(&self, path: &str, text: &str) -> Result<(), Failure> {
        // A byte-order mark overrules a directive that names the encoding which the text once had.
        let is_misnamed = !text.is_ascii()
            && declared_encoding(text.as_bytes()).is_some_and(|it| it != Encoding::Utf8);
        let text =
            if is_misnamed && !text.starts_with(MARK) { &format!("{MARK}{text}") } else { text };
        self.host.write_file(path, text).map_err(|error| Failure::io("write", path, &error))
    }
}

impl Session {
    pub fn start(mut request: Request) -> Result<Self, Failure> {
        let mut settings = Settings {
            host: MemoryHost::with_clock(bridge::now),
            occurs_check: OccursCheck::default(),
            dialect: Dialect::default(),
            memory_limit: None,
            limits: request.limits(Limits::default())?,
            takes_messages: request.flag("takesMessages")? == Some(true),
            gives_input: request.flag("givesInput")? == Some(true),
        };
        settings.change(&mut request)?;
        request.end()?;
        Ok(Self { machine: settings.main_machine(), settings })
    }

    pub fn reset(&mut self, mut request: Request) -> Result<Value, Failure> {
        let mut settings = self.settings.clone();
        settings.change(&mut request)?;
        request.end()?;
        // The root cannot be removed.
        settings.files().set_working_folder(Path::new("/")).ok();
        *self = Self { machine: settings.main_machine(), settings };
        Ok(Value::Null)
    }

    /// Readies the machine for a call that runs goals, under the limits that `request` has.
    pub fn begin(&mut self, request: &mut Request) -> Result<(), Failure> {
        self.machine.limits = request.limits(self.settings.limits)?;
        let messages = &mut self.machine.engine.host.messages;
        (messages.errors, messages.warnings) = (0, 0);
        self.start_line();
        Ok(())
    }

    /// Someone who is asked for input has a screen, where a query or an answer ends a line.
    pub fn start_line(&mut self) {
        if self.settings.gives_input {
            let streams = &mut self.machine.engine.host.streams;
            streams.user_output.properties.position.column = 0;
            streams.user_input.skip_blank_rest();
        }
    }

    pub fn write_file(&self, mut request: Request) -> Result<Value, Failure> {
        self.settings.write_file(&request.text("path")?, &request.text("text")?)?;
        Ok(Value::Null)
    }

    pub fn read_file(&self, mut request: Request) -> Result<Value, Failure> {
        let path = request.text("path")?;
        let text = self.settings.host.read_file(&path).and_then(|bytes| {
            String::from_utf8(bytes)
                .or(Err(io::Error::new(ErrorKind::InvalidData, "it is not UTF-8")))
        });
        text.map(|it| it.trim_start_matches(MARK).into())
            .map_err(|error| Failure::io("read", &path, &error))
    }

    pub fn remove_file(&self, mut request: Request) -> Result<Value, Failure> {
        let path = request.text("path")?;
        let removed = self.settings.files().remove_file(Path::new(&path));
        removed.map(|()| Value::Null).map_err(|error| Failure::io("remove", &path, &error))
    }
}
