//! Declared types as Python's.

use pappus_lang::builtins::Type;

fn literal(choices: &[&str]) -> String {
    format!("Literal[\"{}\"]", choices.join("\", \""))
}

fn union(kinds: &[Type], annotation: fn(Type) -> String) -> String {
    let mut members: Vec<String> = kinds.iter().copied().map(annotation).collect();
    members.dedup();
    members.join(" | ")
}

/// What an argument may be; the aliases are in `python/pappus/_inputs.py`.
pub fn argument_type(kind: Type) -> String {
    match kind {
        Type::Any => "object".into(),
        Type::Truth => "bool".into(),
        Type::Text => "str".into(),
        Type::File => "FileLike".into(),
        Type::Choice(choices) => literal(choices),
        Type::Count => "int".into(),
        Type::Number => "NumberLike".into(),
        Type::Polynomial | Type::Expression | Type::Variable => "ExpressionLike".into(),
        Type::Point(_) => "PointLike".into(),
        Type::Range => "RangeLike".into(),
        Type::Shape | Type::Object | Type::Family => "ShapeLike".into(),
        Type::Constraint => "ConstraintLike".into(),
        Type::List(item) => format!("Items[{}]", argument_type(*item)),
        Type::OneOrMore(item) => format!("{0} | Items[{0}]", argument_type(*item)),
        Type::Either(kinds) => union(kinds, argument_type),
        Type::Nothing | Type::Float | Type::Record(_) => panic!("{kind} is only for results"),
    }
}

/// What a result or field is.
pub fn result_type(kind: Type) -> String {
    match kind {
        Type::Any | Type::Family => "Any".into(),
        Type::Nothing => "None".into(),
        Type::Truth => "bool".into(),
        Type::Text => "str".into(),
        Type::Choice(choices) => literal(choices),
        Type::Count => "int".into(),
        Type::Float => "float".into(),
        Type::Number => "Number".into(),
        // A constant is a number, wherever it comes from.
        Type::Polynomial => "Polynomial | Number".into(),
        Type::Expression => "Expression".into(),
        Type::Point(coordinate) => format!("tuple[{}, ...]", result_type(*coordinate)),
        Type::Shape | Type::Object => "Shape".into(),
        Type::Constraint => "Constraint".into(),
        Type::List(item) => format!("list[{}]", result_type(*item)),
        Type::Either(kinds) => union(kinds, result_type),
        Type::Record(record) => record.name.into(),
        Type::File | Type::Variable | Type::Range | Type::OneOrMore(_) => {
            panic!("{kind} is only for arguments")
        }
    }
}
