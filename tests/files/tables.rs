//! Tables of points.

use super::{assert_draws, assert_lists, assert_refused, assert_says};

const POINTS: &str = "[(0.5, -2), (3, 4)]";

#[test]
fn tables_load_as_people_save_them() {
    let utf16: Vec<u8> =
        "\u{feff}x\ty\r\n0.1\t2\r\n3\t4.5\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let tables: [&[u8]; 5] = [
        b"0.1,2\n3,4.5",
        b"\xef\xbb\xbfx,y\r\n0.1,2\r\n\r\n3,4.5\r\n",
        b"Ma\xdfe\n\nx;y\n0,1;2\n3;4,5\n",
        b"0.1  2\n3 4.5\n",
        &utf16,
    ];
    for table in tables {
        assert_draws("POINTS.CSV", table, "[(1/10, 2), (3, 9/2)]");
    }
}

#[test]
fn rows_that_are_no_points_are_passed_over() {
    for table in [
        "NACA 64 212 section\n0.5 -2\n3 4\n",
        "0.5 -2\n3 4\n\nChanges\n0.4 -2 -> 0.5 -2\n",
        "x,y,name\n0.5,-2,A\n3,4,mean\n3.5,2,Total\n",
        "name,x,y\n**A**,0.5,-2\nB,3,4\n",
        "0.5 -2\n3 4\n\n3.01-->3 + by a later hand\n",
        "NACA 0012\n2\n0.5 -2\n3 4\n",
        "Foil\n-2.0 3.0 -2.5 3.5\n0.5 -2\n3 4\n",
        "0.5 -2\n3 4\n\nMeasured in 1985 at 20 30 degrees\n12 3 by an old rule\nRe 100000\n",
        "0.5 -2 # leading edge 1\n#1 1\n% 2 2\n3 4 the end\n",
        "Run,1,2,3,done\n\nname,x,y\nA,0.5,-2\nname,x,y\n#2,3,4\nTotal,3.5,2\nBy hand\n",
        "2026-03-01 12:30\n0.5 -2\n\n3 4 top left #2\n1.3.2026\n",
        "x,y,u\n0.5,-2,1\n3,4,1\n,,1\n",
        "id,x,y\n1,0.5,-2\n#2,9,9\n3,3,4\n",
        "t;x;y\ns;mm;mm\n-;-;-\n0;0,5;-2\n1;3;4\n",
        "x,y,note\n0.5,-2,\"two\n7,7,lines\"\n3,4,checked; fine\n",
        "\"12 inch pipe\n0.5,-2\n3,4\n",
        "sep=|\r\n0.5|-2\r\n3|4\r\n",
    ] {
        assert_lists("a.txt", table, "", POINTS);
    }
}

#[test]
fn numbers_are_read_in_every_spelling() {
    for table in [
        "0.5D+00 -0.2d1\n0.3Q1 0.4+001\n",
        "0.5mm -2mm\n3 mm 4 mm\n",
        "0.5 -2\n3\t4\n",
        "0.5\t\t-2\n3.0000000\t4\n",
        "p = array([[0.5, -2.],\n [3., 4.]])\n",
        "P = [0.5, -2;\n3, 4];\n",
        "1/2,-2\n3,4 # last\n",
        "0.5-2.0\n3.0 4.0\n",
        "0,5 -2\n3 4,0\n",
        "0.5,(2)\n3,4\n",
        "0,5;2-\n3;+4\n",
        "０．５，－２\n３，４\n",
        "[(0.5, −2),\n (3, 4)]\n",
        "[0.5 -2];\n[3 4];\n",
        "| x | y |\n|---|---|\n| 0.5 | -2 |\n| 3 | 4 |\n",
        "\"0,5\", \"-2\"\n\"3\", \"4\"\n",
    ] {
        assert_lists("a.txt", table, "", POINTS);
    }
    assert_lists("a.csv", "1.234,5;1 000\n", "", "[(1234.5, 1000)]");
}

#[test]
fn the_header_says_which_columns_are_coordinates() {
    for table in [
        "Pt,X-coord,Y-coord\n1,0.5,-2\n2,3,4\n",
        "PosY,PosX,speed\n-2,0.5,7\n4,3,8\n",
        "x,y_err,y,xerr\n0.5,1,-2,1\n3,1,4,\n",
        "\"y\"\t\"x\"\n\"1\"\t-2\t0.5\n\"2\"\t4\t3\n",
        "    x   y\n0 0.5 -2\n1 3 4\n",
        "id code x y\n7 PT 0.5 -2\n8 IP 3 4\n",
        "Point,Grid Northing,UTM_E\n1,-2,0.5\n2,4,3\n",
        "Point Northing Easting Point Code\n1 -2 0.5 IP\n2 4 3 IP\n",
        "x,y,velocity_z\n0.5,-2,1\n3,4,1\n",
        "time,a,b\n0,0.5,-2\n7,3,4\n",
        "Northing (m),Easting (m)\n-2,0.5\n4,3\n",
        "n,u,v\n1,0.5,-2\n2,3,4\n",
        ",0,1\n0,0.5,-2\n1,3,4\n",
        "# t y x\n0 -2 0.5\n1 4 3\n",
        "Point No. y [mm]  x [mm]\n1 -2 0.5\n2 4 3\n",
        "x,y,z\n0.5,-2,\n3,4,\n",
        "name\tx\ty\nfirst one\t0.5\t-2\nsecond\t3\t4\n",
    ] {
        assert_lists("a.txt", table, "", POINTS);
    }
    assert_lists("a.csv", "i,j,k\n1,2,3\n", "", "[(1, 2, 3)]");
    let warnings = assert_lists("a.csv", "A,1,0\nB,0,1\n,1,1\n", "", "[(1, 0), (0, 1), (1, 1)]");
    assert_says(&warnings, "line 3: this row is read as a point, but may hold totals");
    assert_lists("a.csv", "N,E,H\n1,2,3\n", "", "[(2, 1, 3)]");
    assert_lists("a.csv", "time,height\n1,2\n", "", "[(1, 2)]");
    assert_lists("a.xyz", "1 2 3 0.6 0.8 0\n", "", "[(1, 2, 3)]");
    assert_lists("a.txt", "1.5 2 3 255 0 0\n", ", flatten = true", "[(1.5, 2)]");
    assert_lists("a.txt", "1 5 5 5\n2 6 6 6\n3 7 7 7\n", "", "[(5, 5, 5), (6, 6, 6), (7, 7, 7)]");
    let warnings =
        assert_lists("a.txt", "1 5 5\n2 6 6\n3 7 7\n", "", "[(1, 5, 5), (2, 6, 6), (3, 7, 7)]");
    assert_says(&warnings, "counts the rows");
}

#[test]
fn ambiguous_columns_are_named_and_can_be_picked() {
    let table = "x1,y1,x2 (mm),Y2\n1,1,0.5,-2\n1,1,3,4\n";
    assert_refused("a.csv", table, "", r#"4 ("Y2") hold numbers; pick them as in columns = "#);
    assert_lists("a.csv", table, r#", columns = ["x2", "y2"]"#, POINTS);
    assert_lists("a.csv", table, ", columns = [3, 4]", POINTS);
    assert_refused("a.csv", table, ", columns = [3, 5]", "there is no column 5");
    assert_refused("a.csv", table, r#", columns = ["x", "y"]"#, r#"no column is headed "x""#);
}

#[test]
fn a_bad_coordinate_is_an_error_wherever_it_is() {
    for bad in [
        "#N/A,2",
        "1,#DIV/0!",
        "#N/A,#N/A",
        "NaN,2",
        "#N/A,",
        "Err:502,Err:502",
        "$1.50,$2.50",
        "1.5 2.5",
        "****,2",
        "1,",
        ",2",
        "1,two",
        "1.2.3,4",
        "1O,2",
    ] {
        for place in 0..3 {
            let mut rows = vec!["5,6", "7,8"];
            rows.insert(place, bad);
            let table = rows.join("\n");
            assert_refused("a.csv", &table, "", &format!("line {}: ", place + 1));
            assert_refused("a.csv", format!("x,y\n{table}"), "", &format!("line {}: ", place + 2));
        }
    }
    for (table, cause) in [
        ("x y\none 2\n3 4\n", "line 2: `one`"),
        ("name,x,y,note\nA,NaN,2,first\nB,3,4\n", "line 2: `NaN`"),
        ("Pt,X\n1,5\n2,6\n", "two columns"),
        ("x,y\n0.5,2\n1,234.5,3\n", "line 3: there are more cells"),
        ("x y\n3 1 2\n7 3 4\n", "line 2: there are more cells"),
        ("x,y\n1.5.2.5\n3,4\n", "line 2: `1.5.2.5`"),
        ("x,y\n1,2\n\n5,six\n", "line 4: `six`"),
        ("1 2\n3 4\n-1.#IND -1.#IND\n", "line 3: `-1.#IND`"),
        ("New York 40 -74\nParis 48 2\nRome 41 12\n", "line 1: `York`"),
        ("t\ta\tb\n1\t2.5\t\n2\t\t4.5\n3\t6.5\t\n", "is empty"),
        ("1 2\n3 4\n5\n", "line 3: column 2 is empty"),
        ("1 (0.2)\n3 4\n5 6\n", "line 1: `(0.2)`"),
        ("1 2\n3 4\nand\n5 6\n", "line 3: `and`"),
        ("x,y\n1,5,2,5\n", "line 2: there are more cells"),
        ("1mm 2mm\n3in 4in\n", "use one unit"),
        ("1,234;2\n", "decimals or thousands"),
    ] {
        assert_refused("a.txt", table, "", cause);
    }
}

#[test]
fn a_lednicer_airfoil_runs_around_its_outline() {
    let outline = "[(1, 0.01), (0.5, 0.06), (0, 0), (0.5, -0.04), (1, 0)]";
    for counts in ["3. 3.\n\n", "3 3\n", "4. 3.\n\n"] {
        let table = format!("FOIL\n{counts}0 0\n0.5 0.06\n1 0.01\n\n0 0\n0.5 -0.04\n1 0\n");
        assert_says(&assert_lists("a.dat", table, "", outline), "line 2: skipped the counts");
    }
    assert_lists(
        "a.dat",
        "2 2\n0 0\n1 1\n0 1\n1 2\n",
        "",
        "[(2, 2), (0, 0), (1, 1), (0, 1), (1, 2)]",
    );
}
