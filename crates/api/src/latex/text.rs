//! Names and text as LaTeX. Greek letters and mathematical signs become commands, which every
//! engine knows; other scripts stay as they are.

/// The Greek letters that have commands. A variable with such a name is that letter.
const GREEK: &str = "\
    αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi \
    πpi ρrho ςvarsigma σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ϑvartheta ϖvarpi ϱvarrho";

/// Other characters that have commands.
const SIGNS: &str = "\
    ≤le ≥ge ≠ne ≈approx ≡equiv ≅cong ≃simeq ∼sim ∝propto ≪ll ≫gg ±pm ∓mp ×times ÷div ·cdot \
    ⋅cdot ∗ast ∘circ ⊕oplus ⊗otimes ∞infty ∂partial ∇nabla √surd ∑sum ∏prod ∫int ∈in ∉notin \
    ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ∪cup ∩cap ∖setminus ∅emptyset ∀forall ∃exists \
    ¬neg ∧wedge ∨vee →rightarrow ←leftarrow ↑uparrow ↓downarrow ↔leftrightarrow ⇒Rightarrow \
    ⇐Leftarrow ⇔Leftrightarrow ↦mapsto ⊥perp ∥parallel ∣mid ∠angle △triangle ∆Delta ⟨langle \
    ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ⋯cdots ℓell ℏhbar ℵaleph ϵepsilon ϕphi µmu ΩOmega";

/// Characters that stand for plain ones, and the form that makes them of those.
const STYLED: [(&str, &str, &str); 6] = [
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", r"\mathrm"),
    ("ℕℤℚℝℂ", "NZQRC", r"\mathbf"),
    ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", "{}^"),
    ("₀₁₂₃₄₅₆₇₈₉₊₋", "0123456789+-", "{}_"),
    ("−", "-", ""),
    ("′", "'", ""),
];

/// Each entry of a table is a character and its command's name.
fn entries(table: &'static str) -> impl Iterator<Item = (char, &'static str)> {
    table.split(' ').filter_map(|entry| {
        let mut rest = entry.chars();
        rest.next().map(|character| (character, rest.as_str()))
    })
}

/// A character in math mode, if it needs to be spelt otherwise.
fn symbol(character: char) -> Option<String> {
    if character.is_ascii() {
        return None;
    }
    let mut commands = entries(GREEK).chain(entries(SIGNS));
    if let Some((_, command)) = commands.find(|entry| entry.0 == character) {
        return Some(format!("\\{command}"));
    }
    STYLED.iter().find_map(|(styled, plain, form)| {
        let (_, plain) = styled.chars().zip(plain.chars()).find(|pair| pair.0 == character)?;
        Some(format!("{form}{{{plain}}}"))
    })
}

/// Text for LaTeX's text mode, in which no character is markup.
pub fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '[' | ']' => format!("{{{c}}}"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        _ if c.is_control() || c.is_whitespace() => " ".into(),
        _ => symbol(c).map_or_else(|| c.to_string(), |symbol| format!(r"\({symbol}\)")),
    };
    text.chars().map(escape).collect()
}

/// Text inside math mode.
pub fn words(text: &str) -> String {
    format!(r"\text{{{}}}", latex_text(text))
}

/// A variable's name in math mode. Digits at its end are an index.
pub(super) fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &name[stem.len()..];
    let stem = if index.is_empty() { stem } else { stem.trim_end_matches('_') };
    let letter = match stem.parse::<char>() {
        Ok(single) if single.is_ascii() => Some(stem.into()),
        Ok(single) => symbol(single),
        Err(_) => entries(GREEK).any(|entry| entry.1 == stem).then(|| format!("\\{stem}")),
    };
    let letter = letter.unwrap_or_else(|| format!(r"\textit{{{}}}", latex_text(stem)));
    if index.is_empty() { letter } else { format!("{letter}_{{{index}}}") }
}
