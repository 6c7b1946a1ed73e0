//! Reading the arguments of a request. Each is taken once, and any that is left is an error.

use std::time::Duration;

use serde_json::{Map, Value};

use super::reply::Failure;
use crate::api::Limits;

pub struct Request(Map<String, Value>);

type Read<T> = Result<T, Failure>;

impl Request {
    pub fn parse(bytes: &[u8]) -> Read<Self> {
        match serde_json::from_slice(bytes) {
            Ok(Value::Object(arguments)) => Ok(Self(arguments)),
            _ => Err(Failure::usage("an option is nested too deeply".into())),
        }
    }

    /// Says that an option is unknown, if one has not been taken.
    pub fn end(self) -> Read<()> {
        let unknown = |name| Err(Failure::usage(format!("this call has no option `{name}`")));
        self.0.keys().next().map_or(Ok(()), unknown)
    }

    /// An argument that may be left out. `expected` describes the values that `read` accepts.
    pub fn optional<T>(
        &mut self,
        name: &str,
        expected: &str,
        read: impl FnOnce(Value) -> Option<T>,
    ) -> Read<Option<T>> {
        let given = self.0.remove(name).filter(|it| !it.is_null());
        given.map(|it| read(it).ok_or_else(|| unfit(name, expected))).transpose()
    }

    pub fn required<T>(
        &mut self,
        name: &str,
        expected: &str,
        read: impl FnOnce(Value) -> Option<T>,
    ) -> Read<T> {
        self.optional(name, expected, read)?.ok_or_else(|| unfit(name, expected))
    }

    pub fn text(&mut self, name: &str) -> Read<String> {
        self.required(name, "a string", text)
    }

    pub fn texts(&mut self, name: &str) -> Read<Vec<String>> {
        self.required(name, "an array of strings", each(text))
    }

    pub fn flag(&mut self, name: &str) -> Read<Option<bool>> {
        self.optional(name, "true or false", |it| it.as_bool())
    }

    pub fn count<T: TryFrom<usize>>(&mut self, name: &str) -> Read<Option<T>> {
        self.optional(name, "a whole number above 0", |it| {
            count(it).filter(|&it| it > 0)?.try_into().ok()
        })
    }

    /// One of some values, by its word.
    pub fn choice<T: Copy>(&mut self, name: &str, choices: &[(&str, T)]) -> Read<Option<T>> {
        self.optional(name, &one_of(choices), |it| chosen(choices, &it))
    }

    /// The limits of one call, which are otherwise `usual`.
    pub fn limits(&mut self, usual: Limits) -> Read<Limits> {
        let time = self.limit("timeLimit")?.map(|it| Duration::try_from_secs_f64(it / 1e3).ok());
        let inferences =
            self.limit("inferenceLimit")?.map(|it| it.is_finite().then_some(it as u64));
        let mut limits = usual;
        (limits.time, limits.inferences) =
            (time.unwrap_or(usual.time), inferences.unwrap_or(usual.inferences));
        Ok(limits)
    }

    /// JSON has no infinity, so that comes as a word.
    fn limit(&mut self, name: &str) -> Read<Option<f64>> {
        self.optional(name, "a number above 0", |it| {
            if it == "Infinity" { Some(f64::INFINITY) } else { it.as_f64().filter(|&it| it > 0.0) }
        })
    }
}

pub fn unfit(name: &str, expected: &str) -> Failure {
    Failure::usage(format!("`{name}` must be {expected}"))
}

pub fn text(value: Value) -> Option<String> {
    if let Value::String(text) = value { Some(text) } else { None }
}

pub fn count(value: Value) -> Option<usize> {
    value.as_u64().map(|it| it.try_into().unwrap_or(usize::MAX))
}

/// Reads an array.
pub fn each<T>(read: impl FnMut(Value) -> Option<T>) -> impl FnOnce(Value) -> Option<Vec<T>> {
    |value| {
        if let Value::Array(items) = value { items.into_iter().map(read).collect() } else { None }
    }
}

pub fn chosen<T: Copy>(choices: &[(&str, T)], word: &Value) -> Option<T> {
    choices.iter().find(|(own, _)| word == own).map(|&(_, value)| value)
}

pub fn one_of<T>(choices: &[(&str, T)]) -> String {
    format!("one of {}", Vec::from_iter(choices.iter().map(|(word, _)| *word)).join(", "))
}
