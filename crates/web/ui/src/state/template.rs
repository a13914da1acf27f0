//! What "New task" opens.

use refute_events::Sources;
use refute_share::Work;

const BK: &str = "% What is known. Replace it with your own.
parent(ann,bob).
parent(bob,cat).
parent(bob,dan).
parent(cat,eve).
";

const EXAMPLES: &str = "% What the rule must prove,
pos(grandparent(ann,cat)).
pos(grandparent(ann,dan)).
pos(grandparent(bob,eve)).
% and what it must not.
neg(grandparent(ann,bob)).
neg(grandparent(ann,eve)).
neg(grandparent(bob,cat)).
neg(grandparent(bob,bob)).
neg(grandparent(cat,ann)).
neg(grandparent(cat,eve)).
";

pub fn work() -> Work {
    let sources = Sources { bk: BK.into(), examples: EXAMPLES.into(), ..Sources::default() };
    Work { sources, ..Work::default() }
}
