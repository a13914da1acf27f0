//! Pictures of small tasks, read back as XML.

use refute_events::Rule;
use refute_events::query::Figure;
use refute_logic::{read_clauses, read_term};
use refute_picture::{Artist, Highlights, check_declarations, figures};

fn draw_with(bk: &str, example: &str, highlights: &Highlights) -> Figure {
    Artist::new(bk, read_clauses(bk).unwrap().into())
        .draw(&read_term(example).unwrap().term, highlights)
}

fn draw(bk: &str, example: &str) -> Figure {
    draw_with(bk, example, &Highlights::default())
}

fn texts(figure: &Figure) -> Vec<String> {
    let document = roxmltree::Document::parse(&figure.svg).unwrap();
    let texts = document.descendants().filter(|it| it.has_tag_name("text"));
    texts.map(|it| it.text().unwrap_or_default().into()).collect()
}

#[test]
fn a_list_is_its_cells_and_a_long_one_keeps_both_ends() {
    assert_eq!(texts(&draw("", "f([a,[1,2],b],7)")), ["a", "1", "2", "b", "7"]);
    let long = texts(&draw("", &format!("f({:?})", Vec::from_iter(1..=5000))));
    assert_eq!(long[12..], ["13", "…", "4999", "5000"]);
}

#[test]
fn a_thing_with_only_attributes_is_a_row() {
    let bk = "colour(r1,red). weight(r1,3.5). ripe(r1). colour(r2,red). succ(3,4).";
    assert_eq!(texts(&draw(bk, "f(r1)")), ["r1", "colour", "red", "weight", "3.5", "ripe", "true"]);
}

#[test]
fn a_neighbourhood_stops_at_what_many_share() {
    let people: String = (0..1000).map(|n| format!("lives_in(p{n},york). ")).collect();
    let figure = draw(&format!("{people} big(york). parent(p7,p8)."), "f(p7)");
    let shown = texts(&figure);
    assert_eq!(shown[..4], ["york", "big", "p7", "p8"], "{shown:?}");
    assert!(!shown.contains(&"p0".into()) && shown.contains(&"more facts lie further out".into()));
    assert!(figure.description.contains("parent(p7,p8)"), "{}", figure.description);
}

#[test]
fn any_graph_can_be_laid_out() {
    let mut seed = 7_u32;
    let mut next = |below: u32| {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        (seed >> 16) % below
    };
    for edges in (1..60).cycle().take(240) {
        let nodes = 2 + next(9);
        let bk: String = (0..edges)
            .map(|_| format!("e{}({},{}). ", next(7), next(nodes), next(nodes)))
            .collect();
        let figure = draw(&bk, "f(0,1)");
        assert!(texts(&figure).contains(&"0".into()) && !figure.svg.contains("NaN"), "{bk}");
        assert_eq!(figure, draw(&bk, "f(0,1)"), "{bk}");
    }
}

#[test]
fn declarations_give_shapes_colours_and_positions_and_hide_no_fact() {
    let bk = "%draw part(S,P) -> beside(P,S), shape(P,circle).\n\
              %draw hue(P,C) -> colour(P,C).\n\
              %draw at(P,X,Y) -> x(P,X), y(P,Y).\n\
              part(s,a). part(s,b). hue(a,red). hue(b,mauve). at(a,0,0). at(b,5,2). heavy(b). near(a,b).";
    let figure = draw(bk, "f(s)");
    assert_eq!(figure.svg.matches("<ellipse").count(), 2);
    assert_eq!(figure.svg.matches("#d9483b").count(), 1);
    assert!(figure.svg.contains("translate(228 -12)"), "{}", figure.svg);
    assert_eq!(texts(&figure), ["a", "b", "hue mauve", "heavy", "near"]);
}

#[test]
fn parts_that_contain_each_other_are_drawn_once() {
    let figure = draw("%draw has(W,P) -> inside(P,W).\nhas(a,b). has(b,a). has(b,b).", "f(a)");
    assert_eq!(figure.svg.matches("<title>").count(), 2);
}

#[test]
fn a_grid_shows_the_path_of_a_match() {
    let term = |text: &str| read_term(text).unwrap().term;
    let held = ["up(at(1,1),at(1,2))", "right(at(1,2),at(2,2))"].map(term).into();
    let figure = draw_with(
        "%draw at(X,Y) -> cell(X,Y,3,2).",
        "f(at(1,1),at(3,2))",
        &Highlights { held, ..Highlights::default() },
    );
    assert_eq!(
        figure.description,
        "On a grid of 3 by 2, a robot is at at(1,1), and a flag is at at(3,2). Its path is (1,1), (1,2), (2,2)."
    );
}

#[test]
fn a_faulty_declaration_is_named_at_its_line() {
    for (line, words) in [
        ("%draw p(X) -> color(X,red).", "`color/2` is no look"),
        ("%draw p(X) -> colour(X,'url(#a)').", "is not one of red"),
        ("%draw p(X) -> shape(X).", "as in `shape(X,circle)`"),
        ("%draw p(X) -> width(X,1000).", "from 0.5 to 20"),
        ("%draw p(X) -> beside(X,Y).", "a variable that the pattern does not"),
        ("%draw q(X) -> roof(X).", "no fact of `q/1`"),
        ("%draw X -> roof(X).", "Write a fact's pattern"),
        ("%draw p(X) -> roof(X", "has no effect"),
    ] {
        let bk = format!("p(a).\n%draw a picture later\n{line}\n");
        let found = check_declarations(&bk, &read_clauses(&bk).unwrap());
        assert!(
            matches!(&found[..], [it] if it.line == 3 && it.message.contains(words)),
            "{line}: {found:?}"
        );
        assert_eq!(texts(&draw(&bk, "f(a)")), ["a", "p"]);
    }
}

#[test]
fn a_tasks_text_stays_text() {
    let hostile = "'</text><script>&\\x1\\\\xFFFF\\'";
    let figure =
        draw(&format!("{hostile}({hostile},b). b(b)."), &format!("f({hostile},[{hostile}])"));
    assert!(texts(&figure).iter().any(|it| it.contains("</text><script>")));
    assert!(!figure.svg.contains("<script"));

    let rules = [Rule { head: "f(A)".into(), body: vec!["\\+ a_b(A,'\\input{x}%')".into()] }];
    assert_eq!(texts(&figures::program(&rules)), ["f(A):-", "\\+ a_b(A,'\\input{x}%')."]);
    let body = r"\mathrm{not}\ \texttt{a\symbol{95}b(A,'\symbol{92}input\symbol{123}x\symbol{125}\symbol{37}')}";
    assert!(figures::latex(&rules).contains(&format!(r"\texttt{{f(A)}} \leftarrow {body}")));
}
