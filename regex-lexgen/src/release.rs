//! The stamp on generated files that name this crate. They call hidden items, which may change in
//! any release, so a file from another release must say so before rustc finds anything else.

/// What the generator stamps: the crate's version, and the revision of its hidden items.
#[cfg(feature = "build")]
pub const STAMP: (&str, u32) = (env!("CARGO_PKG_VERSION"), 1);

/// Another revision fails as the macro expands, which is before any name is looked up. A macro cannot
/// compare with cargo's version, so a constant does that.
#[doc(hidden)]
#[macro_export]
macro_rules! __stamp {
    (@message $version:literal) => {
        ::core::concat!(
            "this file comes from another release of regex-lexgen (", $version, "): generate it ",
            "again from its grammar, with `regex-lexgen generate` or the build script of the ",
            "release that this crate depends on",
        )
    };
    ($version:literal, 1) => {
        const _: () = ::core::assert!(
            $crate::__private::is_version($version),
            "{}",
            $crate::__stamp!(@message $version),
        );
    };
    ($version:literal $($revision:tt)*) => {
        ::core::compile_error!($crate::__stamp!(@message $version));
    };
}

// A release that does not know the macro shows this name in its error.
pub use __stamp as generate_this_file_again_unless_the_release_is;

/// Whether this crate has that version.
pub const fn is_version(version: &str) -> bool {
    version.as_bytes().eq_ignore_ascii_case(env!("CARGO_PKG_VERSION").as_bytes())
}

/// Output from before there were stamps names these. A name that is not found would be its first error,
/// in place of the message of `Stamped`.
pub struct Run;
/// As for [`Run`].
pub struct Sequel(pub u32, pub u32);
