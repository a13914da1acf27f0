//! From a table or a task to scores, a model and predictions. SQLite checks the SQL.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

struct Desk(PathBuf);

impl Desk {
    fn with(name: &str, files: &[(&str, &str)]) -> Self {
        let desk = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("models").join(name));
        _ = fs::remove_dir_all(&desk.0);
        files.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    /// The exit code, standard output and standard error.
    fn try_to(&self, words: &str) -> (i32, String, String) {
        let output = Command::new(env!("CARGO_BIN_EXE_refute"))
            .current_dir(&self.0)
            .args(words.split(' '))
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let code = output.status.code().unwrap_or_else(|| panic!("{words}: {}", output.status));
        (code, text(output.stdout), text(output.stderr))
    }

    #[track_caller]
    fn run(&self, words: &str) -> String {
        let (code, output, errors) = self.try_to(words);
        assert_eq!(code, 0, "{output}{errors}");
        output
    }

    #[track_caller]
    fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{words} --json"))).unwrap()
    }

    #[track_caller]
    fn refuses(&self, words: &str, cause: &str) {
        let (code, _, errors) = self.try_to(words);
        assert!(code == 2 && errors.contains(cause), "{code}: {errors}");
    }

    /// Imports `t.csv`, and saves what is learned as `m.json`.
    fn learned(name: &str, table: &str, flags: &str) -> Self {
        let desk = Self::with(name, &[("t.csv", table)]);
        desk.run(format!("import t.csv --out task {flags}").trim());
        desk.run("learn task --no-check --save m.json");
        fs::remove_dir_all(desk.0.join("task")).unwrap();
        desk
    }

    /// The predictions for these rows, and the notes.
    #[track_caller]
    fn predict(&self, rows: &str) -> (String, String) {
        self.write("new.csv", rows);
        let (code, output, notes) = self.try_to("predict m.json new.csv");
        assert_eq!(code, 0, "{notes}");
        (predictions(&output).join(" "), notes)
    }

    /// What SQLite gives for the model's expression, on the first of these CSV files.
    fn in_sqlite(&self, tables: &[&str]) -> Vec<String> {
        let mut script = String::new();
        for table in tables {
            let mut reader = csv::Reader::from_path(self.0.join(format!("{table}.csv"))).unwrap();
            let columns = Vec::from_iter(
                reader
                    .headers()
                    .unwrap()
                    .iter()
                    .map(|it| format!("\"{}\"", it.replace('"', "\"\""))),
            );
            script += &format!("CREATE TABLE \"{table}\" ({});\n", columns.join(","));
            let value = |cell: &str| match cell {
                "" => "NULL".into(),
                _ if cell.parse::<f64>().is_ok() => cell.into(),
                _ => format!("'{}'", cell.replace('\'', "''")),
            };
            for row in reader.records() {
                script += &format!(
                    "INSERT INTO \"{table}\" VALUES ({});\n",
                    Vec::from_iter(row.unwrap().iter().map(value)).join(",")
                );
            }
        }
        script += &format!(
            "SELECT\n{} FROM \"{}\" ORDER BY rowid;\n",
            self.run("show m.json --as sql"),
            tables[0]
        );
        self.write("script.sql", &script);
        let output = Command::new("sqlite3")
            .current_dir(&self.0)
            .args(["-bail", ":memory:", ".read script.sql"])
            .output()
            .expect("scripts/setup installs sqlite3");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
    }
}

fn predictions(output: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(output.as_bytes());
    let at = reader.headers().unwrap().iter().position(|it| it == "prediction").unwrap();
    reader.records().map(|it| it.unwrap()[at].to_owned()).collect()
}

/// Seeded, and the same on every machine.
fn dice(mut state: u64) -> impl FnMut(u64) -> u64 {
    move |sides| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % sides
    }
}

const FRUIT: &str = "Colour,Weight,Box,Grade\nred,30 g,s,A\nred,35 g,l,A\nred,40 g,s,A\nred,10 g,l,B\nred,12 g,s,B\n\
                     green,33 g,l,C\ngreen,38 g,s,C\ngreen,11 g,l,C\ngreen,9 g,s,C\n";

#[test]
fn a_table_is_scored_by_rows_beside_a_guess() {
    let test = "Colour,Weight,Box,Grade\nred,50 g,s,A\nred,5 g,s,A\ngreen,5 g,s,C\nred,5 g,s,D\n";
    let desk = Desk::with("scored", &[("t.csv", FRUIT), ("test.csv", test)]);
    desk.run("import t.csv test.csv --out task");
    let answer = desk.json("learn task");
    assert_eq!(answer["accuracy"], json!({"training": 1.0, "held_out": 0.5}));
    let held_out = &answer["scores"]["held_out"];
    assert_eq!(held_out["baseline"], json!({"class": "C", "accuracy": 0.25}));
    assert_eq!(
        held_out["classes"][0],
        json!({"class": "A", "precision": 1.0, "recall": 0.5, "predicted": [1, 1, 0, 0], "unclassified": 0})
    );
    assert_eq!(
        (&held_out["classes"][1]["recall"], &held_out["classes"][3]["precision"]),
        (&Value::Null, &Value::Null)
    );
    let text = desk.run("learn task");
    assert!(
        text.contains(
            "Held out: 2 of 4 rows right, accuracy 50.0 %. Always guessing “C” gets 25.0 %."
        ),
        "{text}"
    );
}

/// As imports were before decision lists: a negative example for each class that a row does not have.
fn old_import() -> Desk {
    let rows = [("a", "x"); 6].into_iter().chain([("b", "y"); 5]).chain([("c", "z"), ("a", "y")]);
    let (mut bk, mut examples) = (String::new(), String::new());
    for (at, (colour, own)) in rows.enumerate() {
        bk += &format!("colour(r{at},{colour}).\n");
        examples.extend(["x", "y", "z"].map(|class| {
            format!("{}(class(r{at},{class})).\n", if class == own { "pos" } else { "neg" })
        }));
    }
    let bias = "head_pred(class,2). body_pred(colour,2). magic_value(class,1). magic_value(colour,1). max_magic(4). max_vars(4). \
                max_body(2). type(class,(row,target_class)). type(colour,(row,colour)). direction(colour,(in,out)).";
    Desk::with("old", &[("task/bk.pl", &bk), ("task/bias.pl", bias), ("task/exs.pl", &examples)])
}

#[test]
fn an_earlier_import_is_scored_by_rows_too() {
    let desk = old_import();
    let answer = desk.json("learn task --noisy");
    assert_eq!(answer["accuracy"]["training"], 11.0 / 13.0);
    assert_eq!([&answer["tp"], &answer["fn"], &answer["tn"], &answer["fp"]], [11, 2, 25, 1]);
    assert_eq!(answer["mislabelled"].as_array().unwrap().len(), 3);
    let text = desk.run("learn task --noisy");
    assert!(text.contains("11 of 13 rows right") && !text.contains("mislabelled"), "{text}");
    assert!(
        text.contains("class(r11,z) gets no class") && text.matches("class(r12,").count() == 1,
        "{text}"
    );
    assert_eq!(desk.json("evaluate task --noisy --folds 3")["pooled"]["total"], 13);
}

#[test]
fn new_rows_need_only_the_columns_that_the_rules_use() {
    let desk = Desk::learned("columns", FRUIT, "");
    assert_eq!(
        desk.predict("weight;Note;COLOUR\n31,5 g;x;Red\n8;y;red\n50 g;z;green\n").0,
        "A B C"
    );
    assert!(
        desk.run("predict m.json new.csv")
            .starts_with("weight,Note,COLOUR,prediction,rule\n\"31,5 g\",x,Red,A,")
    );
    desk.write("new.csv", "Colour,Box\nred,s\n");
    desk.refuses("predict m.json new.csv", "new.csv has no column `Weight`");
    desk.write("new.csv", "Colour,Weight\nred,1 g\nred,2 kg\n");
    desk.refuses(
        "predict m.json new.csv",
        "line 3: `2 kg` has the unit `kg`, but `Weight` had the unit `g`",
    );
    assert!(desk.predict("Colour,Weight\nred,31\n").1.contains("taken to be in `g`"));
    desk.write("new.csv", "Colour,Weight\nred,light\nred,heavy\n");
    desk.refuses("predict m.json new.csv", "line 2: `Weight` had numbers in training");
    let (_, notes) = desk.predict("Colour,Weight,Grade\nred,31 g,A\nred,31 g,B\n");
    assert!(notes.contains("1 of 2 rows right"), "{notes}");
}

#[test]
fn an_empty_cell_or_a_new_category_meets_no_test_of_its_column() {
    let table = "colour,size,ok\nred,5,yes\nred,6,yes\nred,1,no\nred,2,no\nblue,7,no\ngreen,8,no\n";
    let desk = Desk::learned("unseen", table, "--positive yes");
    let (said, notes) = desk.predict("colour,size\nred,9\npink,9\n,9\nred,\nred,big\npink,NA\n");
    assert_eq!(said, "yes no no no no no");
    assert!(
        notes.contains("line 3: `pink` never came in `colour` in training")
            && notes.contains("There are 2 such"),
        "{notes}"
    );
    assert!(notes.contains("line 6: `big` is no number"), "{notes}");
    desk.write("new.csv", "colour,size\nred,7%\n");
    desk.refuses("predict m.json new.csv", "`size` had no unit in training");
}

#[test]
fn one_column_will_do_and_classes_keep_their_spelling() {
    let desk = Desk::learned("one", "kind,dose\na,0.50\na,0.50\nb,+1\nb,+1\nc,-\nc,-\n", "");
    assert_eq!(desk.predict("kind\nb\na\nc\n").0, "+1 0.50 -");
}

#[test]
fn dates_in_new_rows_are_read_in_their_own_order_or_that_of_training() {
    let table = "Sown,ok\n20/02/2024,no\n09/03/2024,no\n21/04/2024,yes\n02/05/2024,yes\n";
    let desk = Desk::learned("dates", table, "--positive yes");
    assert_eq!(desk.predict("Sown\n2024-06-01\n2024-01-06\n").0, "yes no");
    assert_eq!(desk.predict("Sown\n06/01/2024\n01/13/2024\n").0, "yes no");
    let (said, notes) = desk.predict("Sown\n06/01/2024\n");
    assert!(said == "no" && notes.contains("day first, as in training"), "{notes}");
    assert!(desk.run("predict m.json new.csv --dates month-first").ends_with("yes,1\n"));
    assert!(desk.run("show m.json --as sentences").starts_with("If Sown ≥ 2024-0"));
}

#[test]
fn exported_cells_stay_text() {
    let desk = Desk::learned("formulas", "x,class\na,=1+1\na,=1+1\nb,@cmd\nb,@cmd\n", "");
    desk.write("new.csv", "x,=note,rule\na,=HYPERLINK(1),-2.5\n");
    assert_eq!(
        desk.run("predict m.json new.csv").rsplit_once(',').unwrap().0,
        "x,'=note,rule (given),prediction,rule\na,'=HYPERLINK(1),-2.5,'=1+1"
    );
}

#[test]
fn predictions_are_the_same_in_every_batch() {
    let desk = Desk::learned("batches", FRUIT, "");
    let rows = "red,31\nred,3\ngreen,\n".repeat(4_000);
    assert_eq!(
        desk.predict(&format!("Colour,Weight\n{rows}")).0,
        "A B C ".repeat(4_000).trim_end()
    );
}

#[test]
fn sqlite_agrees_with_predict_on_random_tables() {
    let mut conditions = String::new();
    for seed in 0..8 {
        let mut roll = dice(seed);
        let mut table = |rows: usize, colours: u64| {
            let mut text = String::from("\"Tom's \"\"size\"\"\",colour,day,class\n");
            for _ in 0..rows {
                let (size, colour, day) = (roll(12), roll(colours), roll(11));
                let class = match (size, colour, day) {
                    (11, ..) if seed % 2 == 0 => "it's odd",
                    (_, 1.., 6..=9) if seed % 3 == 0 => "late",
                    (..=4, 0 | 2, _) => "small",
                    _ => "other",
                };
                let size = if size == 11 { String::new() } else { format!("{size}.5") };
                let day =
                    if day == 10 { String::new() } else { format!("2024-0{}-15", day.max(1)) };
                text += &format!(
                    "{size},{},{day},{class}\n",
                    ["o'range", "red", "green", "", "blue", "new"][colour as usize]
                );
            }
            text
        };
        let desk = Desk::with(
            &format!("sql-{seed}"),
            &[("t.csv", &table(80, 5)), ("new.csv", &table(200, 6))],
        );
        desk.run(if seed % 6 == 1 {
            "import t.csv --out task --positive small"
        } else {
            "import t.csv --out task"
        });
        desk.run("learn task --no-check --save m.json");
        assert_eq!(
            desk.in_sqlite(&["new"]),
            predictions(&desk.run("predict m.json new.csv")),
            "{seed}"
        );
        conditions += &desk.run("show m.json --as sql");
    }
    for kind in ["IS NOT TRUE", "IS NULL", "\"day\" >= '2024-", "'o''range'", "\"\"size\"\"\" <="] {
        assert!(conditions.contains(kind), "no model had {kind}");
    }
}

#[test]
fn linked_tables_are_followed_in_predict_and_in_sql() {
    let shop = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/shop");
    let read = |name| fs::read_to_string(shop.join(name)).unwrap();
    let desk = Desk::with(
        "shop",
        &[
            ("customers.csv", &read("customers.csv")),
            ("orders.csv", &read("orders.csv")),
            ("products.csv", &read("products.csv")),
        ],
    );
    desk.run("import customers.csv orders.csv products.csv --positive yes --out task");
    desk.run("learn task --noisy --no-check --save m.json");
    let said = predictions(&desk.run("predict m.json products.csv orders.csv customers.csv"));
    assert_eq!(desk.in_sqlite(&["customers", "orders", "products"]), said);
    assert_eq!(
        said,
        Vec::from_iter(
            read("customers.csv").lines().skip(1).map(|it| it.rsplit(',').next().unwrap())
        )
    );

    desk.write("people.csv", "Customer ID\n100\n101\n102\n");
    desk.write(
        "may.csv",
        "Days to deliver,Product,Customer ID\n5,Milk,101\n9,Rice,100\n1,Milk,100\n",
    );
    assert_eq!(
        predictions(&desk.run("predict m.json may.csv products.csv people.csv")),
        ["no", "yes", "no"]
    );
    desk.refuses("predict m.json people.csv may.csv", "also use the table `products`");
    desk.write("people.csv", "Customer ID\n100\n100\n");
    desk.refuses("predict m.json may.csv products.csv people.csv", "people.csv, line 3");
}

#[test]
fn a_rule_may_look_at_another_row_of_its_table_however_far_away() {
    let table = "id,boss_id,mood,happy\n1,,kind,no\n2,,cruel,no\n3,1,cruel,yes\n4,1,kind,yes\n5,2,kind,no\n6,3,cruel,no\n7,4,cruel,yes\n";
    let desk = Desk::learned("staff", table, "--positive yes");
    let others = String::from_iter((2..5_000).map(|at| format!("{at},,cruel\n")));
    let (said, _) = desk.predict(&format!("id,boss_id,mood\n1,5000,cruel\n{others}5000,,kind\n"));
    assert!(said.starts_with("yes no") && said.matches("yes").count() == 1);
    fs::rename(desk.0.join("new.csv"), desk.0.join("t.csv")).unwrap();
    assert_eq!(desk.in_sqlite(&["t"]).join(" "), said);
}

const FAMILY: [(&str, &str); 3] = [
    (
        "task/bk.pl",
        "mum(ann,bob). dad(bob,cat). mum(cat,dan). tall(ann).\nparent(A,B):- mum(A,B).\nparent(A,B):- dad(A,B).\n",
    ),
    (
        "task/bias.pl",
        "head_pred(anc,2). body_pred(parent,2). enable_recursion. max_vars(3). max_body(2). direction(anc,(in,out)). direction(parent,(in,out)).",
    ),
    (
        "task/exs.pl",
        "pos(anc(ann,bob)). pos(anc(ann,cat)). pos(anc(ann,dan)). neg(anc(bob,ann)). neg(anc(cat,cat)). neg(anc(cat,bob)).",
    ),
];

#[test]
fn a_relational_model_keeps_the_definitions_and_takes_new_facts() {
    let desk = Desk::with("family", &FAMILY);
    desk.run("learn task --no-check --save m.json");
    let model = desk.read("m.json");
    assert!(
        !model.contains("ann")
            && !model.contains("tall")
            && model.contains("parent(A,B):- mum(A,B)."),
        "{model}"
    );
    desk.write(
        "new.pl",
        "mum(u,v). dad(v,w).\n?- anc(u,w).\nanc(w,u).\nneg(anc(u,v)).\n?- anc(v,Who).\n",
    );
    assert_eq!(
        desk.run("predict m.json new.pl"),
        "goal,prediction,rule\n\"anc(u,w)\",true,2\n\"anc(w,u)\",false,\n\"anc(u,v)\",true,1\n\"anc(v,A)\",\"anc(v,w)\",1\n"
    );
    desk.write("new.pl", "mum(u,v).\n?- anc(u,v).");
    desk.refuses("predict m.json new.pl", "needs facts for `dad/2`");
    desk.write("new.pl", "mum(u,v). :- dynamic dad/2.\n?- anc(u,v).\n?- anc(u).");
    desk.refuses("predict m.json new.pl", "new.pl, line 3: `anc(u)` is no goal of `anc/2`");
    desk.write("new.pl", "?- anc(u,\nv).\nmum(u,v.\n");
    desk.refuses("predict m.json new.pl", "new.pl, line 3");
    desk.write("new.pl", "mum(u,v). dad(v,u).\n?- anc(u,w).");
    let (_, output, notes) = desk.try_to("predict m.json new.pl");
    assert!(output.ends_with("\"anc(u,w)\",,\n") && notes.contains("undecided"), "{output}{notes}");
    desk.refuses("show m.json --as sql", "imported table");
}

#[test]
fn a_model_of_lists_needs_no_facts() {
    let bk = "head([H|_],H). tail([_|T],T). empty([]).";
    let bias = "head_pred(f,1). body_pred(tail,2). body_pred(empty,1). max_vars(2).";
    let desk = Desk::with(
        "lists",
        &[
            ("task/bk.pl", bk),
            ("task/bias.pl", bias),
            ("task/exs.pl", "pos(f([a])). neg(f([a,b])). neg(f([]))."),
            ("new.pl", "f([x]). f([x,y])."),
        ],
    );
    desk.run("learn task --no-check --save m.json");
    assert_eq!(predictions(&desk.run("predict m.json new.pl")), ["true", "false"]);
}

#[test]
fn a_model_of_version_1_still_predicts() {
    let frozen = include_str!("fixtures/model-1.json");
    let desk = Desk::with("frozen", &[("m.json", frozen)]);
    let rows = "Colour,Weight,Picked,Dose\nred,31 g,20/04/2024,0.50\nRed,31 g,01/02/2024,0.5\ngreen,5,,1\n,5,,1\n";
    assert_eq!(desk.predict(rows).0, "1.0 B B unknown");
    desk.write("m.json", &frozen.replace("\"version\": 1", "\"version\": 99"));
    desk.refuses("predict m.json new.csv", "needs a newer Refute");
    desk.write("m.json", &frozen[..frozen.len() / 2]);
    desk.refuses("predict m.json new.csv", "m.json is damaged");
    desk.refuses("predict new.csv m.json", "new.csv is no model");
}

#[test]
fn a_model_that_cannot_be_written_is_refused_before_the_search() {
    Desk::with("unwritable", &FAMILY)
        .refuses("learn task --save nowhere/m.json", "Cannot write nowhere/m.json");
}

fn noisy_table(seed: u64) -> String {
    let mut roll = dice(seed);
    let mut row = |_| {
        let (size, colour) = (roll(100), roll(3));
        let class = if roll(8) == 0 {
            roll(3)
        } else if size > 70 {
            2
        } else {
            u64::from(colour == 0)
        };
        format!("{size},c{colour},k{class}\n")
    };
    format!("size,colour,class\n{}", String::from_iter((0..90).map(&mut row)))
}

#[test]
fn folds_are_stratified_seeded_and_the_same_on_any_number_of_cores() {
    let desk = Desk::with("folds", &[("t.csv", &noisy_table(1))]);
    desk.run("import t.csv --out task");
    let evaluate =
        |flags: &str| desk.json(&format!("evaluate task --noisy --folds 5 --timeout 0.02 {flags}"));
    let one = evaluate("--jobs 1");
    assert_eq!(one, evaluate("--jobs 3"));
    assert_ne!(one["folds"], evaluate("--seed 1")["folds"]);
    let folds = one["folds"].as_array().unwrap();
    for class in 0..3 {
        let rows = |fold: &Value| {
            fold["score"]["classes"][class]["predicted"]
                .as_array()
                .unwrap()
                .iter()
                .filter_map(Value::as_u64)
                .sum::<u64>()
        };
        assert!(folds.iter().map(rows).max().unwrap() <= folds.iter().map(rows).min().unwrap() + 1);
    }
    let accuracies =
        Vec::from_iter(folds.iter().map(|it| it["score"]["accuracy"].as_f64().unwrap()));
    let mean = accuracies.iter().sum::<f64>() / 5.0;
    let variance = accuracies.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / 4.0;
    assert!(
        (one["mean"].as_f64().unwrap() - mean).abs() < 1e-9
            && mean > one["pooled"]["baseline"]["accuracy"].as_f64().unwrap() + 0.2
    );
    assert!((one["standard_deviation"].as_f64().unwrap() - variance.sqrt()).abs() < 1e-9);
    assert_eq!(one["pooled"]["total"], 90);
}

#[test]
fn nothing_is_fitted_on_a_held_out_fold() {
    // Each row is a fold. A value that is changed must not move the threshold that predicts its row.
    let programs = |size: u32| {
        let desk = Desk::with(
            "leak",
            &[("t.csv", &format!("size,class\n10,a\n20,a\n{size},a\n700,b\n800,b\n900,b\n"))],
        );
        desk.run("import t.csv --out task");
        let folds = desk.json("evaluate task")["folds"].clone();
        Vec::from_iter(folds.as_array().unwrap().iter().map(|it| it["program"].clone()))
    };
    let (near, far) = (programs(690), programs(30));
    assert_eq!((near.len(), near.iter().zip(&far).filter(|it| it.0 == it.1).count()), (6, 1));
}

#[test]
fn any_task_can_be_cross_validated() {
    let examples = "small(N):- between(1,4,N).\npos(f(N)):- small(N).\nneg(f(5)). neg(f(6)). neg(f(7)). neg(f(8)).";
    let desk = Desk::with(
        "any",
        &[
            ("task/bk.pl", "low(1). low(2). low(3). low(4). odd(1). odd(3). odd(5)."),
            ("task/exs.pl", examples),
        ],
    );
    let answer = desk.json("evaluate task --folds 4");
    assert_eq!(
        [&answer["mean"], &answer["pooled"]["baseline"]["accuracy"], &answer["pooled"]["total"]],
        [&json!(1.0), &json!(0.5), &json!(8)]
    );
    desk.write("task/exs.pl", "pos(f(1)). neg(f(5)). neg(f(6)).");
    desk.refuses("evaluate task", "needs two different positive examples");
}

#[test]
fn an_exact_rule_that_noisy_mode_cannot_afford_is_shown() {
    let rare = "a,b,c,fails\nn,n,n,no\ny,n,n,no\nn,y,n,no\ny,y,n,no\nn,n,y,no\ny,n,y,no\nn,y,y,no\ny,y,y,yes\n";
    for flags in ["", " --positive yes"] {
        let desk = Desk::with("rare", &[("t.csv", rare)]);
        desk.run(&format!("import t.csv --out task{flags}"));
        let answer: Value =
            serde_json::from_str(&desk.try_to("learn task --noisy --json").1).unwrap();
        assert_eq!(answer["remedies"][0]["without"], json!(["--noisy"]), "{answer}");
        assert_eq!(
            answer["remedies"][0]["program"].as_str().unwrap().matches("(A,").count(),
            if flags.is_empty() { 4 } else { 3 }
        );
        assert!(!answer["advice"].to_string().contains("background knowledge"));
    }
}
