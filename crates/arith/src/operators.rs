//! Operators on owned values, derived from those on references.

/// Given `&T op &T`, implements the operator for the three pairings with an owned side.
#[doc(hidden)]
#[macro_export]
macro_rules! owned_operators {
    ($type:ty: $($trait:ident $method:ident),+) => {$(
        impl std::ops::$trait for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl std::ops::$trait<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
    )+};
}
