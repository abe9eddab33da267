//! Our throughput over the peer's for each case, as Markdown, in about half a minute.
//!
//! `cargo bench --bench ratios -- json fold` runs the cases whose names hold both words.
//! `--millis 1000` gives each lexer more time, and `--features bench-backends` adds the forced backends.

mod suite;

use regex_lexgen_benches::{race, Options};

struct Row {
    group: &'static str,
    name: String,
    peer_speed: f64,
    /// The name and MB/s of each of our lexers.
    ours: Vec<(&'static str, f64)>,
}

fn main() {
    let options = Options::from_command_line();
    let mut rows = Vec::new();
    let missing = suite::for_each_case(
        |name| options.selects(name),
        |case| {
            let (names, mut runners): (Vec<_>, Vec<_>) = case.runners.into_iter().unzip();
            let speeds = race(&mut runners, case.bytes, options.time_per_runner);
            rows.push(Row {
                group: case.group,
                name: case.name,
                peer_speed: speeds[0],
                ours: names.into_iter().zip(speeds).skip(1).collect(),
            });
        },
    );

    let mut groups: Vec<Vec<Row>> = Vec::new();
    for row in rows {
        match groups.iter_mut().find(|group| group[0].group == row.group) {
            Some(group) => group.push(row),
            None => groups.push(vec![row]),
        }
    }
    if !groups.is_empty() {
        print_cases(&groups);
        print_summary(&groups);
    } else if missing.is_empty() {
        eprintln!("no case has a name that holds all the given words");
    }
    for line in &missing {
        println!("\n{line}");
    }
}

fn print_cases(groups: &[Vec<Row>]) {
    let lexers = &groups[0][0].ours;
    print!("| Work         | {:42} | Peer MB/s |", "Input");
    for (name, _) in lexers {
        print!(" {name:>5} MB/s | Ratio |");
    }
    println!("\n|---|---|--:|{}", "--:|--:|".repeat(lexers.len()));
    for row in groups.iter().flatten() {
        let (group, name, peer) = (row.group, &row.name, row.peer_speed);
        print!("| {group:12} | {name:42} | {peer:9.0} |");
        for (_, speed) in &row.ours {
            print!(" {speed:10.0} | {:5.2} |", speed / peer);
        }
        println!();
    }
}

fn print_summary(groups: &[Vec<Row>]) {
    println!("\n| Work         | Lexer | Geometric mean | Worst | Worst input |");
    println!("|---|---|--:|--:|---|");
    for rows in groups {
        for (index, (lexer, _)) in rows[0].ours.iter().enumerate() {
            let ratio = |row: &Row| row.ours[index].1 / row.peer_speed;
            let logarithms = rows.iter().map(|row| ratio(row).ln());
            let mean = (logarithms.sum::<f64>() / rows.len() as f64).exp();
            let worst = rows.iter().min_by(|a, b| ratio(a).total_cmp(&ratio(b)));
            let worst = worst.expect("a group has a row");
            let (group, least, input) = (worst.group, ratio(worst), &worst.name);
            println!("| {group:12} | {lexer:5} | {mean:14.2} | {least:5.2} | {input} |");
        }
    }
}
