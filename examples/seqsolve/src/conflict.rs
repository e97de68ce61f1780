//! Shrinking a set of contradictory literals, so that the clause against it rules out more.

use crate::run::Stop;

/// Drops the `doubtful` literals without which the rest is still refuted: in halves, then in
/// quarters and so on, with at most `steps` calls of `is_refuted`. The `kept` ones all stay.
pub(crate) fn shrink<Literal: Copy>(
    mut kept: Vec<Literal>,
    doubtful: Vec<Literal>,
    steps: usize,
    mut is_refuted: impl FnMut(&[Literal]) -> Result<bool, Stop>,
) -> Result<Vec<Literal>, Stop> {
    let mut chunks = vec![doubtful];
    for _ in 0..steps {
        let Some(mut chunk) = chunks.pop() else {
            break;
        };
        if is_refuted(&[kept.clone(), chunks.concat()].concat())? {
            continue;
        }
        if chunk.len() <= 1 {
            kept.extend(chunk);
        } else {
            let half = chunk.split_off(chunk.len() / 2);
            chunks.extend([chunk, half]);
        }
    }
    kept.extend(chunks.concat());
    Ok(kept)
}
