//! SVG's elements and attributes among those of other namespaces.

use roxmltree::Node;

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";

/// Elements that draw nothing where they stand.
const DEFINITIONS: [&str; 20] = [
    "defs",
    "symbol",
    "title",
    "desc",
    "metadata",
    "style",
    "script",
    "clipPath",
    "mask",
    "marker",
    "pattern",
    "filter",
    "linearGradient",
    "radialGradient",
    "view",
    "font",
    "font-face",
    "cursor",
    "color-profile",
    "solidColor",
];

/// Elements among which a `switch` chooses.
const CHOICES: [&str; 15] = [
    "a",
    "circle",
    "ellipse",
    "foreignObject",
    "g",
    "image",
    "line",
    "path",
    "polygon",
    "polyline",
    "rect",
    "svg",
    "switch",
    "text",
    "use",
];

pub(super) fn name<'a>(node: Node<'a, 'a>) -> &'a str {
    node.tag_name().name()
}

/// A file with a missing or mistyped namespace is read in that of its outermost element.
pub(super) fn is_foreign(node: Node) -> bool {
    let namespace = node.tag_name().namespace();
    namespace != Some(SVG) && namespace != node.document().root_element().tag_name().namespace()
}

pub(super) fn is_definition(node: Node) -> bool {
    DEFINITIONS.contains(&node.tag_name().name())
}

pub(super) fn is_choice(node: Node) -> bool {
    !is_foreign(node) && CHOICES.contains(&node.tag_name().name())
}

fn attribute_in<'a>(node: Node<'a, 'a>, namespace: Option<&str>, name: &str) -> Option<&'a str> {
    let mut attributes = node.attributes();
    let found = attributes.find(|found| found.name() == name && found.namespace() == namespace)?;
    Some(found.value().trim())
}

/// One of SVG's own attributes, which have no namespace.
pub(super) fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    attribute_in(node, None, name)
}

pub(super) fn id<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    attribute(node, "id").or_else(|| attribute_in(node, Some(roxmltree::NS_XML_URI), "id"))
}

/// What an element refers to. A plain `href` goes before `xlink:href`.
pub(super) fn link<'a>(node: Node<'a, 'a>) -> &'a str {
    attribute(node, "href").or_else(|| attribute_in(node, Some(XLINK), "href")).unwrap_or_default()
}

/// Whether a viewer in English, with no extensions, shows the element.
pub(super) fn meets_conditions(node: Node) -> bool {
    let is_english = |tag: &str| {
        tag.trim().split('-').next().is_some_and(|main| main.eq_ignore_ascii_case("en"))
    };
    attribute(node, "requiredExtensions").is_none()
        && attribute(node, "systemLanguage").is_none_or(|tags| tags.split(',').any(is_english))
}

/// The encoding that an XML declaration names.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<String> {
    const HEAD_BYTES: usize = 4096;
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1).map(String::from)
}
