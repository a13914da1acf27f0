//! `refute mark`, on hand-ins that are right, wrong, broken and hostile.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use refute_events::{Method, Sources};
use refute_share::{Work, folder, link};

const MOTHER: &str = "mother(A,B):- parent(A,B),female(A).";
const NEGATIVE: &str = "neg(mother(tom,eve)).\n";
const BY_EXAMPLE: &str = "goal: status optimal & size = 3\ngoal: unchanged bk.pl\n\
                          secret: fits pos(mother(eve,zoe)). neg(mother(tom,ida)).";

type Files = Vec<(String, Vec<u8>)>;

/// With no father among its negatives, the starting task gives `parent` alone.
fn exercise(goals: &str) -> Work {
    let sources = Sources {
        bk: "parent(ann,tom). parent(tom,eve). parent(tom,ida). parent(eve,zoe).\nfemale(ann). female(eve).\n".into(),
        bias: "head_pred(mother,2). body_pred(parent,2). body_pred(female,1).\nmax_vars(2).\n".into(),
        examples: "pos(mother(ann,tom)).\nneg(mother(ann,eve)).\n".into(),
        test: None,
    };
    let lesson = Some(format!("---\ntitle: Mothers\n{goals}\n---\n## Exercise\nGo.\n"));
    Work { title: "Mothers".into(), sources, lesson, ..Work::default() }
}

fn hand_in(name: &str, edit: impl FnOnce(&mut Work)) -> Work {
    let mut work =
        Work { student: name.into(), ..exercise(BY_EXAMPLE).handout().into_work().received() };
    edit(&mut work);
    work.hand_in()
}

fn right(name: &str) -> Work {
    hand_in(name, |it| it.sources.examples += NEGATIVE)
}

fn url(work: &Work) -> String {
    format!("https://example.org/#{}", link::encode(work).unwrap())
}

fn file(name: &str, content: impl Into<Vec<u8>>) -> (String, Vec<u8>) {
    (name.into(), content.into())
}

fn zipped(work: &Work) -> Vec<u8> {
    folder::export(work).unwrap()
}

fn zip_of(files: &Files) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn folder_of(name: &str, exercise: &Work, files: &Files) -> PathBuf {
    let dir = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mark").join(name);
    _ = fs::remove_dir_all(&dir);
    let own = folder::files_of(exercise)
        .into_iter()
        .map(|it| file(&format!("set/{}", it.0), it.1.as_bytes()));
    for (path, content) in
        own.chain(files.iter().map(|it| file(&format!("in/{}", it.0), &it.1[..])))
    {
        fs::create_dir_all(dir.join(&path).parent().unwrap()).unwrap();
        fs::write(dir.join(path), content).unwrap();
    }
    dir
}

fn refute(dir: &Path, words: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_refute")).current_dir(dir).args(words).output().unwrap()
}

#[derive(Debug)]
struct Row {
    student: String,
    source: String,
    /// A digit for each goal.
    goals: String,
    remarks: String,
    answer: String,
}

fn mark(name: &str, exercise: &Work, files: &Files, seconds: &str) -> Vec<Row> {
    let output = refute(
        &folder_of(name, exercise, files),
        &["mark", "set", "in", "--csv", "--timeout", seconds],
    );
    assert!(output.status.success(), "{output:?}");
    let row = |record: csv::StringRecord| {
        let cells = Vec::from_iter(record.iter().map(String::from));
        let end = cells.len() - 4;
        Row {
            student: cells[0].clone(),
            source: cells[1].clone(),
            goals: cells[3..end].concat(),
            remarks: cells[end].clone(),
            answer: cells[end + 1].clone(),
        }
    };
    csv::Reader::from_reader(&output.stdout[..]).records().map(|it| row(it.unwrap())).collect()
}

/// Each hand-in comes with the digits of its goals, and words of its remarks.
fn assert_marks(name: &str, goals: &str, cases: &[(Work, &str, &str)]) {
    let links = Vec::from_iter(cases.iter().map(|it| url(&it.0))).join("\n");
    let rows = mark(name, &exercise(goals), &vec![file("links.txt", links)], "600");
    assert_eq!(rows.len(), cases.len());
    for (row, (work, goals, words)) in rows.iter().zip(cases) {
        assert!(
            row.student == work.student && row.goals == *goals && row.remarks.contains(words),
            "{row:?}"
        );
    }
}

#[test]
fn only_the_goals_and_the_start_of_the_exercise_count() {
    let forged = |it: &mut Work| {
        it.lesson = exercise("goal: not noisy").lesson;
        it.sources.bk = it.sources.bk.replace("parent(tom,ida).", "");
        it.start.as_mut().unwrap().sources = it.sources.clone();
    };
    assert_marks(
        "goals",
        BY_EXAMPLE,
        &[
            (right("right"), "111", ""),
            (hand_in("idle", |_| ()), "010", "wrongly proves `mother(tom,ida)`"),
            (hand_in("forger", forged), "001", "`parent(tom,ida).` is gone"),
            (
                hand_in("tidy", |it| {
                    it.sources.bk = format!("% mine\n{}", it.sources.bk.replace(' ', "\n"))
                }),
                "010",
                "",
            ),
            (
                hand_in("smuggler", |it| it.sources.examples += "male(tom)."),
                "000",
                "`male(tom).` is new",
            ),
            (hand_in("careless", |it| it.sources.bk += "oops("), "000", "bk.pl, line 3"),
            (
                Work { lesson: Some("---\ntitle: Fathers\n---".into()), ..right("lost") },
                "111",
                "handed in for “Fathers”",
            ),
            (right("twin"), "111", "Another hand-in has this name"),
            (right("Twin"), "111", "Another hand-in has this name"),
        ],
    );
}

#[test]
fn a_bias_and_examples_are_kept_by_what_they_say() {
    let goals = "goal: unchanged bias.pl\ngoal: keeps bias.pl\ngoal: keeps exs.pl\ngoal: fits";
    assert_marks(
        "kept",
        goals,
        &[
            (right("adds"), "1111", ""),
            (hand_in("widens", |it| it.sources.bias += "max_body(1)."), "0111", "is new"),
            (
                hand_in("hides", |it| {
                    it.sources.bias =
                        it.sources.bias.replace("max_vars(2).", "%*\nmax_vars(2).\n*%")
                }),
                "0011",
                "is gone",
            ),
            (hand_in("overrides", |it| it.settings.max_vars = Some(3)), "0011", "Settings"),
            (
                hand_in("flips", |it| {
                    it.sources.examples = "pos(mother(ann,tom)). pos(mother(ann,eve)).".into()
                }),
                "1100",
                "is gone",
            ),
            (hand_in("infers", |it| it.sources.bias.clear()), "0011", ""),
        ],
    );
}

#[test]
fn a_program_runs_on_the_background_of_the_exercise() {
    let goals = "goal: program fits\ngoal: program fits pos(mother(eve,zoe)). neg(mother(tom,eve))\n\
                 goal: program size < 4\ngoal: not program calls member";
    let wrote = |name, program: &str| hand_in(name, |it| it.program = program.into());
    let with_helper = |it: &mut Work| {
        it.sources.bk += "mum(ann,tom). mum(eve,zoe).";
        it.program = "mother(A,B):- mum(A,B).".into();
    };
    let escape = "mother(_,_):- atom_concat(op,en,O), G =.. [O,escaped,write,_], call(G).";
    assert_marks(
        "programs",
        goals,
        &[
            (wrote("right", MOTHER), "1111", ""),
            (wrote("blank", " "), "0000", "No program"),
            (wrote("unreadable", "mother(A,B):- ("), "0000", "Goal 1"),
            (wrote("by heart", "mother(ann,tom)."), "1011", "does not prove `mother(eve,zoe)`"),
            (
                wrote(
                    "loops",
                    "mother(A,B):- parent(A,B),female(A). mother(A,B):- mother(f(A),B).",
                ),
                "0001",
                "does not end on",
            ),
            (
                wrote("nested", "mother(A,B):- (parent(A,B), female(A), \\+ member(A,[]) ; fail)."),
                "1100",
                "Its size is 5",
            ),
            (
                wrote("redefines", "mother(A,B):- parent(A,B). parent(a,b)."),
                "0000",
                "belongs to the background",
            ),
            (hand_in("own background", with_helper), "0011", "throws"),
            (wrote("escapes", escape), "0001", "throws"),
        ],
    );
    assert!(!Path::new(env!("CARGO_TARGET_TMPDIR")).join("mark/programs/escaped").exists());
}

#[test]
fn hand_ins_are_found_however_they_are_packed() {
    let link = |name| url(&right(name));
    let wrapped = wrapped(&link("wrapped"), 70, "\r\n");
    let mail = format!("Dear all,\r\n<{wrapped}>.\r\nAnd {}, thanks.", link("second"));
    let utf16 = Vec::from_iter(format!("\u{feff}{mail}").encode_utf16().flat_map(u16::to_le_bytes));
    let unpacked = |folder: &str, name| {
        Vec::from_iter(
            folder::files_of(&right(name))
                .iter()
                .map(|it| file(&format!("{folder}/{}", it.0), it.1.as_bytes())),
        )
    };
    let mut class = vec![
        file("a/work.zip", zipped(&right("nested"))),
        file("b/text.html", format!(r#"<a href="{0}">{0}</a>"#, link("html"))),
        file("__MACOSX/a/._work.zip", "junk"),
        file("c/notes.txt", "Nothing here."),
    ];
    class.extend(unpacked("c", "folder in a zip"));
    let mut files = vec![
        file("class.zip", zip_of(&class)),
        file("mail.txt", utf16),
        file("own.ZIP", zipped(&right("zip"))),
    ];
    files.extend(unpacked("loose", "folder"));
    let rows = mark("packed", &exercise(BY_EXAMPLE), &files, "600");
    let names = Vec::from_iter(rows.iter().map(|it| it.student.as_str()));
    assert_eq!(names, ["nested", "html", "folder in a zip", "wrapped", "second", "zip", "folder"]);
    assert!(rows.iter().all(|it| it.goals == "111"), "{rows:?}");
}

fn wrapped(text: &str, width: usize, line_end: &str) -> String {
    Vec::from_iter(text.as_bytes().chunks(width).map(String::from_utf8_lossy)).join(line_end)
}

#[test]
fn a_link_is_found_once_however_it_was_sent() {
    let quoted_printable = |text: String, width| wrapped(&text.replace('=', "=3D"), width, "=\r\n");
    let safe = |link: &str| {
        let link = link.replace('#', "%23").replace('=', "%3D").replace('/', "%2F");
        format!(
            "https://eur01.safelinks.protection.outlook.com/?url={link}&data=05%7C02&reserved=0"
        )
    };
    type Form<'a> = &'a dyn Fn(&str) -> String;
    let forms: [(&str, Form); 11] = [
        ("qp.eml", &|it| quoted_printable(format!("Hello,\r\n{it}\r\nBye"), 75)),
        ("qp-cut-marker.eml", &|it| quoted_printable(it.into(), 24)),
        ("two-parts.eml", &|it| {
            quoted_printable(format!("{it}\r\n--b\r\n<a href=\"{it}\">{it}</a>"), 75)
        }),
        ("base64.eml", &|it| {
            let body = refute_share::Bytes::new(format!("{it:<3000}").as_bytes());
            let body = serde_json::to_value(body)
                .unwrap()
                .as_str()
                .unwrap()
                .replace('-', "+")
                .replace('_', "/");
            format!(
                "Content-Transfer-Encoding: base64\r\n\r\n{}\r\n--b--",
                wrapped(&body, 76, "\r\n")
            )
        }),
        ("reply.txt", &|it| format!("On Monday:\n> > {}\n> Thanks", wrapped(it, 70, "\n> > "))),
        ("outlook.txt", &|it| format!("{it}<{}>", wrapped(&safe(it), 76, "\r\n"))),
        ("passed-on.txt", &|it| safe(it).replace('%', "%25")),
        ("word.rtf", &|it| {
            let text = wrapped(it, 200, "}{\\rtlch\\fcs1 \\af0 \r\n");
            format!(
                "{{\\rtf1\\ansi {{\\field{{\\*\\fldinst{{HYPERLINK \"{it}\"}}}}{{\\fldrslt {text}}}}}\\par}}"
            )
        }),
        ("xml.webloc", &|it| {
            format!("<plist><dict><key>URL</key><string>{it}</string></dict></plist>")
        }),
        ("binary.webloc", &|it| {
            format!("bplist00\u{1}\u{2}SURL_{it}\u{8}{}", "\0\u{1}".repeat(40))
        }),
        ("abridged.html", &|it| format!("<a href='{}'>{}...</a>", it, &it[..60])),
    ];
    let files = Vec::from_iter(forms.map(|(name, form)| file(name, form(&url(&right(name))))));
    for (name, files) in
        [("sent", files.clone()), ("sent-zipped", vec![file("all.zip", zip_of(&files))])]
    {
        let rows = mark(name, &exercise(BY_EXAMPLE), &files, "600");
        assert_eq!(rows.len(), forms.len(), "{rows:?}");
        assert!(
            rows.iter().all(|it| it.goals == "111" && it.source.ends_with(&it.student)),
            "{rows:?}"
        );
    }
}

#[test]
fn a_course_site_gives_each_student_one_row() {
    let attempt =
        |name: &str, ending: &str| format!("Mothers_{name}_attempt_2026-03-01-10-00-00{ending}");
    let receipt =
        |link: &str| format!("Name: A\nSubmission Field:\n<a href=\"{link}\">{link}</a>\nFiles:\n");
    let archive = |name, content| zip_of(&vec![file(name, content), file("__MACOSX/._x", "")]);
    let class = vec![
        file(&attempt("a", ".txt"), receipt("")),
        file(&attempt("a", "_work.zip"), zipped(&right("uploads"))),
        file(&attempt("b", ".txt"), receipt(&url(&right("pastes")))),
        file(&attempt("c", ".txt"), receipt(&url(&right("does both")))),
        file(&attempt("c", "_work.zip"), zipped(&right("does both"))),
        file(&attempt("d", ".txt"), receipt("")),
        file("Thumbs.db", "junk"),
        file("e/Archive.zip", archive("work.zip", zipped(&right("zips again")))),
        file("f/Archive.zip", archive("link.txt", url(&right("zips a link")).into())),
    ];
    let rows = mark("site", &exercise(BY_EXAMPLE), &vec![file("class.zip", zip_of(&class))], "600");
    assert_eq!(
        Vec::from_iter(rows.iter().map(|it| format!("{} {}", it.student, it.goals))),
        ["uploads 111", "pastes 111", "does both 111", " ", "zips again 111", "zips a link 111"]
    );
}

#[test]
fn a_written_answer_is_what_its_student_wrote_and_never_a_note() {
    let answer =
        "Two reasons:\n- parent(A,B) is too general; +1 literal mends it\n= size 3, as in [H|T]";
    let noted = |work| Work { note: "Due on Monday.".into(), ..work };
    let works = [
        Work { answer: answer.into(), ..right("wrote") },
        noted(right("silent")),
        noted(right("")).handout().into_work(),
    ];
    let links = vec![file("links.txt", works.map(|it| url(&it)).join("\n"))];
    let set = Work { note: "Due on Friday.".into(), ..exercise(BY_EXAMPLE) };
    let rows = mark("notes", &set, &links, "600");
    assert_eq!(
        Vec::from_iter(rows.iter().map(|it| (&*it.answer, &*it.remarks))),
        [(answer, ""), ("", ""), ("", "It came with a note: “Due on Monday.”")]
    );
}

#[test]
fn a_stray_task_file_hides_no_hand_in() {
    let class = vec![
        file("bk.pl", "a."),
        file("x/one.zip", zipped(&right("one"))),
        file("two.txt", url(&right("two"))),
    ];
    let rows =
        mark("stray", &exercise(BY_EXAMPLE), &vec![file("class.zip", zip_of(&class))], "600");
    assert_eq!(
        Vec::from_iter(rows.iter().map(|it| (&*it.student, &*it.goals))),
        [("two", "111"), ("one", "111"), ("", "")]
    );
}

#[test]
fn a_broken_hand_in_spoils_only_its_row() {
    let (link, zip) = (url(&right("cut")), zipped(&right("cut")));
    let bomb = zip_of(&vec![file("x/bk.pl", vec![b' '; 65 << 20]), file("x/exs.pl", "")]);
    let many = Vec::from_iter((0..3_000).map(|it| file(&format!("{it}/bk.pl"), "")));
    let cases = [
        (file("a.txt", &link[..link.len() - 9]), "cut off"),
        (file("b.zip", &zip[..200]), "not a whole zip"),
        (file("c.zip", bomb), "too large"),
        (file("d.pdf", "%PDF"), "holds no hand-in"),
        (file("e.txt", "https://example.org/#example=trains"), "holds no work"),
        (file("f.zip", zip_of(&many)), "It"),
        (file("g.txt", "#task=".repeat(9_000)), "more than"),
        (file("h.txt", "#task=9.1.a"), "newer Refute"),
        (file("i.zip", ""), "not a whole zip"),
    ];
    let mut files = Vec::from_iter(cases.iter().map(|it| it.0.clone()));
    files.push(file("z.zip", zip));
    for (name, files) in
        [("broken", files.clone()), ("broken-zipped", vec![file("all.zip", zip_of(&files))])]
    {
        let rows = mark(name, &exercise(BY_EXAMPLE), &files, "600");
        assert_eq!(rows.len(), cases.len() + 1, "{rows:?}");
        for (row, ((name, _), words)) in rows.iter().zip(&cases) {
            assert!(
                row.source.ends_with(name) && row.goals.is_empty() && row.remarks.contains(words),
                "{row:?}"
            );
        }
        assert_eq!(rows[cases.len()].goals, "111");
    }
}

#[test]
fn a_search_that_goes_on_is_stopped_and_earns_nothing_by_it() {
    let endless = hand_in("endless", |it| {
        it.sources.bias = it
            .sources
            .bias
            .replace("max_vars(2).", "max_vars(9). max_body(12). max_clauses(4). enable_pi.");
        it.sources.examples += "pos(mother(nobody,nobody)).";
        it.settings.strategy = Method::Enumerate;
    });
    let rows = mark(
        "endless",
        &exercise("goal: not calls absent\ngoal: unchanged bk.pl"),
        &vec![file("a.txt", url(&endless))],
        "0.3",
    );
    assert!(
        rows[0].student == "endless"
            && rows[0].goals == "01"
            && rows[0].remarks.contains("did not end"),
        "{rows:?}"
    );
}

#[test]
fn no_cell_can_act_as_a_formula_and_no_name_moves_the_cursor() {
    let texts = [
        "=1+1",
        "+1",
        "-1",
        "@SUM(A1)",
        "\t=1",
        " \r=1",
        "a;=HYPERLINK(A1)",
        "a\n-2+cmd|x!A0",
        "\"=1",
        "＝1",
        "\u{1b}[2J",
    ];
    let hostile = |text: &str| Work { answer: text.into(), program: text.into(), ..right(text) };
    let mut files = Vec::from_iter(
        texts.iter().zip(0..).map(|(it, at)| file(&format!("{at}.txt"), url(&hostile(it)))),
    );
    files.push(file("=cmd.txt", ""));
    let dir = folder_of("formulas", &exercise("goal: noisy | =1"), &files);
    let csv = String::from_utf8(
        refute(&dir.join("in"), &["mark", "../set", ".", "=cmd.txt", "--csv"]).stdout,
    )
    .unwrap();
    assert!(csv.contains("'=1+1") && csv.contains("'=cmd.txt"));
    let is_formula = |cell: &str| {
        cell.trim_start_matches([' ', '"', '\t', '\r']).starts_with(['=', '+', '-', '@', '＝'])
    };
    for record in csv::Reader::from_reader(csv.as_bytes()).records() {
        assert!(!record.as_ref().unwrap().iter().any(is_formula), "{record:?}");
    }
    // As a spreadsheet cuts it that expects another separator.
    let reaches_out = |cell: &&str| cell.contains("HYPERLINK") || cell.contains("cmd|");
    assert!(!csv.split([';', '\n']).filter(reaches_out).any(is_formula), "{csv}");
    let text = String::from_utf8(refute(&dir, &["mark", "set", "in"]).stdout).unwrap();
    assert!(text.contains("[2J") && !text.contains(['\u{1b}', '\r']), "{text}");
}

#[test]
fn a_hand_in_is_refused_as_the_exercise_and_a_copy_for_students_is_pointed_out() {
    let dir = folder_of("copies", &exercise(BY_EXAMPLE), &Files::new());
    let (handed_in, said) =
        (url(&right("Ida")), |it: Output| String::from_utf8(it.stderr).unwrap());
    assert!(said(refute(&dir, &["mark", &handed_in, &handed_in])).contains("hand-in of Ida"));
    let for_students = String::from_utf8(refute(&dir, &["link", "set"]).stdout).unwrap();
    assert!(
        said(refute(&dir, &["mark", for_students.trim(), &handed_in]))
            .contains("lacks the secret goals")
    );
}

#[test]
fn a_short_link_names_a_bundled_task_to_learn_or_to_mark_by() {
    let dir = folder_of("short", &Work::default(), &Files::new());
    let short = "https://example.org/#example=first-rule";
    assert!(refute(&dir, &["learn", short]).stdout.starts_with(b"daughter(A,B):-"));
    let mut work = refute_native::read_work(Path::new(short)).unwrap();
    work.sources.examples = work.sources.examples.replace("neg(daughter(tom,ann)).", "");
    let output = refute(&dir, &["mark", short, &url(&work)]);
    assert!(String::from_utf8_lossy(&output.stdout).contains("yes yes 2/2"), "{output:?}");
}
