/* Comments /* nest */ in Rust. */
fn first<'a>(text: &'a str) -> char {
    text.chars().next().unwrap_or('a')
}

fn main() {
    let größe = 1.max(2) as f32 + 1. + 2.5e3_f32;
    for i in 1..2u8 {
        println!("{i} {größe} {}", first(r##"a "#quoted"# word"##));
    }
}
