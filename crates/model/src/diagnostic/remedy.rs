//! What a user can set to settle a diagnostic.

use std::fmt;

use serde::Serialize;

/// An option that a diagnostic mentions, and the value to give it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Remedy {
    /// The option's name, such as `unit` or `stock-column`.
    pub option: String,
    /// For an option that takes pairs, the first of the pair, such as the field `quantity`.
    pub key: Option<String>,
    /// The value, such as `cm` or a column's header.
    pub value: Option<String>,
    /// Whether the user has yet to choose the value, so that no tool can apply this as it is.
    pub is_example: bool,
}

impl Remedy {
    /// Give the `option` this `value`.
    pub fn set(option: impl Into<String>, value: impl fmt::Display) -> Self {
        Self { value: Some(value.to_string()), is_example: false, ..Self::mention(option) }
    }

    /// The `option`, without a value.
    pub fn mention(option: impl Into<String>) -> Self {
        Self { option: option.into(), key: None, value: None, is_example: true }
    }

    /// The same value, given for `key`.
    #[must_use]
    pub fn keyed(self, key: impl fmt::Display) -> Self {
        Self { key: Some(key.to_string()), ..self }
    }

    /// The same value, as a mere example.
    #[must_use]
    pub fn example(self) -> Self {
        Self { is_example: true, ..self }
    }

    /// The whole text that the option takes, such as `quantity=Cartons`.
    pub fn text(&self) -> String {
        let value = self.value.as_deref().unwrap_or_default();
        self.key.as_ref().map_or(value.into(), |key| format!("{key}={value}"))
    }
}

/// Writes the command's flag, with its value in quotation marks where a shell may need them.
impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (option, text) = (&self.option, self.text());
        let signs = if self.key.is_some() { "=_" } else { "_-.,/%" };
        match text.chars().all(|c| c.is_alphanumeric() || signs.contains(c)) {
            _ if self.value.is_none() => write!(f, "--{option}"),
            true => write!(f, "--{option} {text}"),
            false => write!(f, "--{option} '{}'", text.replace('\'', r"'\''")),
        }
    }
}
