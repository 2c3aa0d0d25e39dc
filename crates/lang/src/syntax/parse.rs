//! Precedence climbing over the grammar's tokens.
//!
//! Whether `f(x)^2` is a call or a product depends on the table of built-ins, so the grammar cannot
//! settle it.

use std::borrow::Cow;
use std::iter::Peekable;
use std::ops::Range;

use pappus_api::support::budget;
use pappus_api::{Error, ErrorKind};
use pappus_grammar::{Grammar, Rule};
use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::{Pair, Pairs};

use super::statements::scan;
use super::terms::plain_terms;
use super::{Kind, MAX_NESTING, Node, Operator, Statement};
use crate::diagnostic::{At, Outcome};
use crate::{Diagnostic, builtins};

/// What an operator and its operand take as tokens and in the tree.
const BYTES_PER_MARK: f64 = 400.0;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Add { subtracts: bool },
    Multiply { divides: bool },
    Other(Operator),
}

fn token(text: &str) -> Token {
    match text {
        "+" | "＋" => Token::Add { subtracts: false },
        "-" | "−" | "–" | "－" => Token::Add { subtracts: true },
        "/" | "÷" | "／" => Token::Multiply { divides: true },
        "^" | "**" | "＾" => Token::Other(Operator::Power),
        "=" | "＝" => Token::Other(Operator::Equation),
        ".." => Token::Other(Operator::Range),
        "==" | "＝＝" => Token::Other(Operator::Compare([false, true, false])),
        "!=" | "≠" => Token::Other(Operator::Compare([true, false, true])),
        "<" => Token::Other(Operator::Compare([true, false, false])),
        "<=" | "≤" => Token::Other(Operator::Compare([true, true, false])),
        ">" => Token::Other(Operator::Compare([false, false, true])),
        ">=" | "≥" => Token::Other(Operator::Compare([false, true, true])),
        _ => Token::Multiply { divides: false },
    }
}

fn syntax_error(message: impl Into<String>, span: Range<usize>) -> Diagnostic {
    Diagnostic::new(Error::new(ErrorKind::Syntax, message), &span)
}

/// Parses the statement at these bytes of the source.
pub(crate) fn parse(source: &str, span: Range<usize>) -> Outcome<Statement<'_>> {
    let scanned = scan(&source[..span.end], span.start);
    if let Some(fault) = scanned.fault {
        return Err(fault);
    }
    budget::reserve("reading this statement", BYTES_PER_MARK * scanned.marks as f64)
        .at(&(span.start..span.start))?;
    let text = &source[span.clone()];
    let offset = span.start;
    let pairs = Grammar::parse(Rule::statement, text).map_err(|error| {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        unexpected(text, at, offset)
    })?;
    let mut tokens = Tokens { pairs: pairs.peekable(), offset, depth: 0 };
    let target = tokens
        .take(Rule::target)
        .and_then(|target| target.into_inner().next())
        .map(|name| (plain_name(name.as_str()), tokens.span(&name)));
    if tokens.take(Rule::EOI).is_some() {
        return Err(unexpected(text, text.len(), offset));
    }
    Ok(Statement { target, body: tokens.relation()? })
}

fn unexpected(text: &str, at: usize, offset: usize) -> Diagnostic {
    let Some(found) = text[at..].chars().next() else {
        let last = text
            .trim_end()
            .char_indices()
            .last()
            .map_or(0..0, |(at, c)| offset + at..offset + at + c.len_utf8());
        return syntax_error("the statement ends here, but a value must follow", last);
    };
    let word = text[at..].split(|c: char| !c.is_ascii_digit() && c != '.').next().unwrap_or("");
    if word.len() > 2 && word.matches('.').count() > 1 && !word.contains("..") {
        return syntax_error(
            format!("`{word}` has more than one decimal point"),
            offset + at..offset + at + word.len(),
        );
    }
    let hint = match found {
        '.' if word == "." => Some("a field's name must follow it"),
        '0'..='9' | '.' => Some("an operator may be missing before it"),
        '{' | '}' => Some("group with ( ) and list with [ ]"),
        '\'' | '“' | '”' => Some("strings go between plain double quotes"),
        ':' => Some("only a single name can stand before `:=`"),
        ',' | '，' => Some("points go in ( ) and lists in [ ]; the decimal mark is `.`"),
        ';' | '；' => Some("a bracket is still open; items are separated by `,`"),
        '\u{80}'..='\u{ff}' | '\u{fffd}' => Some("if this came from a file, save it as UTF-8"),
        _ => None,
    };
    let length = if text[at..].starts_with(":=") { 2 } else { found.len_utf8() };
    let shown = if found.is_control() {
        found.escape_debug().to_string()
    } else {
        text[at..at + length].into()
    };
    syntax_error(format!("`{shown}` is not expected here"), offset + at..offset + at + length)
        .with_hint(hint.map(String::from))
}

/// The name with subscript digits made plain.
fn plain_name(name: &str) -> Cow<'_, str> {
    let plain = |c: char| char::from_digit((c as u32).wrapping_sub('₀' as u32), 10).unwrap_or(c);
    if name.is_ascii() { name.into() } else { name.chars().map(plain).collect() }
}

struct Tokens<'a> {
    pairs: Peekable<Pairs<'a, Rule>>,
    offset: usize,
    depth: usize,
}

fn binary<'a>(operator: Operator, left: Node<'a>, right: Node<'a>, end: usize) -> Node<'a> {
    Node { span: left.span.start..end, kind: Kind::Binary(operator, Box::new([left, right])) }
}

/// One item stands for itself; more make a chain.
fn chain<'a>(
    mut items: Vec<(bool, Node<'a>)>,
    last: (bool, Node<'a>),
    kind: fn(Vec<(bool, Node<'a>)>) -> Kind<'a>,
) -> Node<'a> {
    let Some(start) = items.first().map(|(_, first)| first.span.start) else { return last.1 };
    let span = start..last.1.span.end;
    items.push(last);
    Node { kind: kind(items), span }
}

impl<'a> Tokens<'a> {
    fn span(&self, pair: &Pair<Rule>) -> Range<usize> {
        self.offset + pair.as_span().start()..self.offset + pair.as_span().end()
    }

    fn take(&mut self, rule: Rule) -> Option<Pair<'a, Rule>> {
        self.pairs.next_if(|pair| pair.as_rule() == rule)
    }

    fn operator(&mut self) -> Option<Token> {
        self.pairs
            .peek()
            .filter(|pair| pair.as_rule() == Rule::operator)
            .map(|pair| token(pair.as_str()))
    }

    fn deepen(&mut self, span: &Range<usize>) -> Outcome<()> {
        self.depth += 1;
        // A bracket may hold a sign or a power at each of its levels.
        if self.depth <= 2 * MAX_NESTING { Ok(()) } else { Err(too_deep(span)) }
    }

    /// Two sides joined by an operator that does not chain.
    fn once(
        &mut self,
        side: fn(&mut Self) -> Outcome<Node<'a>>,
        is_wanted: fn(Operator) -> bool,
    ) -> Outcome<Node<'a>> {
        let left = side(self)?;
        let wanted = |token: Option<Token>| {
            if let Some(Token::Other(operator)) = token {
                Some(operator).filter(|&o| is_wanted(o))
            } else {
                None
            }
        };
        let Some(operator) = wanted(self.operator()) else { return Ok(left) };
        self.pairs.next();
        let right = side(self)?;
        if let Some(again) = wanted(self.operator()).and_then(|_| self.pairs.next()) {
            let hint = match (&left.kind, operator) {
                (Kind::Name { name, .. }, Operator::Equation) => {
                    Some(format!("to give `{name}` a value, write `{name} := ...`"))
                }
                _ => None,
            };
            return Err(syntax_error(
                format!("a second `{}` is not possible here", again.as_str()),
                self.span(&again),
            )
            .with_hint(hint));
        }
        let end = right.span.end;
        Ok(binary(operator, left, right, end))
    }

    fn relation(&mut self) -> Outcome<Node<'a>> {
        self.once(
            |tokens| tokens.once(Self::sum, |operator| operator == Operator::Range),
            |operator| operator != Operator::Range,
        )
    }

    fn sum(&mut self) -> Outcome<Node<'a>> {
        let mut terms = Vec::new();
        let mut last = (false, self.product()?);
        loop {
            if let Some(Token::Add { subtracts: is_subtracted }) = self.operator() {
                self.pairs.next();
                terms.push(std::mem::replace(&mut last, (is_subtracted, self.product()?)));
            } else if let Some(run) = self.take(Rule::terms) {
                let plain = plain_terms(run.as_str(), self.span(&run).start);
                for term in plain {
                    terms.push(std::mem::replace(&mut last, term));
                }
            } else {
                return Ok(chain(terms, last, Kind::Sum));
            }
        }
    }

    fn product(&mut self) -> Outcome<Node<'a>> {
        let mut factors = Vec::new();
        let mut last = (false, self.signed()?);
        loop {
            let divides = match (self.operator(), self.pairs.peek().map(Pair::as_rule)) {
                (Some(Token::Multiply { divides }), _) => self.pairs.next().is_some() && divides,
                (_, Some(Rule::name | Rule::group | Rule::number | Rule::list)) => false,
                _ => return Ok(chain(factors, last, Kind::Product)),
            };
            factors.push(std::mem::replace(&mut last, (divides, self.signed()?)));
        }
    }

    /// Signs, then a power, whose exponent is signed in turn.
    fn signed(&mut self) -> Outcome<Node<'a>> {
        let outer = self.depth;
        let mut start = None;
        let mut is_negated = false;
        let mut signs = 0;
        while let Some(sign) = self.take(Rule::sign) {
            is_negated ^= token(sign.as_str()) == Token::Add { subtracts: true };
            signs += 1;
            start.get_or_insert(self.span(&sign).start);
            if signs > MAX_NESTING {
                return Err(too_deep(&self.span(&sign)));
            }
        }
        let mut node = self.postfixed()?;
        if self.operator() == Some(Token::Other(Operator::Power)) {
            self.pairs.next();
            self.deepen(&node.span)?;
            self.deepen(&node.span)?;
            let exponent = self.signed()?;
            let end = exponent.span.end;
            node = binary(Operator::Power, node, exponent, end);
        }
        self.depth = outer;
        Ok(match start {
            Some(start) => {
                Node { span: start..node.span.end, kind: Kind::Sum(vec![(is_negated, node)]) }
            }
            None => node,
        })
    }

    fn postfixed(&mut self) -> Outcome<Node<'a>> {
        let mut node = self.primary()?;
        while let Some(pair) = self
            .pairs
            .next_if(|pair| matches!(pair.as_rule(), Rule::field | Rule::index | Rule::superscript))
        {
            let span = self.span(&pair);
            let text = pair.as_str();
            self.deepen(&span)?;
            node = match pair.as_rule() {
                Rule::field => Node {
                    span: node.span.start..span.end,
                    kind: Kind::Field(node.into(), &text[1..]),
                },
                Rule::index => {
                    binary(Operator::Index, node, self.items(pair)?.0.swap_remove(0), span.end)
                }
                _ => binary(
                    Operator::Power,
                    node,
                    Node { kind: Kind::Number(text), span: span.clone() },
                    span.end,
                ),
            };
        }
        Ok(node)
    }

    /// The expressions in a bracket, and whether there is a comma.
    fn items(&mut self, bracket: Pair<'a, Rule>) -> Outcome<(Vec<Node<'a>>, bool)> {
        let span = self.span(&bracket);
        let mut inner = Tokens {
            pairs: bracket.into_inner().peekable(),
            offset: self.offset,
            depth: self.depth,
        };
        inner.deepen(&span)?;
        let mut items = Vec::new();
        let mut has_comma = false;
        while inner.pairs.peek().is_some() {
            items.push(inner.relation()?);
            has_comma |= inner.take(Rule::comma).is_some();
        }
        Ok((items, has_comma))
    }

    fn primary(&mut self) -> Outcome<Node<'a>> {
        let pair = self.pairs.next().expect("the grammar puts an operand here");
        let mut span = self.span(&pair);
        let text = pair.as_str();
        let kind = match pair.as_rule() {
            Rule::number => Kind::Number(text),
            Rule::string => Kind::Text(unescape(&text[1..text.len() - 1])),
            Rule::list => Kind::List(self.items(pair)?.0),
            Rule::group => match self.items(pair)? {
                (items, _) if items.is_empty() => {
                    return Err(syntax_error("these brackets are empty", span));
                }
                (mut items, false) => items.swap_remove(0).parenthesized(),
                (items, true) => Kind::Tuple(items),
            },
            _ => {
                let is_applied =
                    self.pairs.peek().is_some_and(|next| next.as_rule() == Rule::group);
                match is_applied
                    .then(|| builtins::find(text))
                    .flatten()
                    .and_then(|builtin| Some((builtin, self.pairs.next()?)))
                {
                    Some((builtin, arguments)) => {
                        span.end = self.span(&arguments).end;
                        Kind::Call(builtin, self.items(arguments)?.0)
                    }
                    None => Kind::Name { name: plain_name(text), is_applied },
                }
            }
        };
        Ok(Node { kind, span })
    }
}

impl<'a> Node<'a> {
    /// A name in brackets is a value: it is not split into letters by a power, nor taken for an
    /// option.
    fn parenthesized(self) -> Kind<'a> {
        if matches!(self.kind, Kind::Name { .. }) {
            Kind::Product(vec![(false, self)])
        } else {
            self.kind
        }
    }
}

fn too_deep(span: &Range<usize>) -> Diagnostic {
    Diagnostic::new(
        Error::limit(format!("operations are nested more than {MAX_NESTING} deep")),
        span,
    )
}

/// Only `\"` and `\\` are escapes, so that Windows paths read as typed.
fn unescape(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        plain.push(chars.next_if(|&next| c == '\\' && matches!(next, '"' | '\\')).unwrap_or(c));
    }
    plain
}
