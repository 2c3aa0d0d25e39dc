//! The trees of the plain terms that the grammar reads as one token.

use super::{Kind, Node, Operator};

/// Each term of a run that starts at this byte of the source, and whether it is subtracted.
pub(super) fn plain_terms(run: &str, offset: usize) -> impl Iterator<Item = (bool, Node<'_>)> {
    let mut reader = Reader { run, offset, at: 0 };
    std::iter::from_fn(move || reader.term())
}

/// The grammar has checked the text, which is ASCII.
struct Reader<'a> {
    run: &'a str,
    offset: usize,
    at: usize,
}

impl<'a> Reader<'a> {
    fn skip(&mut self, byte: u8) -> bool {
        let is_next = self.run.as_bytes().get(self.at) == Some(&byte);
        self.at += usize::from(is_next);
        is_next
    }

    fn term(&mut self) -> Option<(bool, Node<'a>)> {
        let is_subtracted = !self.skip(b'+') && self.skip(b'-').then_some(true)?;
        self.skip(b' ');
        let mut term = self.power();
        if self.skip(b'*') {
            let start = term.span.start;
            let mut factors = vec![(false, term), (false, self.power())];
            while self.skip(b'*') {
                factors.push((false, self.power()));
            }
            term = Node { kind: Kind::Product(factors), span: start..self.offset + self.at };
        }
        self.skip(b' ');
        Some((is_subtracted, term))
    }

    fn power(&mut self) -> Node<'a> {
        let base = self.word();
        if !self.skip(b'^') {
            return base;
        }
        let exponent = self.word();
        Node {
            span: base.span.start..exponent.span.end,
            kind: Kind::Binary(Operator::Power, Box::new([base, exponent])),
        }
    }

    fn word(&mut self) -> Node<'a> {
        let start = self.at;
        self.at += self.run.bytes().skip(start).take_while(u8::is_ascii_alphanumeric).count();
        let text = &self.run[start..self.at];
        let kind = if text.starts_with(|first: char| first.is_ascii_digit()) {
            Kind::Number(text)
        } else {
            Kind::Name { name: text.into(), is_applied: false }
        };
        Node { kind, span: self.offset + start..self.offset + self.at }
    }
}

#[cfg(test)]
mod tests {
    use super::super::parse;
    use super::*;

    fn outline(node: &Node) -> String {
        let chain = |items: &[(bool, Node)]| {
            items.iter().map(|(flag, item)| (*flag, outline(item))).collect::<Vec<_>>()
        };
        let inside = match &node.kind {
            Kind::Number(text) => format!("number {text}"),
            Kind::Name { name, is_applied } => format!("name {name} {is_applied}"),
            Kind::Sum(terms) => format!("sum {:?}", chain(terms)),
            Kind::Product(factors) => format!("product {:?}", chain(factors)),
            Kind::Binary(operator, sides) => {
                format!("{operator:?} {} {}", outline(&sides[0]), outline(&sides[1]))
            }
            _ => "other".into(),
        };
        format!("<{inside} {:?}>", node.span).replace(['"', '\\'], "")
    }

    #[test]
    fn a_run_of_terms_gives_the_tree_of_its_tokens() {
        let operands = [
            "x",
            "x",
            "y2",
            "ab",
            "e",
            "3",
            "40",
            "2e",
            "1e3",
            "1.5",
            "2x",
            "(x + 2*y)",
            "sqrt",
            "-x",
            "X",
        ];
        let operators = ["+ ", " + ", " - ", " - ", "*", "*", "*", "^", "^", "/", " = ", "..", ""];
        let mut random = fastrand::Rng::with_seed(44);
        let mut pick = |options: &[&'static str]| options[random.usize(..options.len())];
        for _ in 0..3000 {
            let text =
                (0..5).fold(String::from("t"), |text, _| text + pick(&operators) + pick(&operands));
            // A tab after the sign keeps a term out of the run.
            let [plain, tabbed] = [text.clone(), text.replace("+ ", "+\t").replace("- ", "-\t")]
                .map(|text| {
                    parse(&text, 0..text.len())
                        .map(|statement| outline(&statement.body))
                        .map_err(|fault| format!("{fault:?}"))
                });
            assert_eq!(plain, tabbed, "{text}");
        }
    }
}
