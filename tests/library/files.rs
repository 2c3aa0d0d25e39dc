//! Files and pictures.

use std::fs;

use pappus::construction::{self, Constraint};
use pappus::*;

use crate::notation::*;

#[test]
fn a_table_is_points_or_their_union() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("points.csv");
    fs::write(&file, "x;y\n0,1;2\n3;4\n").unwrap();
    let mut options = LoadOptions::default();
    options.decimal = Some(',');
    let (Contents::Points(rows), _) = load(&file, &options)? else { panic!("not a table") };
    assert_eq!(list(rows.iter().map(|row| point(row))), "[(1/10, 2), (3, 4)]");
    assert_eq!(Shape::load(&file, &options)?.0.to_string(), "[(1/10, 2), (3, 4)]");
    options.decimal = Some('é');
    assert_refused(load(&file, &options), "decimal mark");
    Ok(())
}

#[test]
fn a_drawing_comes_with_its_warnings() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("drawing.svg");
    let body = r#"<image href="a.png"/><circle r="1"/><line id="top" x2="4" y1="7" y2="7"/>"#;
    fs::write(&file, format!(r#"<svg xmlns="http://www.w3.org/2000/svg">{body}</svg>"#)).unwrap();
    let mut options = LoadOptions::default();
    let (Contents::Drawing(all), warnings) = load(&file, &options)? else { panic!("no drawing") };
    assert!(all.members().len() == 2 && warnings[0].contains("image"));
    options.id = Some("top".into());
    let (top, _) = Shape::load(&file, &options)?;
    assert_eq!(exact(&distance(&top, &shape("(0, 0)"))?.value), "7");
    options.id = Some("bottom".into());
    assert_fails(load(&file, &options), ErrorKind::Input);
    Ok(())
}

#[test]
fn missing_and_empty_files_are_input_errors() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["a.csv", "a.svg", "a.dxf"] {
        let file = folder.path().join(name);
        assert_fails(load(&file, &LoadOptions::default()), ErrorKind::Input);
        fs::write(&file, "").unwrap();
        assert_fails(Shape::load(&file, &LoadOptions::default()), ErrorKind::Input);
    }
    assert_fails(load(folder.path(), &LoadOptions::default()), ErrorKind::Input);
}

#[test]
fn parsing_reads_files_but_never_writes_one() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_str().unwrap().replace('\\', "/");
    for call in [
        format!("save(\"{path}/a.pap\")"),
        format!("plot((0, 0), file = \"{path}/a.svg\")"),
        format!("hidden := [record(a = save(\"{path}/a.pap\"))]"),
    ] {
        let text = format!("{call}; x = y");
        assert_refused(text.parse::<Polynomial>(), "would write a file");
        assert_refused(text.parse::<Expression>(), "would write a file");
        assert_refused(text.parse::<Shape>(), "would write a file");
        assert_refused(text.parse::<Constraint>(), "would write a file");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);

    fs::write(folder.path().join("a.csv"), "1,2\n").unwrap();
    assert_eq!(shape(&format!("load(\"{path}/a.csv\")")).to_string(), "[(1, 2)]");
    Session::new().evaluate(&format!("save(\"{path}/a.pap\")"))?;
    assert!(folder.path().join("a.pap").exists());
    Ok(())
}

#[test]
fn a_picture_shows_its_texts() -> Result<()> {
    let mut plot = Plot::new();
    plot.title("Title").labels(["ring", "spare"]).guide(&shape("y = x"));
    plot.add(&Shape::circle([0, 0], 1)?)?.mark([0, 0], "centre")?.link(&[[0, 0], [3, 4]], 5.25)?;
    let svg = plot.view([-9.0, 9.0], [-9.0, 9.0]).to_svg()?;
    for text in [">Title<", "ring<", ">centre<", ">5.25000<"] {
        assert!(svg.contains(text), "{text}");
    }
    for columns in [8, 40, 1000] {
        let text = plot.to_text(columns)?;
        let is_dot = |c: &char| ('\u{2801}'..='\u{28ff}').contains(c);
        let widest = text.lines().map(|line| line.chars().filter(is_dot).count()).max();
        assert!((1..=columns).contains(&widest.unwrap()), "{text}");
    }
    Ok(())
}

#[test]
fn each_result_draws_its_points() -> Result<()> {
    fn dots(result: &impl Drawable) -> usize {
        Plot::new().add(result).unwrap().to_svg().unwrap().matches("r=\"3.5").count()
    }
    let circle = Shape::circle([0, 0], 1)?;
    let outside = shape("(3, 4)");
    assert_eq!(dots(&distance(&circle, &outside)?), 2);
    assert_eq!(dots(&distance(&shape("x*y = 1"), &shape("y = 0"))?), 0);
    assert_eq!(dots(&normals(&circle, &outside)?), 4);
    assert_eq!(dots(&extrema(&Shape::segment([0, 0], [6, 0])?, &outside)?), 6);
    assert_eq!(dots(&hausdorff(&circle, &outside)?), 2);
    assert_eq!(
        [dots(&within(&circle, &outside, 1)?), dots(&within(&circle, &outside, 9)?)],
        [2, 0]
    );
    assert_eq!(dots(&intersect(&circle, &shape("x*y = 0"))?), 4);
    assert_eq!(dots(&algebra::solve(&parse_all(&["x^3 = x", "y = x"]), &["x", "y"])?), 3);
    let constraints = parse_all(&["dist(P, (0, 0)) = r", "r = 5", "on(P, x = 3)"]);
    assert_eq!(dots(&construction::construct(&constraints, &["P", "r"])?), 2);

    let corners = ["(0, 0)", "(6, 0)", "(0, 8)"].map(shape);
    let found = Plot::new().add(&construction::apollonius(corners.each_ref())?)?.to_svg()?;
    assert_eq!(found, Plot::new().add(&Shape::circle([3, 4], 5)?)?.to_svg()?);
    Ok(())
}

#[test]
fn a_picture_is_saved_by_its_extension() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let empty = Plot::new();
    for (name, start) in [("a.svg", &b"<svg"[..]), ("a.PNG", b"\x89PNG")] {
        empty.save(folder.path().join(name))?;
        assert!(fs::read(folder.path().join(name)).unwrap().starts_with(start));
    }
    assert_refused(empty.save(folder.path().join("a.pdf")), ".svg or .png");
    assert_fails(empty.save(folder.path().join("missing/a.svg")), ErrorKind::Input);
    Ok(())
}

#[test]
fn what_cannot_be_drawn_is_refused() -> Result<()> {
    assert_refused(Plot::new().add(&shape("y = a*x"))?.to_svg(), "`a` has no value");
    assert_refused(Plot::new().mark([1e300, 0.0], "")?.to_svg(), "too large");
    assert_refused(Plot::new().mark([1], ""), "two or three");
    assert_fails(Plot::new().link(&[[0, 0], [1, 1]], f64::NAN), ErrorKind::Domain);
    for bad in [f64::NAN, f64::INFINITY] {
        assert_refused(Plot::new().view([0.0, 1.0], [0.0, bad]).to_svg(), "finite");
    }
    for columns in [0, 7, usize::MAX] {
        assert_refused(Plot::new().to_text(columns), "columns");
    }
    Ok(())
}
