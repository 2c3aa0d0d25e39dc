//! A drawing's style sheets, and the cascade.

use std::cell::Cell;
use std::collections::HashMap;

use pappus_arith::{Error, Result, budget};
use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};

use super::css::{self, Declaration};
use super::style::{Style, known_property};
use super::xml::{attribute, is_foreign, name};
use crate::report::{Skipped, excerpt};

/// Matching one selector backtracks, so it may visit only this many elements.
const MOST_VISITS: u32 = 1_000_000;

/// Matching recurses through a selector's parts, and reading through blocks.
const MOST_PARTS: usize = 100;
const MOST_NESTED_BLOCKS: usize = 8;

/// What an element must have for a selector to match it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Id(&'a str),
    Class(&'a str),
    Name(&'a str),
    Nothing,
}

/// `simplecss` lacks `:root`, so that becomes a test of this attribute, which has the same weight.
const ROOT_MARK: &str = "-pappus-root";

/// All the rules with one selector. Drawings that were pasted together repeat them.
struct Rule<'a> {
    selector: Selector<'a>,
    /// The last of each property and importance, with the number of its place in the file.
    declarations: Vec<(usize, Declaration<'a>)>,
}

#[derive(Default)]
pub(super) struct Sheet<'a> {
    /// By their key, and then by the text of their selector.
    rules: HashMap<Key<'a>, HashMap<&'a str, Rule<'a>>>,
    declared: usize,
}

struct Candidate<'a> {
    node: Node<'a, 'a>,
    visits: &'a Cell<u32>,
}

impl<'a> Candidate<'a> {
    fn visit(&self, node: Option<Node<'a, 'a>>) -> Option<Self> {
        self.visits.set(self.visits.get() + 1);
        Some(Self { node: node.filter(|_| self.visits.get() < MOST_VISITS)?, visits: self.visits })
    }
}

impl simplecss::Element for Candidate<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.visit(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.visit(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, wanted: &str) -> bool {
        name(self.node) == wanted
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        if name == ROOT_MARK {
            return self.node.parent_element().is_none();
        }
        attribute(self.node, name).is_some_and(|value| match operator {
            AttributeOperator::Contains(word) => value.split_whitespace().any(|has| has == word),
            _ => operator.matches(value),
        })
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}

/// Whether a media query holds on every screen, or on none; `None` if that depends.
fn holds_on_screens(queries: &str) -> Option<bool> {
    let mut holds = Some(false);
    for query in queries.to_lowercase().split(',') {
        match query.trim().trim_start_matches("only ") {
            "" | "all" | "screen" => return Some(true),
            other if other.starts_with("print") => {}
            _ => holds = None,
        }
    }
    holds
}

fn key_of(selector: &str) -> Option<Key<'_>> {
    let mut key = Key::Nothing;
    for (count, token) in SelectorTokenizer::from(selector).enumerate() {
        key = match (token.ok().filter(|_| count < MOST_PARTS)?, key) {
            (SelectorToken::IdSelector(id), _) => Key::Id(id),
            (SelectorToken::ClassSelector(class), Key::Name(_) | Key::Nothing) => Key::Class(class),
            (SelectorToken::TypeSelector(name), _) => Key::Name(name),
            (SelectorToken::DescendantCombinator, _)
            | (SelectorToken::ChildCombinator | SelectorToken::AdjacentCombinator, _) => {
                Key::Nothing
            }
            _ => key,
        };
    }
    Some(key)
}

fn override_in<'a>(
    declarations: &mut Vec<(usize, Declaration<'a>)>,
    new: (usize, Declaration<'a>),
) {
    let (_, Declaration { name, is_important, .. }) = new;
    declarations.retain(|(_, old)| {
        old.is_important != is_important || !old.name.eq_ignore_ascii_case(name)
    });
    declarations.push(new);
}

/// The text of each style sheet in the file, as a rule for its media.
pub(super) fn texts(document: &Document, skipped: &mut Skipped) -> Vec<String> {
    let mut texts = Vec::new();
    for node in document.descendants() {
        if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") {
            skipped.note("a style sheet that is not in this file");
        } else if name(node) == "style"
            && !is_foreign(node)
            && attribute(node, "type").is_none_or(|kind| kind.is_empty() || kind == "text/css")
        {
            let text: String =
                node.children().filter(Node::is_text).filter_map(|part| part.text()).collect();
            let media = attribute(node, "media").unwrap_or_default();
            let text = css::without_comments(&text).replace(":root", &format!("[{ROOT_MARK}]"));
            texts.push(if media.is_empty() { text } else { format!("@media {media}{{{text}}}") });
        }
    }
    texts
}

impl<'a> Sheet<'a> {
    pub fn new(texts: &'a [String], skipped: &mut Skipped) -> Result<Self> {
        let mut sheet = Self::default();
        for text in texts {
            sheet.add_rules(text, 0, skipped)?;
        }
        Ok(sheet)
    }

    fn add_rules(&mut self, text: &'a str, depth: usize, skipped: &mut Skipped) -> Result<()> {
        for (prelude, block) in css::rules(text) {
            budget::check()?;
            let Some(at_rule) = prelude.strip_prefix('@') else {
                self.add_rule(prelude, block, skipped);
                continue;
            };
            let end = at_rule.find(|c: char| !c.is_alphabetic()).unwrap_or(at_rule.len());
            let applies = match &*at_rule[..end].to_lowercase() {
                "media" => holds_on_screens(&at_rule[end..]),
                "import" | "supports" | "layer" | "container" | "scope" => None,
                _ => Some(false),
            };
            match applies {
                Some(false) => {}
                Some(true) if depth < MOST_NESTED_BLOCKS => {
                    self.add_rules(block, depth + 1, skipped)?
                }
                _ => skipped.note(format!("the style rule `{}`", excerpt(prelude))),
            }
        }
        Ok(())
    }

    fn add_rule(&mut self, selectors: &'a str, block: &'a str, skipped: &mut Skipped) {
        if css::split(block, '{').count() > 1 {
            skipped.note(format!("the style rules within `{}`", excerpt(selectors)));
        }
        let mut declarations: Vec<(usize, Declaration)> = Vec::new();
        for declaration in css::declarations(block).filter(|it| known_property(it.name).is_some()) {
            self.declared += 1;
            override_in(&mut declarations, (self.declared, declaration));
        }
        if declarations.is_empty() {
            return;
        }
        for text in css::split(selectors, ',') {
            let Some((key, selector)) =
                key_of(text).and_then(|key| Some((key, Selector::parse(text)?)))
            else {
                skipped.note(format!("the style rule for `{}`", excerpt(text)));
                continue;
            };
            let new = Rule { selector, declarations: Vec::new() };
            let rule = self.rules.entry(key).or_default().entry(text).or_insert(new);
            for &declaration in &declarations {
                override_in(&mut rule.declarations, declaration);
            }
        }
    }

    /// The declarations that apply to an element, weakest first.
    fn matching(&self, node: Node<'a, 'a>) -> Result<Vec<Declaration<'a>>> {
        let classes = attribute(node, "class").unwrap_or_default().split_whitespace();
        let keys = classes.map(Key::Class).chain(attribute(node, "id").map(Key::Id));
        let keys = keys.chain([Key::Name(name(node)), Key::Nothing]);
        let mut matching = Vec::new();
        for rule in keys.filter_map(|key| self.rules.get(&key)).flat_map(HashMap::values) {
            budget::check()?;
            let visits = Cell::new(0);
            if rule.selector.matches(&Candidate { node, visits: &visits }) {
                let weight = rule.selector.specificity();
                matching.extend(rule.declarations.iter().map(|&(place, it)| ((weight, place), it)));
            } else if visits.get() >= MOST_VISITS {
                let selector = excerpt(&rule.selector.to_string());
                return Err(Error::limit(format!(
                    "the selector `{selector}` takes too many steps"
                )));
            }
        }
        matching.sort_unstable_by_key(|&(rank, _)| rank);
        Ok(matching.into_iter().map(|(_, declaration)| declaration).collect())
    }

    /// Attributes yield to rules, those to the `style` attribute, and all to what is `!important`.
    pub fn style_of(&self, node: Node<'a, 'a>) -> Result<Style<'a>> {
        let ruled = self.matching(node)?;
        let inline = css::without_comments(attribute(node, "style").unwrap_or_default());
        let inline: Vec<Declaration> = css::declarations(&inline).collect();
        let mut style = Style::of_attributes(node);
        for is_important in [false, true] {
            let all = ruled.iter().chain(&inline);
            for declaration in all.filter(|declaration| declaration.is_important == is_important) {
                style.set(declaration);
            }
        }
        Ok(style)
    }
}
