//! Fields that may own the token's text.
//!
//! Each type is named. A blanket impl for `From<&str>` would give `String` a second way.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::str::from_utf8;

use crate::fields::{AsText, Field};

/// Each type holds text or bytes, and can be made from either.
macro_rules! holders {
    ($($text:ty, $bytes:ty;)*) => {$(
        holder!($text, str, Some);
        holder!($text, [u8], |bytes| from_utf8(bytes).ok());
        holder!($bytes, str, |text| Some(str::as_bytes(text)));
        holder!($bytes, [u8], Some);
    )*};
}

macro_rules! holder {
    ($field:ty, $source:ty, $view:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'source: 'field, 'field> Field<&'source $source, AsText> for $field {
            #[inline]
            fn from_text(text: &'source $source) -> Option<Self> {
                $view(text).map(Self::from)
            }
        }
    };
}

holders! {
    Cow<'field, str>, Cow<'field, [u8]>;
    Box<str>, Box<[u8]>;
    Rc<str>, Rc<[u8]>;
}
#[cfg(target_has_atomic = "ptr")]
holders!(Arc<str>, Arc<[u8]>;);
holder!(Vec<u8>, str, |text| Some(str::as_bytes(text)));
holder!(Vec<u8>, [u8], Some);
