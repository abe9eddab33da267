#[allow(dead_code)]
mod lexer;

fn main() {
    let text = "IF a: 7 300 1.5 (* (* *) *) no # é\n  (b\n) <- > -> 'x y'\nc <";
    lexer::tokens(text).iter().for_each(|token| println!("{token}"));
}
