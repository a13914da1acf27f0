//! FOIL, Progol and Golem, held to their papers and to what they claim.

use refute::unstable::{Agenda, NATIVE, Observer, Session};
use refute_events::classic::{self, Counts, Gain, Ground, Scene};
use refute_events::query::Mark;
use refute_events::{Check, Event, Method, Outcome, Setup, Sources, Status, program_text};

use crate::bundled::{bundled, bundled_task};
use crate::support::seeds;

pub const LEARNERS: [Method; 3] = [Method::Foil, Method::Progol, Method::Golem];
/// The network of Quinlan (1990).
const LINKS: [(usize, usize); 10] =
    [(0, 1), (0, 3), (1, 2), (3, 2), (3, 4), (4, 5), (4, 6), (6, 8), (7, 6), (7, 8)];
/// Enough to finish most bundled tasks, and to be cut short on the others.
const WORK: u64 = 3_000_000;

pub struct Covered {
    pub session: Session,
    pub outcome: Outcome,
    pub scenes: Vec<Scene>,
    check: Option<Check>,
}

#[derive(Default)]
struct Watcher {
    detail: u64,
    scenes: Vec<Scene>,
    check: Option<Check>,
}

impl Observer for Watcher {
    fn detail(&self) -> u64 {
        self.detail
    }

    fn event(&mut self, event: Event) {
        match event {
            Event::Step(step) => assert_eq!(step.number, self.scenes.len() as u64),
            Event::Checked(check) => self.check = Some(check),
            _ => {}
        }
    }

    fn classic(&mut self, event: classic::Event) {
        if let classic::Event::Frame(frame) = event {
            self.scenes.push(frame.scene);
        }
    }
}

fn sources(bk: &str, bias: &str, examples: &str) -> Sources {
    Sources { bk: bk.into(), bias: bias.into(), examples: examples.into(), test: None }
}

fn open(sources: &Sources, strategy: Method, noisy: bool) -> Session {
    let (session, found) =
        NATIVE.open(sources.clone(), &Setup { strategy, noisy, ..Setup::default() });
    session.unwrap_or_else(|| panic!("{found:?}"))
}

fn run(session: Session, detail: u64, recheck: bool) -> Covered {
    let mut deadline = NATIVE.stopwatch().until(f64::INFINITY);
    deadline.work = Some(WORK);
    let mut watcher = Watcher { detail, ..Watcher::default() };
    let run = session.clone().run(Agenda { deadline, rivals: false, recheck }, &mut watcher);
    Covered { session, outcome: run.outcome, scenes: watcher.scenes, check: watcher.check }
}

pub fn cover(sources: &Sources, learner: Method) -> Covered {
    run(open(sources, learner, false), u64::MAX, false)
}

impl Covered {
    fn program(&self) -> String {
        self.outcome.best.as_ref().map_or(String::new(), |it| program_text(&it.program))
    }

    fn gains(&self) -> Vec<&Gain> {
        self.scenes
            .iter()
            .filter_map(|it| if let Scene::Gain(it) = it { Some(it) } else { None })
            .collect()
    }

    #[track_caller]
    fn says(&self, words: &str) {
        assert!(
            self.outcome.advice.iter().any(|it| it.contains(words)),
            "{:?}",
            self.outcome.advice
        );
    }
}

/// Every pair of nodes is an example of whether a path leads from the one to the other.
fn network(links: &[(usize, usize)], nodes: usize) -> Sources {
    let mut paths = links.to_vec();
    for _ in 0..nodes {
        let longer = links
            .iter()
            .flat_map(|link| paths.iter().filter(|it| it.0 == link.1).map(|it| (link.0, it.1)));
        paths = Vec::from_iter(longer.chain(links.iter().copied()));
        paths.sort();
        paths.dedup();
    }
    let example = |(from, to)| {
        format!(
            "{}(reach(n{from},n{to})).\n",
            if paths.contains(&(from, to)) { "pos" } else { "neg" }
        )
    };
    sources(
        &String::from_iter(links.iter().map(|(from, to)| format!("link(n{from},n{to}).\n"))),
        "head_pred(reach,2). body_pred(link,2). direction(reach,(in,in)). direction(link,(in,out)). enable_recursion. max_vars(3).",
        &String::from_iter((0..nodes * nodes).map(|it| (it / nodes, it % nodes)).map(example)),
    )
}

#[test]
fn foil_has_quinlans_gains_and_tuples() {
    let run = cover(&network(&LINKS, 9), Method::Foil);
    let chosen = |step: &&Gain| {
        let choice = step.options.iter().find(|it| step.added == [it.literal.clone()]).unwrap();
        (
            choice.literal.clone(),
            format!("{:.1}", choice.gain),
            choice.tuples.positive,
            choice.tuples.negative,
        )
    };
    let all = Vec::from_iter(run.gains().iter().map(chosen));
    assert_eq!(run.gains()[0].tuples, Counts { positive: 19, negative: 62 });
    assert_eq!(
        all[..2],
        [("link(A,B)".into(), "20.9".into(), 10, 0), ("link(A,C)".into(), "8.8".into(), 18, 54)]
    );
    assert_eq!((&*all[2].0, all[2].2, all[2].3, all.len()), ("reach(C,B)", 10, 0, 3));
    assert_eq!(run.program(), "reach(A,B):- link(A,B).\nreach(A,B):- link(A,C),reach(C,B).");
    assert_eq!(run.outcome.status, Status::Solution);
}

#[test]
fn no_learner_writes_a_recursion_that_loops() {
    for seed in seeds(30) {
        let mut random = fastrand::Rng::with_seed(seed);
        let links = Vec::from_iter((0..7).map(|_| (random.usize(..6), random.usize(..6))));
        for learner in LEARNERS {
            let run = cover(&network(&links, 6), learner);
            assert_eq!(
                run.outcome.unfinished,
                [0; 0],
                "{learner:?} on {links:?}: {}",
                run.program()
            );
        }
    }
}

#[test]
fn each_learns_a_daughter_with_and_without_a_bias_and_scryer_agrees() {
    let task = bundled_task("first-rule").sources;
    for learner in LEARNERS {
        for bias in [task.bias.clone(), String::new()] {
            let run = run(open(&Sources { bias, ..task.clone() }, learner, false), 0, true);
            let best = run.outcome.best.as_ref().unwrap();
            assert_eq!(
                (run.outcome.status, best.size, &run.check),
                (Status::Solution, 3, &Some(Check::Agreed)),
                "{learner:?}: {}",
                run.program()
            );
        }
    }
}

#[test]
fn foil_adds_determinate_literals_and_then_drops_those_that_it_did_not_need() {
    let task = sources(
        "mum(a,m). mum(b,n). mum(c,o). mum(d,p). dad(a,q). dad(b,r). dad(c,s). dad(d,t). tall(m). tall(n).",
        "head_pred(f,1). body_pred(dad,2). body_pred(mum,2). body_pred(tall,1).",
        "pos(f(a)). pos(f(b)). neg(f(c)). neg(f(d)).",
    );
    let run = cover(&task, Method::Foil);
    assert_eq!((run.gains()[0].ground, run.gains()[0].added.len()), (Ground::Determinate, 2));
    assert_eq!(run.program(), "f(A):- mum(A,B),tall(B).");
}

#[test]
fn foil_negates_only_where_the_bias_allows() {
    let (bk, bias) = (
        "bird(a). bird(b). bird(c). penguin(c).",
        "head_pred(f,1). body_pred(bird,1). body_pred(penguin,1).",
    );
    let examples = "pos(f(a)). pos(f(b)). neg(f(c)). neg(f(d)).";
    let run = cover(&sources(bk, bias, examples), Method::Foil);
    assert_eq!((run.outcome.status, &*run.program()), (Status::Timeout, ""));
    run.says("FOIL found no clause for 2 positives");
    let run = cover(&sources(bk, &format!("{bias} enable_negation."), examples), Method::Foil);
    assert_eq!(run.program(), "f(A):- bird(A),\\+ penguin(A).");
}

#[test]
fn with_noise_foil_spends_no_more_bits_on_a_clause_than_its_positives_are_worth() {
    // Only five tests together tell the last positive from the negatives.
    let (mut bk, mut bias) = (String::new(), "head_pred(f,1). body_pred(good,1). ".to_owned());
    let mut examples = "pos(f(odd)). ".to_owned();
    for at in 0..5 {
        bias += &format!("body_pred(t{at},1). ");
        bk += &format!("good(p{at}). good(q{at}). t{at}(odd). ");
        bk.extend((0..5).filter(|it| *it != at).map(|it| format!("t{at}(n{it}). ")));
        examples += &format!("pos(f(p{at})). pos(f(q{at})). neg(f(n{at})). ");
    }
    let task = sources(&bk, &bias, &examples);
    assert_eq!(cover(&task, Method::Foil).outcome.best.unwrap().size, 2 + 6);
    let noisy = run(open(&task, Method::Foil, true), 0, false);
    assert_eq!(noisy.program(), "f(A):- good(A).");
    noisy.says("more bits");
}

#[test]
fn golem_generalises_inside_terms() {
    let examples =
        "pos(first([a,b],a)). pos(first([c],c)). pos(first([d,e,f],d)). neg(first([a,b],b)).";
    let run =
        cover(&sources("p(x).", "head_pred(first,2). body_pred(p,1).", examples), Method::Golem);
    assert_eq!(run.program(), "first([A|B],A).");
}

fn bottom(sources: &Sources, example: usize) -> Result<refute_events::Rule, String> {
    open(sources, Method::Progol, false)
        .bottom_clause(example, NATIVE.stopwatch().until(f64::INFINITY))
}

#[test]
fn depth_and_recall_bound_a_bottom_clause() {
    let task = bundled_task("bottom").sources;
    let with = |line: &str| {
        let bias = task.bias.replace("max_depth(2).", line);
        bottom(&Sources { bias, ..task.clone() }, 0).unwrap().body.join(",")
    };
    assert_eq!(with("max_depth(1)."), "has_car(A,B),has_car(A,C)");
    assert_eq!(with("max_depth(2). recall(has_car,1)."), "has_car(A,B),short(B),carries(B,C)");
    assert_eq!(with("recall(has_car,1)."), "has_car(A,B),short(B),carries(B,C),round(C)");
}

#[test]
fn a_bottom_clause_covers_its_seed() {
    for seed in seeds(60) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut node = || ["a", "b", "'C d'", "s(a)", "[a,b]", "1", "-2"][random.usize(..7)];
        let mut bk = String::from_iter((0..9).map(|_| format!("p({},{}). ", node(), node())));
        bk.extend((0..3).map(|_| format!("q({}). ", node())));
        let examples = format!("pos(f({},{})).", node(), node());
        let extras = [
            "",
            "enable_negation.",
            "magic_value(p,1).",
            "direction(f,(in,in)). direction(p,(in,out)). direction(q,(in,)).",
        ];
        let bias = format!(
            "head_pred(f,2). body_pred(p,2). body_pred(q,1). max_depth({}). {}",
            1 + seed % 3,
            extras[seed as usize % 4]
        );
        let task = sources(&bk, &bias, &examples);
        let (clause, session) = (bottom(&task, 0).unwrap(), open(&task, Method::Progol, false));
        assert_eq!(
            session.prolog().marks(std::slice::from_ref(&clause), &session.task),
            [Mark::Proved],
            "{clause:?} in {task:?}"
        );
    }
}

#[test]
fn a_clause_that_grows_past_the_limit_ends_in_a_message() {
    let task = sources(
        "near(_,N):- between(1,3000,N).",
        "head_pred(f,1). body_pred(near,2). direction(f,(in,)). direction(near,(in,out)).",
        "pos(f(a)). pos(f(b)). neg(f(c)).",
    );
    for learner in [Method::Progol, Method::Golem] {
        let run = cover(&task, learner);
        assert_eq!(run.outcome.status, Status::Timeout);
        run.says(
            "grew past the limit of 2000 literals, at `near` in layer 1. Add `recall(near,1).`",
        );
    }
    let hub = String::from_iter((0..50).map(|it| format!("near(a,x{it}). near(b,y{it}). ")));
    cover(&Sources { bk: hub + "near(c,z).", ..task }, Method::Golem)
        .says("An lgg grew past the limit");
}

#[test]
fn a_class_argument_gives_a_decision_list() {
    let task = sources(
        "big(a). big(b). wet(c). wet(d). wet(a).",
        "head_pred(kind,2). class_argument(kind,1). body_pred(big,1). body_pred(wet,1).",
        "pos(kind(a,ox)). pos(kind(b,ox)). pos(kind(c,eel)). pos(kind(d,eel)). \
         pos(kind(e,ant)). pos(kind(f,ant)). pos(kind(g,ant)).",
    );
    for learner in LEARNERS {
        let list = "kind(A,B):- big(A),!,B=ox.\nkind(A,B):- wet(A),!,B=eel.\nkind(_,ant).";
        assert_eq!(cover(&task, learner).program(), list, "{learner:?}");
    }
}

/// Watching changes nothing, nothing is called proved, and a solution is one.
#[test]
fn on_every_bundled_task_a_run_says_only_what_is_true() {
    for task in bundled() {
        for learner in LEARNERS {
            let session = open(&task.sources, learner, task.lesson.settings.noisy);
            let [watched, unwatched] =
                [u64::MAX, 0].map(|detail| run(session.clone(), detail, false).outcome);
            let name = format!("{learner:?} on {}", task.name);
            assert_eq!(
                (&watched.best, &watched.advice),
                (&unwatched.best, &unwatched.advice),
                "{name}"
            );
            assert_eq!(
                watched.progress.programs_tested, unwatched.progress.programs_tested,
                "{name}"
            );
            match watched.status {
                Status::Solution => assert!(
                    task.lesson.settings.noisy || watched.misclassified.is_empty(),
                    "{name}"
                ),
                Status::Timeout => assert!(!watched.advice.is_empty(), "{name} does not say why"),
                status => panic!("{name} ends as {status:?}"),
            }
        }
    }
}
