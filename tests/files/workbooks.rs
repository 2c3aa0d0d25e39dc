//! Tables in xlsx files.

use std::io::Write;

use super::{assert_lists, assert_refused, assert_says, with_file};

fn zip(parts: &[(String, String)]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (path, content) in parts {
        let (mut entry, config) = archive.new_file(path).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(content.as_bytes()).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

/// From each sheet's attributes and rows. The shared strings are x and y, and style 1 is a date.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let relation = |kind: &str, path: &str| {
        format!(r#"<Relationship Id="{path}" Type="a/{kind}" Target="{path}"/>"#)
    };
    let mut relations =
        relation("sharedStrings", "/xl/strings.xml") + &relation("styles", "styles.xml");
    let mut list = String::new();
    let mut parts = Vec::new();
    for (index, (attributes, rows)) in sheets.iter().enumerate() {
        relations += &relation("worksheet", &format!("{index}.xml"));
        list += &format!(r#"<sheet {attributes} xmlns:r="urn:r" r:id="{index}.xml"/>"#);
        parts.push((
            format!("xl/{index}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let strings = "<sst><si><t>x</t></si><si><r><t>y</t></r><rPh><t>z</t></rPh></si></sst>";
    let styles =
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
    let listed = |relations: &str| format!("<Relationships>{relations}</Relationships>");
    parts.extend([
        ("_rels/.rels".into(), listed(&relation("officeDocument", "xl/book.xml"))),
        ("xl/_rels/book.xml.rels".into(), listed(&relations)),
        ("xl/book.xml".into(), format!("<workbook><sheets>{list}</sheets></workbook>")),
        ("xl/strings.xml".into(), strings.into()),
        ("xl/styles.xml".into(), styles.into()),
    ]);
    zip(&parts)
}

fn row(values: &[&str]) -> String {
    let cells: Vec<String> = values.iter().map(|value| format!("<c><v>{value}</v></c>")).collect();
    format!("<row>{}</row>", cells.concat())
}

#[test]
fn cells_mean_what_the_spreadsheet_shows() {
    let rows = r#"<row r="2"><c r="B2" t="s"><v>1</v></c><c r="AA2" t="s"><v>0</v></c></row>
        <row r="3"><c r="B3"><f>1/10</f><v>0.10000000000000001</v></c><c r="AA3"><v>1E+2</v></c></row>
        <row r="4" hidden="1"><c r="B4"><v>9</v></c><c r="AA4"><v>9</v></c></row>
        <row r="5"><c r="B5" t="inlineStr"><is><t>2,5</t></is></c><c r="AA5"><v>1.234</v></c></row>"#;
    let book = workbook(&[(r#"name="A""#, rows)]);
    let warnings = assert_lists("a.xlsx", &book, "", "[(100, 0.1), (1.234, 2.5)]");
    assert_says(&warnings, "line 4: skipped a hidden row");
    assert_lists("a.xlsx", &book, ", hidden = true", "[(100, 0.1), (9, 9), (1.234, 2.5)]");
    let dated = r#"<row><c s="1"><v>45000</v></c><c><v>1</v></c><c><v>2</v></c></row>"#;
    assert_lists("a.xlsx", workbook(&[(r#"name="A""#, dated)]), "", "[(1, 2)]");
}

#[test]
fn the_first_sheet_with_points_is_read_unless_another_is_named() {
    let book = workbook(&[
        (r#"name="Old" state="hidden""#, &row(&["9", "9"])),
        (r#"name="Cover""#, &row(&["2026"])),
        (r#"name="Upper""#, &row(&["1", "2"])),
        (r#"name="Lower""#, &row(&["3", "4"])),
    ]);
    assert_says(&assert_lists("a.xlsx", &book, "", "[(1, 2)]"), r#"skipped the sheet "Lower""#);
    assert_lists("a.xlsx", &book, r#", sheet = "lower""#, "[(3, 4)]");
    assert_lists("a.xlsx", &book, ", sheet = 1", "[(9, 9)]");
    assert_refused("a.xlsx", &book, ", sheet = 5", r#"the sheets are "Old", "Cover""#);
}

#[test]
fn faults_name_their_sheet_and_row() {
    for (cell, cause) in
        [(r#"<c t="e"><v>#N/A</v></c>"#, "#N/A"), ("<c><f>A1</f></c>", "a formula")]
    {
        let rows = format!("{}<row><c><v>3</v></c>{cell}</row>", row(&["1", "2"]));
        let book = workbook(&[(r#"name="A""#, &rows)]);
        assert_refused("a.xlsx", book, "", &format!(r#"sheet "A": line 2: `{cause}"#));
    }
    assert_refused("a.ods", zip(&[("content.xml".into(), "<a/>".into())]), "", "no xlsx workbook");
}

#[test]
fn a_part_that_is_too_large_is_refused_before_it_unfolds() {
    let mut book = workbook(&[(r#"name="A""#, &row(&["1", "2"]))]);
    let directory = book.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    let unfolded_size = directory + 24..directory + 28;
    book[unfolded_size.clone()].copy_from_slice(&(1_u32 << 31).to_le_bytes());
    assert_eq!(with_file("a.xlsx", &book, "FILE").last_json()["error"]["kind"], "limit");
    book[unfolded_size].copy_from_slice(&9_u32.to_le_bytes());
    assert_refused("a.xlsx", &book, "", "the zip archive is broken");
}
