//! DXF drawings.

use super::{assert_draws, dxf};

#[test]
fn a_dxf_bulge_is_an_arc() {
    let ring = dxf("0 LWPOLYLINE 8 0 90 2 70 1 10 -1 20 0 42 1 10 1 20 0 42 1");
    assert_draws("a.dxf", ring, "circle((0, 0), 1)");
}
