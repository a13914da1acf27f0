//! Decision lists: their form, their cost, and their verdicts against `list_oracle.pl`.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use refute_events::notes::Note;
use refute_events::query::Mark;
use refute_events::{Check, Sources, Status};
use refute_model::sentences::{Reading, read};

use crate::support::{Run, Setup, load, seeds, setup};

const ORACLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/learning/list_oracle.pl");
/// The oracle's price for an error, where there is no noise.
const FORBIDDEN: f64 = 1000.0;
const SOME_WORK: u64 = 300_000;

/// A cell is a number, a word, or `?` for none. The class comes last.
struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    fn of(text: &str) -> Self {
        let cells = |line: &str| line.split_whitespace().map(String::from).collect();
        Self { rows: text.split(';').map(cells).collect() }
    }

    fn columns(&self) -> std::ops::Range<usize> {
        0..self.rows[0].len() - 1
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = (usize, &String)> {
        self.rows.iter().map(move |it| &it[column]).enumerate().filter(|it| it.1 != "?")
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.cells(column).all(|it| it.1.parse::<f64>().is_ok())
    }

    fn bk(&self) -> String {
        let facts = |at| self.cells(at).map(move |(row, cell)| format!("c{at}(r{row},{cell}).\n"));
        self.columns().flat_map(facts).collect()
    }

    fn bias(&self) -> String {
        let mut bias = "head_pred(class,2). class_argument(class,1). type(class,(row,kind)). \
                        enable_negation. max_vars(16). max_magic(15).\n"
            .to_string();
        for at in self.columns() {
            bias += &format!(
                "body_pred(c{at},2). type(c{at},(row,t{at})). direction(c{at},(in,out)).\n"
            );
            bias += &match self.is_numeric(at) {
                true => "numerical_pred(leq,2). numerical_pred(geq,2).".into(),
                false => format!("magic_value(c{at},1)."),
            };
        }
        bias
    }

    fn examples(&self) -> String {
        self.cells(self.columns().end)
            .map(|(row, class)| format!("pos(class(r{row},{class})).\n"))
            .collect()
    }

    fn task(&self, more_bias: &str) -> Setup {
        setup(&self.bk(), &(self.bias() + more_bias), &self.examples())
    }

    fn conditions(&self) -> Vec<String> {
        let mut all = Vec::new();
        for at in self.columns() {
            all.push(format!("R-[c{at}(R,_)]"));
            for (_, cell) in self.cells(at) {
                all.extend(match self.is_numeric(at) {
                    true => {
                        ["leq", "geq"].map(|it| format!("R-[c{at}(R,V{at}),{it}(V{at},{cell})]"))
                    }
                    false => ["", "\\+ "].map(|it| format!("R-[{it}c{at}(R,{cell})]")),
                });
            }
        }
        all.sort();
        all.dedup();
        all
    }
}

fn tennis() -> Table {
    Table::of(
        "sunny hot high weak no; sunny hot high strong no; overcast hot high weak yes;
         rain mild high weak yes; rain cool normal weak yes; rain cool normal strong no;
         overcast cool normal strong yes; sunny mild high weak no; sunny cool normal weak yes;
         rain mild normal weak yes; sunny mild normal strong yes; overcast mild high strong yes;
         overcast hot normal weak yes; rain mild high strong no",
    )
}

fn in_words(program: &str) -> Vec<Reading> {
    read(&refute_logic::read_clauses(program).unwrap(), Some(1), None).unwrap()
}

/// As the page reads them, each with its conditions in alphabetical order.
fn readings(run: &Run) -> Vec<String> {
    let reading = |mut reading: Reading| {
        reading.conditions.sort();
        format!("{} -> {}", reading.conditions.join(" & "), reading.class)
    };
    in_words(&run.program()).into_iter().map(reading).collect()
}

#[test]
fn play_tennis_gives_the_textbook_rules() {
    let exact = tennis().task("");
    for task in [exact.clone().noisy(), exact] {
        let run = task.run();
        let mut rules = readings(&run);
        rules[..2].sort();
        assert_eq!(
            rules,
            ["c0 is rain & c3 is strong -> no", "c0 is sunny & c2 is high -> no", " -> yes"]
        );
        assert_eq!((run.optimal_size(), run.appraisal().conditions), (7, 4));
        assert_eq!(run.appraisal().tallies.iter().map(|it| it[0]).sum::<u32>(), 14);
        assert_eq!(task.recheck(&run), Check::Agreed);
        assert!(run.program().ends_with(",!,B=no.\nclass(_,yes)."), "{}", run.program());
    }
}

fn random_table(rng: &mut Rng) -> Table {
    let (classes, gaps) = (rng.u8(2..=3), rng.u8(..3) == 0);
    let row = |_| {
        let (colour, shape, size) = (rng.u8(..3), rng.u8(..2), rng.u8(..4));
        let planted = if colour == 0 && size > 0 { 0 } else { 1 + shape % (classes - 1) };
        let class = if rng.u8(..6) == 0 { rng.u8(..classes) } else { planted };
        let mut cells = vec![format!("k{colour}"), format!("s{shape}"), size.to_string()];
        if gaps && rng.u8(..4) == 0 {
            cells[rng.usize(..3)] = "?".into();
        }
        cells.push(format!("class{class}"));
        cells
    };
    Table { rows: (0..8).map(row).collect() }
}

#[test]
fn a_verdict_is_that_of_trying_every_list() {
    let (mut questions, mut runs) = (String::new(), Vec::new());
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let (table, noisy, max_body) = (random_table(rng), seed % 3 != 0, rng.u8(1..=3));
        let weights = [0; 3].map(|_| if noisy && seed % 2 == 0 { rng.u8(1..=6) } else { 1 });
        let declared = (0..3).map(|it| format!("class_weight(class{it},{}). ", weights[it]));
        let mut task =
            table.task(&format!("max_body({max_body}). {}", String::from_iter(declared)));
        task.settings.noisy = noisy;
        let run = task.run();
        let rows = table.cells(3).map(|(row, class)| {
            format!("row(r{row},{class},{})", weights[usize::from(class.as_bytes()[5] - b'0')])
        });
        questions += &format!(
            "table({:?},[{}],[{}],{max_body},{noisy},{:?}).\n",
            table.bk() + "leq(A,B):- A =< B. geq(A,B):- A >= B.",
            table.conditions().join(","),
            Vec::from_iter(rows).join(","),
            run.program(),
        );
        runs.push((seed, noisy, run));
    }
    let mut command = Command::new("swipl");
    let mut prolog =
        command.arg(ORACLE).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = prolog.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(questions.as_bytes()));
    let answers = String::from_utf8(prolog.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(answers.lines().count(), runs.len(), "{answers}");

    let (mut unsolvable, mut long) = (0, 0);
    for ((seed, noisy, run), answer) in runs.iter().zip(answers.lines()) {
        let costs = Vec::from_iter(
            answer.trim_start_matches("|: ").split(' ').map(|it| it.parse::<f64>().unwrap()),
        );
        let (least, printed, story) =
            (costs[0], costs[1], format!("seed {seed}: {answer}\n{}", run.program()));
        if least >= FORBIDDEN {
            assert_eq!(run.outcome.status, Status::NoSolution, "{story}");
            unsolvable += 1;
            continue;
        }
        assert_eq!(run.outcome.status, Status::Optimal, "{story}");
        // Its size counts the default too.
        let claimed = run.appraisal().cost - f64::from(!noisy);
        assert!(
            (least - printed).abs() < 0.001 && (claimed - printed).abs() < 0.001,
            "{claimed}, {story}"
        );
        long += usize::from(run.appraisal().conditions >= 3);
    }
    assert!(unsolvable >= 3 && long >= 8, "{unsolvable} had no list, and {long} a long one");
}

#[test]
fn a_rule_of_ten_conditions_is_in_reach() {
    let rng = &mut Rng::with_seed(1);
    let row = |at: usize| {
        // Each second row fails one of the ten tests, and no more.
        let cell = |column| {
            if at % 2 == 1 && column == at / 2 % 10 { rng.u8(..20) } else { rng.u8(30..100) }
        };
        let mut cells = Vec::from_iter((0..10).map(cell).map(|it| it.to_string()));
        cells.push(if at % 2 == 1 { "fails" } else { "passes" }.into());
        cells
    };
    let table = Table { rows: (0..600).map(row).collect() };
    let run = table.task("max_body(30).").noisy().with_patience(10 * SOME_WORK).run();
    let best = run.outcome.best.as_ref().unwrap();
    assert_eq!((best.program.len(), run.appraisal().conditions, best.confusion.fn_), (2, 10, 0));
    assert_eq!(run.outcome.status, Status::Solution);
    assert!(run.notes.contains(&Note::GaveUp));
    assert!(run.outcome.advice[0].contains("stopped by itself"), "{:?}", run.outcome.advice);
}

#[test]
fn labels_that_are_pure_chance_get_no_rule() {
    let rng = &mut Rng::with_seed(2);
    let row = |_| {
        let cells = Vec::from_iter((0..6).map(|_| rng.u16(..500).to_string()));
        [cells, vec![if rng.u8(..10) < 3 { "bad" } else { "good" }.into()]].concat()
    };
    let table = Table { rows: (0..700).map(row).collect() };
    assert_eq!(table.task("").noisy().with_patience(SOME_WORK).run().program(), "class(_,good).");
}

#[test]
fn a_weight_wins_a_rare_class_its_rule() {
    let row = |at| {
        vec![format!("k{}", at % 20), if at % 20 == 0 && at < 60 { "rare" } else { "usual" }.into()]
    };
    let table = Table { rows: (0..200).map(row).collect() };
    assert_eq!(readings(&table.task("").noisy().run()), [" -> usual"]);
    let weighted = table.task("class_weight(rare,10).").noisy().run();
    assert_eq!(readings(&weighted), ["c0 is k0 -> rare", " -> usual"]);
    assert_eq!(weighted.appraisal().tallies, [[3, 7], [190, 0]]);
}

#[test]
fn a_thousand_classes_each_get_a_rule() {
    let row = |at| vec![format!("k{}", at % 1000), format!("{}", at % 1000 - 500)];
    let task = Table { rows: (0..3000).map(row).collect() }.task("").noisy();
    let run = task.with_patience(SOME_WORK).run();
    let best = run.outcome.best.as_ref().unwrap();
    assert_eq!((best.program.len(), best.confusion.fn_), (1000, 0));
    assert_eq!(task.recheck(&run), Check::Agreed);
}

#[test]
fn a_list_reaches_through_other_tables() {
    let (rng, mut bk, mut examples) = (&mut Rng::with_seed(3), String::new(), String::new());
    for train in 0..150 {
        let cars = Vec::from_iter((0..rng.u8(1..5)).map(|_| (rng.bool(), rng.u8(..10))));
        for (at, (is_red, load)) in cars.iter().enumerate() {
            let (car, colour) = (format!("c{train}_{at}"), if *is_red { "red" } else { "blue" });
            bk += &format!("has(t{train},{car}). colour({car},{colour}). load({car},{load}).\n");
        }
        let way = if cars.iter().any(|it| it.0 && it.1 >= 6) { "east" } else { "west" };
        examples += &format!("pos(goes({way},t{train})).\n");
    }
    let bias = "head_pred(goes,2). class_argument(goes,0). body_pred(has,2). body_pred(colour,2).
        body_pred(load,2). magic_value(colour,1). numerical_pred(geq,2). type(has,(train,car)).
        type(colour,(car,colour)). type(load,(car,load)). type(goes,(way,train)).";
    let task = setup(&bk, bias, &examples).noisy();
    let run = task.with_patience(SOME_WORK).run();
    assert_eq!(
        (run.appraisal().conditions, &run.outcome.misclassified[..]),
        (3, &[][..]),
        "{}",
        run.program()
    );
    assert!(run.program().ends_with("!,A=east.\ngoes(west,_)."), "{}", run.program());
    // Only over one table is the search exhaustive.
    assert_eq!((run.outcome.status, task.recheck(&run)), (Status::Solution, Check::Agreed));
}

#[test]
fn a_predicate_with_a_cut_is_taken_as_the_list_will_call_it() {
    let facts = (0..60).map(|it| format!("weight(r{it},{it}).\n"));
    let bk = String::from_iter(facts) + "size(R,big):- weight(R,W), W >= 45, !. size(_,small).";
    let examples =
        (0..60).map(|it| format!("pos(class(r{it},{})).\n", if it < 45 { "low" } else { "high" }));
    let bias =
        "head_pred(class,2). class_argument(class,1). body_pred(size,2). magic_value(size,1).
        direction(size,(in,out)). class_weight(high,9).";
    // `size(A,small)` holds of every row, so it cannot pick out the low ones.
    let run = setup(&bk, bias, &String::from_iter(examples)).noisy().with_patience(SOME_WORK).run();
    assert_eq!(readings(&run), ["size is big -> high", " -> low"]);
}

#[test]
fn held_out_rows_and_negatives_are_counted_and_change_nothing() {
    let table = tennis();
    let (bk, bias) = (table.bk() + "c0(new,sunny). c2(new,high). c0(odd,fog).", table.bias());
    let examples = table.examples() + "neg(class(r0,yes)). neg(class(r2,no)).";
    let test = Some("pos(class(new,no)). pos(class(odd,no)).".into());
    let task = load(Sources { bk, bias, examples, test });
    let run = task.run();
    let (best, held_out) = (run.outcome.best.as_ref().unwrap(), run.outcome.held_out.unwrap());
    assert_eq!((run.optimal_size(), best.confusion.tn, held_out.tp, held_out.fn_), (7, 2, 1, 1));

    let mut inspector = task.inspector(&[]);
    let marks = inspector.marks(&best.program).unwrap();
    assert_eq!(marks, [vec![Mark::Proved; 14], vec![Mark::Failed; 2]].concat());
    assert_eq!(inspector.tree(&best.program, 0).unwrap().mark, Mark::Proved);
    assert_eq!(inspector.tree(&best.program, 14).unwrap().mark, Mark::Failed);
}

#[test]
fn classes_of_any_spelling_read_back() {
    let classes =
        ["-1", "'a b'", "'it''s'", "(+)", "1.5", "[]", "'X'", "(a=b)", "'|'", "(',')", "(\\+)"];
    let row =
        |at: usize| vec![format!("k{}", at % classes.len()), classes[at % classes.len()].into()];
    let task = Table { rows: (0..4 * classes.len()).map(row).collect() }.task("");
    let run = task.with_patience(SOME_WORK).run();
    assert_eq!(
        (run.outcome.misclassified.len(), task.recheck(&run)),
        (0, Check::Agreed),
        "{}",
        run.program()
    );
}

#[test]
fn a_rule_reads_in_words() {
    let words = |head: &str, body: &[&str]| {
        let rule = refute_events::Rule {
            head: head.into(),
            body: body.iter().map(|it| it.to_string()).collect(),
        };
        let reading = in_words(&rule.to_string()).remove(0);
        format!("{} -> {}", reading.conditions.join("; "), reading.class).replace('\u{1}', "`")
    };
    let body = [
        "'pH value'(A,C)",
        "geq(C,2)",
        "leq(C,3.5)",
        "\\+ colour(A,'dark, red')",
        "missing_age(A)",
        "!",
        "B='a=b'",
    ];
    assert_eq!(
        words("f(A,B)", &body),
        "pH value ≥ 2; pH value ≤ 3.5; colour is not dark, red; age is missing -> a=b"
    );
    let body = ["has(A,C)", "load(C,D)", "geq(D,6)", "age(A,_)", "!", "B=east"];
    assert_eq!(words("f(A,B)", &body), "`has(A,C)`; `load(C,D)`; D ≥ 6; age has a value -> east");
}
