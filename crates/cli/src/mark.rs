//! `refute mark`. Each hand-in runs in a process of its own, which may hang or crash alone.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use refute::unstable::{BROWSER_MEMORY_BYTES, NATIVE, Platform, STACK_BYTES};
use refute_mark::{Assignment, InputFile, Marker, Pile, csv};
use refute_native::{read, read_with_lesson};
use refute_share::folder::is_litter;
use refute_share::marks::{GRACE_SECONDS, Row, Table};
use refute_share::{MAX_FILE_BYTES, Work};
use serde::{Deserialize, Serialize};
use wait_timeout::ChildExt;

use crate::arguments::Mark;
use crate::print;

/// As in the page, so that both give the same marks.
const PLATFORM: Platform = Platform { memory_bytes: BROWSER_MEMORY_BYTES, ..NATIVE };
/// Where the system enforces it, a process that asks for more ends.
const PROCESS_BYTES: u64 = (STACK_BYTES + (2 << 30)) as u64;
/// So many processes at their limit fill a laptop's memory.
const MOST_AT_ONCE: usize = 4;
/// A timeout may be infinite, and a wait for a process may not.
const LONGEST_WAIT: Duration = Duration::from_secs(365 * 24 * 3600);
/// A student writes these texts, and must not be able to flood the table.
const NAME_COLUMNS: usize = 32;
const REMARK_COLUMNS: usize = 300;

#[derive(Serialize, Deserialize)]
struct Order<W> {
    exercise: W,
    work: W,
    row: Row,
    seconds: f64,
}

pub fn run(options: &Mark) -> Result<ExitCode, String> {
    let exercise = read_with_lesson(&options.exercise)?.exercise_to_mark()?;
    let assignment = Assignment::new(exercise.clone())?;
    let mut files = Vec::new();
    options.hand_ins.iter().try_for_each(|path| gather(path, &mut files))?;
    let pile = Pile::gather(files);
    let sources = Vec::from_iter(pile.sources());
    if sources.is_empty() {
        return Err("There are no files to mark there.".into());
    }

    let next = AtomicUsize::new(0);
    let mark_next = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        let (source, work) = (sources.get(index)?, pile.open(index));
        let row = assignment.receive(source, work.as_ref());
        let Ok(work) = &work else { return Some((index, row)) };
        let order = Order { exercise: &exercise, work, row, seconds: options.timeout };
        Some((index, in_own_process(&order).unwrap_or_else(|cause| order.row.given_up(&cause))))
    };
    let lanes = thread::available_parallelism().map_or(1, usize::from).min(MOST_AT_ONCE);
    let mut rows: Vec<(usize, Row)> = thread::scope(|scope| {
        let lanes = Vec::from_iter(
            (0..lanes).map(|_| scope.spawn(|| Vec::from_iter(std::iter::from_fn(mark_next)))),
        );
        lanes
            .into_iter()
            .flat_map(|lane| lane.join().expect("only a child runs a hand-in"))
            .collect()
    });
    rows.sort_by_key(|it| it.0);

    let mut table = Table { rows: rows.into_iter().map(|it| it.1).collect(), ..assignment.table() };
    table.note_namesakes();
    table.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    match options.csv {
        true => _ = std::io::stdout().write_all(csv(&table).as_bytes()),
        false => print(&text(&table)),
    }
    Ok(ExitCode::SUCCESS)
}

fn gather(path: &Path, files: &mut Vec<InputFile>) -> Result<(), String> {
    let name = path.to_string_lossy().into_owned();
    if path.is_dir() {
        let entries = path.read_dir().map_err(|error| format!("Cannot open {name}: {error}."))?;
        // A symbolic link in a student's folder could lead anywhere.
        let mut own = entries
            .flatten()
            .filter(|it| it.file_type().is_ok_and(|it| it.is_dir() || it.is_file()));
        return own.try_for_each(|it| {
            if is_litter(&it.file_name().to_string_lossy()) {
                Ok(())
            } else {
                gather(&it.path(), files)
            }
        });
    }
    files.push(match path.metadata() {
        Err(_) if name.contains('#') || name.contains("%23") => {
            (format!("link {:03}", files.len() + 1), Some(name.into()))
        }
        Ok(found) if found.len() > MAX_FILE_BYTES as u64 => (name, None),
        _ => (name, Some(read(path)?)),
    });
    Ok(())
}

fn in_own_process(order: &Order<&Work>) -> Result<Row, String> {
    let cannot_start = |error| format!("it could not be started ({error})");
    let mut child = Command::new(std::env::current_exe().map_err(cannot_start)?)
        .arg("mark-one")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(cannot_start)?;
    let (mut input, mut output) =
        child.stdin.take().zip(child.stdout.take()).expect("both are piped");
    let seconds = order.seconds + f64::from(GRACE_SECONDS);
    let patience = Duration::try_from_secs_f64(seconds).unwrap_or(LONGEST_WAIT).min(LONGEST_WAIT);
    thread::scope(|scope| {
        let reply = scope.spawn(move || {
            _ = input.write_all(&serde_json::to_vec(order).expect("it is plain data"));
            drop(input);
            let mut reply = Vec::new();
            _ = output.read_to_end(&mut reply);
            reply
        });
        if !matches!(child.wait_timeout(patience), Ok(Some(_))) {
            _ = child.kill();
            _ = child.wait();
            return Err(format!("it took more than {seconds} seconds"));
        }
        serde_json::from_slice(&reply.join().unwrap_or_default())
            .map_err(|_| "it crashed, or ran out of memory".into())
    })
}

/// The child's side.
pub fn one() -> Result<ExitCode, String> {
    #[cfg(unix)]
    {
        _ = rlimit::Resource::DATA.set(PROCESS_BYTES, PROCESS_BYTES);
        _ = rlimit::Resource::CORE.set(0, 0);
    }
    let Order::<Work> { exercise, work, row, seconds } =
        serde_json::from_reader(std::io::stdin().lock()).map_err(|error| error.to_string())?;
    let marker = Marker { platform: PLATFORM, seconds };
    let row = marker.mark(&Assignment::new(exercise)?, &work, row);
    print(&serde_json::to_string(&row).expect("it is plain data"));
    Ok(ExitCode::SUCCESS)
}

fn text(Table { goals, rows, .. }: &Table) -> String {
    let mut lines = Vec::from_iter(
        goals
            .iter()
            .zip(1..)
            .map(|(goal, number)| format!("{number}. {}", printable(goal, usize::MAX))),
    );
    let name = |row: &Row| {
        printable(if row.student.is_empty() { "(no name)" } else { &row.student }, NAME_COLUMNS)
    };
    let width =
        rows.iter().map(|row| name(row).chars().count()).max().unwrap_or(0).max("Student".len());
    let numbers: String = (1..=goals.len()).map(|number| format!("{number:<4}")).collect();
    lines.push(format!("\n{:width$}  {numbers}Met    File", "Student"));
    for row in rows {
        let cell = |goal: usize| {
            row.verdicts.get(goal).map_or("-   ", |it| if it.met { "yes " } else { "no  " })
        };
        let cells: String = (0..goals.len()).map(cell).collect();
        let met = if row.is_marked { format!("{}/{}", row.met(), goals.len()) } else { "-".into() };
        lines.push(format!(
            "{:width$}  {cells}{met:7}{}",
            name(row),
            printable(&row.source, REMARK_COLUMNS)
        ));
        lines.extend(
            row.all_remarks().iter().map(|it| format!("    {}", printable(it, REMARK_COLUMNS))),
        );
    }
    lines.join("\n").trim_start().into()
}

/// A student's text must not move the cursor, or turn the line around.
fn printable(text: &str, most: usize) -> String {
    let is_unsafe = |it: char| {
        it.is_control() || matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let shown = text.chars().take(most).map(|it| if is_unsafe(it) { ' ' } else { it });
    shown.chain(text.chars().nth(most).map(|_| '…')).collect()
}
