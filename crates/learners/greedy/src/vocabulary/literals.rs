//! Lists the literals that the bias allows over the columns that a frame can see.

use refute_space::{Predicate, PredicateId, Sort};
use smallvec::SmallVec;

use super::{Closure, ColumnId, FrameId, ROOT, Vocabulary};

/// With no types there are millions, and the first have the simplest arguments.
const MOST_TRIES_A_PREDICATE: usize = 30_000;
const MOST_A_PREDICATE: usize = 1_500;
const WORK_A_TRY: u64 = 20;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    pub predicate: PredicateId,
    /// `None` for a new variable.
    pub arguments: SmallVec<[Option<ColumnId>; 4]>,
    /// The literals that it needs.
    pub needs: Closure,
}

struct Lister<'v, 'a> {
    vocabulary: &'v Vocabulary<'a>,
    frame: FrameId,
    visible: Vec<ColumnId>,
    /// How many other literals each is to need.
    length: usize,
    found: Vec<Candidate>,
    tries: usize,
}

impl Vocabulary<'_> {
    /// Those whose closure has this length, the first last.
    pub(super) fn candidates(&mut self, frame: FrameId, length: usize) -> Vec<Candidate> {
        let columns = self.lineage(frame).flat_map(|it| self.frames[it].columns.iter().copied());
        let mut visible = Vec::from_iter(columns.filter(|&it| self.columns[it].is_argument));
        visible.sort_unstable();
        let (mut all, mut tries, length) = (Vec::new(), 0, length - 1);
        let mut lister =
            Lister { vocabulary: self, frame, visible, length, found: Vec::new(), tries: 0 };
        for predicate in self.language.ids().filter(|&it| self.may_use(it)) {
            let needs = self.frames[frame].closure.clone();
            lister.fill(&mut Candidate { predicate, arguments: SmallVec::new(), needs });
            all.append(&mut lister.found);
            tries += std::mem::take(&mut lister.tries);
        }
        self.work += WORK_A_TRY * tries as u64;
        all.reverse();
        all
    }

    /// If the literal uses no column of the frame, the one that the same literal opens further up.
    pub(super) fn frame_of_twin(&self, frame: FrameId, candidate: &Candidate) -> Option<FrameId> {
        let lowest = candidate.arguments.iter().flatten().map(|&it| self.columns[it].frame).max();
        self.frames[lowest.filter(|&it| it != frame)?].children.iter().copied().find(|&child| {
            self.frames[child].closure.last().is_some_and(|&it| self.is_same(candidate, it, false))
        })
    }

    fn is_same(&self, candidate: &Candidate, node: usize, may_reuse: bool) -> bool {
        let node = &self.nodes[node];
        let agrees = |(at, own): (usize, &Option<ColumnId>)| match own {
            None => node.fresh >> at & 1 == 1,
            Some(own) => *own == node.arguments[at] && (may_reuse || node.fresh >> at & 1 == 0),
        };
        node.predicate == candidate.predicate && candidate.arguments.iter().enumerate().all(agrees)
    }

    fn may_use(&self, id: PredicateId) -> bool {
        let Predicate { sort, monotone, numerical, arity, .. } = *self.language.get(id);
        let bans = self.language.restrictions().map_or(&[][..], |it| &it.banned_predicates);
        let is_banned = bans.contains(&(None, id.into()));
        let takes_variables = numerical.is_none_or(|it| it.on_variables);
        sort == Sort::Background && monotone && arity > 0 && takes_variables && !is_banned
    }

    /// The positions at which it may have a constant. The numbers of `add` are not sought.
    pub(super) fn constants_of(&self, id: PredicateId) -> u32 {
        let predicate = self.language.get(id);
        if predicate.numerical.is_some() { 0 } else { predicate.constants }
    }

    /// How many of its new variables cannot become constants.
    pub(super) fn new_variables(&self, candidate: &Candidate) -> usize {
        (candidate.fresh() & !self.constants_of(candidate.predicate)).count_ones() as usize
    }
}

impl Candidate {
    pub fn fresh(&self) -> u32 {
        self.arguments.iter().rev().fold(0, |set, it| set << 1 | u32::from(it.is_none()))
    }
}

impl Lister<'_, '_> {
    /// Finds every way to finish its arguments.
    fn fill(&mut self, start: &mut Candidate) {
        let vocabulary = self.vocabulary;
        let (predicate, at) = (vocabulary.language.get(start.predicate), start.arguments.len());
        if at == predicate.arity {
            return self.found.extend(self.is_wanted(start).then(|| start.clone()));
        }
        let is_input = predicate.inputs.is_some_and(|inputs| inputs >> at & 1 == 1);
        if !is_input || vocabulary.constants_of(start.predicate) >> at & 1 == 1 {
            start.arguments.push(None);
            self.fill(start);
            start.arguments.pop();
        }
        for place in 0..self.visible.len() {
            let (id, known) = (self.visible[place], start.needs.len());
            let column = &vocabulary.columns[id];
            let may_repeat = vocabulary.language.bias.repeated_variables;
            let fits = predicate.takes(at, column.of_type)
                && (column.is_bound || !is_input)
                && (may_repeat || !start.arguments.contains(&Some(id)));
            if !fits {
                continue;
            }
            self.tries += 1;
            if self.tries > MOST_TRIES_A_PREDICATE || self.found.len() >= MOST_A_PREDICATE {
                return;
            }
            for node in vocabulary.closure(column) {
                start.needs.extend((!start.needs.contains(node)).then_some(*node));
            }
            if start.needs.len() <= self.length {
                start.arguments.push(Some(id));
                self.fill(start);
                start.arguments.pop();
            }
            start.needs.truncate(known);
        }
    }

    fn is_wanted(&self, candidate: &Candidate) -> bool {
        let Self { vocabulary, .. } = self;
        let language = vocabulary.language;
        let variables = || {
            let earlier = candidate.needs.iter().map(|&it| vocabulary.nodes[it].variables);
            let head = language.get(vocabulary.head);
            let in_head = head.arity - head.constants.count_ones() as usize;
            in_head + earlier.sum::<usize>() + vocabulary.new_variables(candidate)
        };
        candidate.needs.len() == self.length
            && variables() <= language.bias.max_vars
            && self.belongs_here(candidate)
            && !self.repeats_a_need(candidate)
            && !self.is_banned(candidate)
    }

    /// A literal belongs to the lowest frame whose columns it uses. But one that opens a frame may do
    /// so again lower down, so that a later literal can compare two of its answers, or of two such.
    fn belongs_here(&self, candidate: &Candidate) -> bool {
        let Self { vocabulary, frame, .. } = *self;
        let frames = candidate.arguments.iter().flatten().map(|&it| vocabulary.columns[it].frame);
        match frames.max() {
            None => frame == ROOT && vocabulary.language.get(candidate.predicate).source,
            Some(lowest) if lowest == frame => true,
            Some(_) => {
                let has_room = self.length + 1 < vocabulary.language.max_body;
                has_room && vocabulary.frame_of_twin(frame, candidate).is_some()
            }
        }
    }

    /// Whether it is a literal that it needs, with some of that one's variables made new or not.
    fn repeats_a_need(&self, candidate: &Candidate) -> bool {
        let opens =
            |node: usize| self.vocabulary.frames[self.vocabulary.nodes[node].frame].closure.last();
        let is_function = |node| opens(node) != Some(&node);
        candidate.needs.iter().any(|&it| {
            (is_function(it) || candidate.fresh() == 0)
                && self.vocabulary.is_same(candidate, it, true)
        })
    }

    fn is_banned(&self, candidate: &Candidate) -> bool {
        let Self { vocabulary, .. } = self;
        let Some(restrictions) = vocabulary.language.restrictions() else { return false };
        let mut others = vocabulary.language.get(vocabulary.head).arity as u8..;
        let number = |argument: &Option<ColumnId>| {
            let of_head = argument.map(|it| &vocabulary.columns[it]).filter(|it| it.node.is_none());
            of_head.map(|it| it.position as u8).or_else(|| others.next())
        };
        let vars = Vec::from_iter(candidate.arguments.iter().filter_map(number));
        restrictions.banned_literals.contains(&(candidate.predicate.into(), vars))
    }
}
