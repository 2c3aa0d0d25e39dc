//! Tables of points.

use super::assert_draws;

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
