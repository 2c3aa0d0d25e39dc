//! Text that stands for one value.

use pappus_api::Result;
use pappus_api::support::{Access, Reader};

use crate::{Effects, Session, Value};

/// The value of the text's last statement, in a session of its own that may do only this to files.
pub fn read(text: &str, access: Access) -> Result<Value> {
    let mut session = Session::default();
    session.access = access;
    session.evaluate(text, &mut Effects::default()).map_err(|diagnostic| diagnostic.placed(text))
}

inventory::submit!(Reader {
    polynomial: |text, access| read(text, access)?.to_polynomial(),
    expression: |text, access| read(text, access)?.into_expression(),
    shape: |text, access| read(text, access)?.to_shape(),
    constraint: |text, access| read(text, access)?.to_constraint(),
});
