//! Built-ins that read and write files, and draw.

use std::collections::BTreeSet;
use std::path::Path;

use pappus_api::support::write_whole;
use pappus_api::{Contents, Error, LoadOptions, Result, Selector};

use super::prelude::*;
use super::{Variant, pictures};
use crate::render;
use crate::session::Bindings;

const SELECTOR: Type = Either(&[Text, Count]);

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "load",
        usage: "load(\"file\", id = \"...\", layer = \"...\", hidden = false, flatten = false, \
                columns = [\"x\", \"y\"], sheet = \"...\", decimal = \".\")",
        summary: "The outlines of an SVG or DXF drawing as one shape, or the rows of a table as \
                  a list of points. id picks an SVG element, and layer a DXF layer. hidden also \
                  reads what is not shown, and flatten drops z. columns and sheet take names, or \
                  numbers counted from 1; decimal is a table's decimal mark. All that is skipped \
                  is named in a warning.",
        examples: &[
            "distance((0, 0), load(\"examples/data/bracket.dxf\")).value",
            "polyline(load(\"examples/data/profile.csv\"))",
        ],
        parameters: &[
            required("file", Type::File),
            option("id", Text),
            option("layer", Text),
            flag("hidden"),
            flag("flatten"),
            option("columns", List(&SELECTOR)),
            option("sheet", SELECTOR),
            option("decimal", Choice(&[".", ","])),
        ],
        result: Either(&[Type::Shape, List(&POINT)]),
        variants: &[],
        effect: Effect::Reads,
        rust: Some("load"),
        run: load,
    },
    Builtin {
        name: "plot",
        usage: "plot(A, ..., file = \"out.svg\", title = \"\", labels = [...], \
                view = [a..b, c..d], y_axis = \"up\", svg = false)",
        summary: "A picture of shapes and results, in an SVG or PNG file. Without a file the \
                  result is the picture as text for a terminal, or as an SVG document if svg is \
                  true. labels name the shapes, and view gives the ranges of x and y. y runs \
                  down if a shape was loaded from SVG, unless y_axis says otherwise.",
        examples: &["plot(y^2 = x^3 - x, (2, 0), distance(y^2 = x^3 - x, (2, 0)))"],
        parameters: &[
            required("item", Type::Any),
            rest("more", Type::Any),
            option("file", Type::File),
            option("title", Text).or("\"\""),
            option("labels", OneOrMore(&Text)),
            option("view", List(&Type::Range)),
            option("y_axis", Choice(&["up", "down"])),
            flag("svg"),
        ],
        result: Text,
        variants: &[Variant { option: "file", value: None, result: Type::Nothing }],
        effect: Effect::WritesWith("file"),
        rust: Some("Plot"),
        run: pictures::plot,
    },
    Builtin {
        name: "save",
        usage: "save(\"work.pap\")",
        summary: "Writes a script that gives all names their present values. `pappus -i \
                  work.pap` goes on from there.",
        examples: &["r := sqrt(2); save(\"work.pap\")"],
        parameters: &[required("file", Type::File)],
        result: Type::Nothing,
        variants: &[],
        effect: Effect::Writes,
        rust: None,
        run: |call| {
            let file = call.get(0, Value::to_text)?;
            call.work(|| {
                write_whole(Path::new(&file), script(call.scope.bindings)?.as_bytes())?;
                Ok(Value::Nothing)
            })
        },
    },
];

fn selector(value: &Value) -> Result<Selector> {
    match value {
        Value::Text(name) => Ok(Selector::Name(name.to_string())),
        _ if value.is_number() => value.to_index().map(Selector::Number),
        _ => Err(value.mismatch("a name in double quotes, or a number counted from 1")),
    }
}

fn load(call: &Call) -> Outcome<Value> {
    let mut options = LoadOptions::default();
    options.id = call.option("id", Value::to_text)?;
    options.layer = call.option("layer", Value::to_text)?;
    options.hidden = call.flag("hidden")?;
    options.flatten = call.flag("flatten")?;
    options.columns = call.option("columns", |list| list.to_list(selector))?;
    options.sheet = call.option("sheet", selector)?;
    options.decimal = call.choice("decimal")?.and_then(|mark| mark.chars().next());
    let (contents, warnings) = call.get(0, |file| pappus_api::load(file.to_text()?, &options))?;
    call.scope.effects.borrow_mut().warnings.extend(warnings);
    match contents {
        Contents::Drawing(shape) => Ok(shape.into()),
        Contents::Points(points) => Ok(Value::list(points.into_iter().map(Value::point))),
        _ => Err(Error::internal()).at(&call.span),
    }
}

/// A name that is also a variable in some value must not be bound before that value is read, so
/// such names go last.
fn script(bindings: &Bindings) -> Result<String> {
    let literal = |(name, value): (&String, &Value)| {
        render::literal(value)
            .map_err(|error| Error::new(error.kind(), format!("`{name}`: {error}")))
    };
    let literals = bindings.iter().map(literal).collect::<Result<Vec<String>>>()?;
    let words: BTreeSet<&str> = literals
        .iter()
        .flat_map(|literal| literal.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .collect();
    let (late, early): (Vec<_>, Vec<_>) =
        bindings.keys().zip(&literals).partition(|(name, _)| words.contains(name.as_str()));
    let mut script = String::from("# Pappus session, format 1\n");
    script.extend(early.iter().map(|(name, literal)| format!("{name} := {literal}\n")));
    if !late.is_empty() {
        let list = (1..)
            .map(|index| format!("saved{index}"))
            .find(|name| !bindings.contains_key(name) && !words.contains(name.as_str()))
            .unwrap_or_default();
        script += &format!(
            "{list} := [{}]\n",
            late.iter().map(|(_, literal)| literal.as_str()).collect::<Vec<_>>().join(", ")
        );
        script.extend(
            late.iter()
                .enumerate()
                .map(|(index, (name, _))| format!("{name} := {list}[{index}]\n")),
        );
        script += &format!("{list} := {list}\n");
    }
    Ok(script)
}
