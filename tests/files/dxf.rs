//! DXF drawings.

use super::{
    assert_draws, assert_draws_with, assert_refused, assert_says, dxf, dxf_with, with_file,
};

const UNIT: &str = "circle((0, 0), 1)";
const UNIT_ENTITY: &str = "0 CIRCLE 10 0 20 0 40 1";

/// The arc of the unit circle from (1, 0) to (0, 1).
const QUARTER: &str = "bezier([(1, 0), (1, 1), (0, 1)], weights = [1, 1, 2])";

fn ring(layer: &str, radius: u32) -> String {
    format!("0 CIRCLE 8 {layer} 10 0 20 0 40 {radius}")
}

fn rings(radii: &[u32]) -> String {
    let circles: Vec<String> =
        radii.iter().map(|radius| format!("circle((0, 0), {radius})")).collect();
    format!("[{}]", circles.join(", "))
}

fn block(entities: &str) -> String {
    format!("0 SECTION 2 BLOCKS 0 BLOCK 2 B 10 0 20 0 {entities} 0 ENDBLK 0 ENDSEC")
}

#[test]
fn a_dxf_bulge_is_an_arc() {
    let ring = dxf("0 LWPOLYLINE 8 0 90 2 70 1 10 -1 20 0 42 1 10 1 20 0 42 1");
    assert_draws("a.dxf", ring, "circle((0, 0), 1)");
}

#[test]
fn a_turn_with_rounding_is_whole() {
    for entity in [
        "0 ARC 10 0 20 0 40 1 50 0 51 360.0000000000001",
        "0 ARC 10 0 20 0 40 1 50 -90 51 269.99999999",
        "0 ARC 10 0 20 0 40 1 50 360 51 0",
        "0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 41 0 42 6.2832",
        "0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 41 0 42 6.283185",
        "0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 41 0 42 0",
    ] {
        assert_draws("a.dxf", dxf(entity), UNIT);
    }
    for angles in ["50 359.99999 51 0", "50 0 51 0.00001"] {
        let speck = dxf(&format!("0 ARC 10 0 20 0 40 1 {angles}"));
        let output = with_file("a.dxf", speck, "distance((-1, 0), FILE).value > 1.99");
        assert_eq!(output.last_json()["value"], true, "{angles}");
    }
}

#[test]
fn a_bad_entity_is_skipped_with_its_line() {
    for entity in [
        "0 ARC 10 0 20 0 40 5 50 90 51 90",
        "0 LINE 10 0 20 nan 11 5 21 5",
        "0 CIRCLE 10 0 20 0",
        "0 LWPOLYLINE 90 0",
        "0 INSERT 2 MISSING 10 0 20 0",
        "0 SPLINE 71 1 40 0 40 2 40 1 40 3 10 0 20 0 10 5 20 5",
        "0 SPLINE 71 1 10 0 20 0 41 1 10 5 20 5 41 -1",
        "0 HATCH 91 0",
    ] {
        let warnings = assert_draws("a.dxf", dxf(&format!("{entity} {UNIT_ENTITY}")), UNIT);
        assert_says(&warnings, "line 6: skipped");
    }
    let endless = dxf_with(
        &block(&format!("{UNIT_ENTITY} 0 INSERT 2 b 10 9 20 9")),
        "0 INSERT 2 B 10 0 20 0",
    );
    assert_says(&assert_draws("a.dxf", endless, UNIT), "holds itself");
}

#[test]
fn an_odd_entity_is_repaired() {
    let points = "10 1 20 0 10 1 20 1 10 0 20 1";
    let knots = "40 0 40 0 40 0 40 1 40 1 40 1";
    let noisy = "40 0 40 1e-17 40 0 40 1.0000000000000002 40 1 40 1";
    for (entity, shape) in [
        ("0 CIRCLE 10 0 20 0 40 -1".into(), UNIT),
        (format!("{UNIT_ENTITY} 210 0 220 0 230 0"), UNIT),
        (format!("0 SPLINE 71 2 {knots} {points} 41 -1 41 -1 41 -2"), QUARTER),
        (format!("0 SPLINE 71 2 {knots} 41 2 10 0 20 1 10 1 20 1 10 1 20 0"), QUARTER),
        (format!("0 SPLINE 71 2 {noisy} {points} 41 2"), QUARTER),
        (format!("0 SPLINE {knots} {points} 41 2"), QUARTER),
    ] {
        assert_says(&assert_draws("a.dxf", dxf(&entity), shape), "line 6: ");
    }
}

#[test]
fn layers_that_are_off_or_frozen_are_read_only_on_request() {
    let layers = "0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 62 7 0 ENDSEC";
    let drawing = dxf_with(layers, &[ring("0", 1), ring("OFF", 2), ring("Frozen", 3)].join(" "));
    assert_says(&assert_draws("a.dxf", &drawing, UNIT), "which is frozen");
    assert_draws_with("a.dxf", &drawing, ", hidden = true", &rings(&[1, 2, 3]));
    assert_draws_with("a.dxf", &drawing, r#", layer = "frozen""#, &rings(&[3]));
    assert_refused("a.dxf", &drawing, r#", layer = "On""#, "the layers are 0, Frozen, OFF");
    assert_draws("a.dxf", dxf_with(layers, &ring("Off", 1)), UNIT);

    let sections = format!("{layers} {}", block(&[ring("0", 2), ring("Own", 3)].join(" ")));
    for (layer, radii) in [("Off", &[1, 3][..]), ("Frozen", &[1]), ("On", &[1, 2, 3])] {
        let entities = format!("{UNIT_ENTITY} 0 INSERT 8 {layer} 2 B 10 0 20 0");
        assert_draws("a.dxf", dxf_with(&sections, &entities), &rings(radii));
    }
}

#[test]
fn a_clipped_insert_is_cut_to_its_boundary() {
    let clipped = |entities: &str, boundary: &str| {
        let matrix = |[x, y]: [i32; 2]| {
            [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, 0].map(|m| format!("40 {m} ")).concat()
        };
        let objects = format!(
            "0 SECTION 2 OBJECTS 0 DICTIONARY 5 A 3 ACAD_FILTER 360 B 0 DICTIONARY 5 B 3 SPATIAL \
             360 C 0 SPATIAL_FILTER 5 C {boundary} 71 1 72 0 73 0 {} {} 0 ENDSEC",
            matrix([-10, 0]),
            matrix([0, 0])
        );
        let insert = "0 INSERT 102 {ACAD_XDICTIONARY 360 A 102 } 2 B 10 0 20 0";
        dxf_with(&format!("{} {objects}", block(entities)), insert)
    };
    let square = "10 10 20 0 10 12 20 2";
    let drawing = clipped(&format!("{UNIT_ENTITY} 0 POINT 10 3 20 1"), square);
    assert_says(&assert_draws("a.dxf", &drawing, QUARTER), "clipped INSERT");
    assert_draws_with("a.dxf", &drawing, ", hidden = true", &format!("[{UNIT}, (3, 1)]"));
    let along_an_edge = "0 LINE 10 -1 20 2 11 5 21 2";
    assert_draws("a.dxf", clipped(along_an_edge, square), "segment((0, 2), (2, 2))");
    let notched = "10 10 20 0 10 14 20 0 10 14 20 2 10 12 20 0.5 10 10 20 2";
    let halves = "[segment((0, 1.25), (1, 1.25)), segment((3, 1.25), (4, 1.25))]";
    assert_draws("a.dxf", clipped("0 LINE 10 -1 20 1.25 11 5 21 1.25", notched), halves);
}

#[test]
fn noise_in_z_leaves_a_drawing_plane() {
    assert_draws("a.dxf", dxf("0 CIRCLE 10 0 20 0 30 4e-16 40 1 210 1e-17 220 0 230 1"), UNIT);
    let raised = dxf("0 LINE 10 0 20 0 30 1e-8 11 1 21 0 31 0");
    assert_draws("a.dxf", &raised, "segment((0, 0, 1e-8), (1, 0, 0))");
    assert_draws_with("a.dxf", &raised, ", flatten = true", "segment((0, 0), (1, 0))");
}

#[test]
fn fit_points_are_interpolated_over_chord_length() {
    let arch = "0 SPLINE 71 3 11 0 21 0 11 3 21 4 11 3 21 4 11 6 21 0";
    let natural =
        "[bezier([(0, 0), (1, 2), (2, 4), (3, 4)]), bezier([(3, 4), (4, 4), (5, 2), (6, 0)])]";
    assert_draws("a.dxf", dxf(arch), natural);
    let upright = "[bezier([(0, 0), (0, 5/3), (1.5, 4), (3, 4)]), bezier([(3, 4), (4.5, 4), (6, 5/3), (6, 0)])]";
    assert_draws("a.dxf", dxf(&format!("{arch} 12 0 22 7 13 0 23 -1")), upright);
    // The uniform periodic B-spline is at 2/3 of these control points at its knots.
    let square = "0 SPLINE 70 1 11 2 21 0 11 0 21 2 11 -2 21 0 11 0 21 -2";
    let script =
        "hausdorff(FILE, bspline([(3, 0), (0, 3), (-3, 0), (0, -3)], closed = true)).value < 1e-30";
    assert_eq!(with_file("a.dxf", dxf(square), script).last_json()["value"], true);
    let mirrored = "hausdorff(FILE, transform(FILE, matrix = [[0, 1], [1, 0]])).value == 0";
    assert_eq!(with_file("a.dxf", dxf(square), mirrored).last_json()["value"], true);
}

#[test]
fn fills_give_their_boundaries() {
    let triangle = "polyline([(0, 0), (2, 0), (0, 1), (0, 0)])";
    assert_draws("a.dxf", dxf("0 SOLID 10 0 20 0 11 2 21 0 12 0 22 1 13 0 23 1"), triangle);
    let oblong = "polyline([(0, 0), (2, 0), (2, 1), (0, 1), (0, 0)])";
    assert_draws("a.dxf", dxf("0 TRACE 10 0 20 0 11 2 21 0 12 0 22 1 13 2 23 1"), oblong);
    let slanted = "split(bezier([(2, 0), (2, 1), (0, 1)], weights = [1, 1, 2]), 1/2)[0]";
    let hatch = |path: &str| {
        dxf(&format!("0 HATCH 10 0 20 0 30 0 70 1 91 1 {path} 97 0 75 1 76 1 98 1 10 7 20 7"))
    };
    for (path, shape) in [
        ("92 2 72 0 73 0 93 3 10 0 20 0 10 2 20 0 10 0 20 1", triangle),
        ("92 2 72 1 73 1 93 2 10 1 20 0 42 1 10 -1 20 0 42 1", UNIT),
        ("92 1 93 1 72 1 10 0 20 0 11 1 21 2", "segment((0, 0), (1, 2))"),
        ("92 1 93 1 72 2 10 0 20 0 40 1 50 0 51 90 73 1", QUARTER),
        ("92 1 93 1 72 2 10 0 20 0 40 1 50 270 51 360 73 0", QUARTER),
        (
            "92 1 93 1 72 3 10 0 20 0 11 0 21 2 40 0.5 50 0 51 360 73 1",
            "transform(circle((0, 0), 1), matrix = [[1, 0], [0, 2]])",
        ),
        (
            "92 1 93 1 72 4 94 2 73 1 74 0 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 42 1 10 1 20 1 42 1 10 0 20 1 42 2",
            QUARTER,
        ),
    ] {
        assert_draws("a.dxf", hatch(path), shape);
    }
    // The ellipse's point (6/5, 4/5) lies at atan(2/3).
    let edge = hatch("92 1 93 1 72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 33.690067525979785 73 1");
    let output = with_file("a.dxf", edge, &format!("hausdorff(FILE, {slanted}).value < 1e-14"));
    assert_eq!(output.last_json()["value"], true, "{}", output.stdout);
}

#[test]
fn a_layer_is_found_in_any_spelling() {
    for (page, version, bytes, name) in [
        ("ANSI_1252", "AC1015", &br"\U+0420\U+0435\U+0437"[..], "рез"),
        ("ANSI_936", "AC1015", br"\M+5D4B2", "圆"),
        ("GB2312", "AC1015", b"\xd4\xb2", "圆"),
        ("dos850", "AC1009", b"Gr\x94\xe1e", "Größe"),
        ("DOS866", "AC1009", b"\xe0\xa5\xa7", "рез"),
        ("ANSI_1251", "AC1021", "рез".as_bytes(), "рез"),
        ("ANSI_1252", "AC1015", "Größe".as_bytes(), "größe"),
    ] {
        let header =
            format!("0 SECTION 2 HEADER 9 $ACADVER 1 {version} 9 $DWGCODEPAGE 3 {page} 0 ENDSEC");
        let text = dxf_with(&header, &[ring("@", 1), ring("0", 2)].join(" "));
        let (before, after) = text.split_once('@').unwrap();
        let file = [before.as_bytes(), bytes, after.as_bytes()].concat();
        assert_draws_with("a.dxf", file, &format!(r#", layer = "{name}""#), UNIT);
    }
}

#[test]
fn a_binary_file_gives_what_its_text_gives() {
    let pairs: [(u16, &[u8]); 12] = [
        (0, b"SECTION\0"),
        (2, b"ENTITIES\0"),
        (0, b"CIRCLE\0"),
        (62, &(-1_i16).to_le_bytes()),
        (10, &0.1_f64.to_le_bytes()),
        (20, &(-1e-20_f64).to_le_bytes()),
        (1004, b"\x02\0\n"),
        (1071, &[0; 4]),
        (290, &[1]),
        (40, &2.0_f64.to_le_bytes()),
        (0, b"ENDSEC\0"),
        (0, b"EOF\0"),
    ];
    for has_wide_codes in [false, true] {
        let mut file = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
        for (code, value) in pairs {
            match u8::try_from(code) {
                _ if has_wide_codes => file.extend(code.to_le_bytes()),
                Ok(short) => file.push(short),
                Err(_) => file.extend([255].into_iter().chain(code.to_le_bytes())),
            }
            file.extend(value);
        }
        assert_draws("a.dxf", &file, "circle((0.1, -1e-20), 2)");
        assert_refused("a.dxf", &file[..file.len() - 18], "", "the file ends within");
    }
}

#[test]
fn every_section_of_entities_is_read() {
    let first = format!("0 SECTION 2 ENTITIES {UNIT_ENTITY} 0 ENDSEC");
    assert_draws("a.dxf", dxf_with(&first, &ring("0", 2)), &rings(&[1, 2]));
}
