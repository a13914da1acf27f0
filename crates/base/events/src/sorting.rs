//! One stable sort for every type. The standard library's is compiled again for each, at 2 KB of
//! the page's first download a time.

pub fn sorted_by<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> u64) -> Vec<T> {
    let mut items = Vec::from_iter(items.into_iter().map(Some));
    let mut order = Vec::from_iter(items.iter().flatten().map(key).zip(0_usize..));
    order.sort_unstable();
    order.into_iter().filter_map(|(_, at)| items[at].take()).collect()
}
