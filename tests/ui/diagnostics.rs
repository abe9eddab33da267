//! Pins what the compiler prints for faulty grammars. `TRYBUILD=overwrite` records it anew.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
