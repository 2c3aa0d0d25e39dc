//! The texts of `help`.

use pappus_api::Error;

use super::prelude::*;
use super::{TOPICS, all, find};
use crate::Diagnostic;
use crate::diagnostic::did_you_mean;

const WIDTH: usize = 78;

/// The text of `help`.
pub(crate) fn overview() -> String {
    let mut text = String::from(
        "Type an expression; `:=` gives a name a value, and `ans` is the latest result.\n\n  \
         A := x^2 + 2y^2 = 1\n  distance(A, (3, 4))\n  ans.value\n\n\
         help(name) explains a function:\n",
    );
    for (topic, builtins) in TOPICS {
        for (row, line) in builtins.chunks(6).enumerate() {
            let names: Vec<&str> = line.iter().map(|builtin| builtin.name).collect();
            text += &format!("\n  {:20}{}", if row == 0 { topic } else { "" }, names.join(", "));
        }
    }
    text + "\n\nIn the REPL: `timing` switches timing, `digits 30` sets the digits, Ctrl-C stops a \
            computation, `quit` leaves."
}

pub(super) fn help(call: &Call) -> Outcome<Value> {
    let name = |name: &Value| name.to_text().or_else(|_| name.to_variable().map(String::from));
    let Some(name) = call.optional(0, name)? else { return Ok(overview().into()) };
    let Some(builtin) = find(&name) else {
        let unknown = Error::domain(format!("there is no function `{name}`"));
        let hint = did_you_mean(&name, all().map(|builtin| builtin.name));
        return Err(Diagnostic::new(unknown, &call.arguments[0].span).with_hint(hint));
    };
    let mut paragraphs = vec![builtin.usage.into(), wrapped(builtin.summary, 0)];
    let mut records = Vec::new();
    for result in builtin.results() {
        result.collect_records(&mut records);
    }
    if !records.is_empty() {
        paragraphs.push(wrapped(&format!("It gives {}.", builtin.describe_result()), 0));
        paragraphs.extend(records.into_iter().map(fields));
    }
    paragraphs.push(format!("Examples:\n  {}", builtin.examples.join("\n  ")));
    Ok(paragraphs.join("\n\n").into())
}

fn fields(record: &RecordType) -> String {
    let mut text = format!("{}:", record.name);
    for field in record.fields {
        let name = format!("\n  {:15}", field.name);
        text += &(name + &wrapped(&field.describe(), 17));
    }
    text
}

/// Breaks a text into lines that start at this column.
fn wrapped(text: &str, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if indent + line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines.join(&format!("\n{:indent$}", ""))
}
