//! Tests of the public API, and what they have in common.

mod folders;
mod homework;
mod lessons;
mod links;
mod secrets;
mod sheets;
mod text;
mod version_1;
mod version_2;
mod version_3;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use refute_events::{Engine, Method, Setup, Sources};
use refute_share::{Position, Stage, Work};

/// Sets every field of version 1. The version 1 fixtures hold exactly this.
fn sample() -> Work {
    Work {
        title: "Zoë's family".into(),
        example: Some("grandparent".into()),
        sources: Sources {
            bk: "parent(ada,'Zoë').\nparent('Zoë',ben).\n".into(),
            bias: "head_pred(grandparent,2).\nbody_pred(parent,2).\n".into(),
            examples: "pos(grandparent(ada,ben)).\n".into(),
            test: Some("neg(grandparent(ben,ada)).\n".into()),
        },
        settings: Setup {
            generator: refute_events::Generator::Auto,
            strategy: Method::Hempel,
            noisy: true,
            engine: Engine::Scryer,
            max_vars: Some(3),
            max_body: Some(2),
            max_clauses: Some(1),
            budget: None,
        },
        position: Some(Position { step: 17, stage: Stage::Explain }),
        note: "Why does \"this\" fail? <b>θ</b>".into(),
        ..Work::default()
    }
}

fn with_bk(bk: String) -> Work {
    Work { sources: Sources { bk, ..Sources::default() }, ..Work::default() }
}

fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

fn overwrite(mut bytes: Vec<u8>, changes: &[(prop::sample::Index, u8)]) -> Vec<u8> {
    for (place, byte) in changes {
        *place.get_mut(&mut bytes) = *byte;
    }
    bytes
}
