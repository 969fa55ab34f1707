//! Going down the table, round after round.

use extended_graph::TakesExtended;
use perm_core::work_done;

use super::table::{ROWS, Row, Turns, table};
use super::task::{Step, Task, Turn};
use crate::tuning;
use crate::walk::Unfinished;

/// What each row has had so far.
#[derive(Clone, Default)]
pub(super) struct Rounds {
    records: [Record; ROWS],
    /// The work of the rows that are no rivals.
    searched: u64,
}

#[derive(Clone, Copy, Default)]
struct Record {
    turns: u32,
    work: u64,
    is_retired: bool,
}

impl Rounds {
    /// Goes on until the task is done, unless the thread's work passes `until`.
    pub(super) fn finish<S: TakesExtended>(
        &mut self,
        task: &mut Task<'_, S>,
        until: u64,
    ) -> Result<(), Unfinished> {
        while !self.round(task, ROWS, until)? {}
        Ok(())
    }

    /// Gives a turn to each of the first `rows` that is due one, and says whether the task is done.
    pub(super) fn round<S: TakesExtended>(
        &mut self,
        task: &mut Task<'_, S>,
        rows: usize,
        until: u64,
    ) -> Result<bool, Unfinished> {
        let (table, mut at) = (table::<S>(), 0);
        while at < rows && !task.search.is_done() {
            let (Row { turns, applies, run }, record) = (&table[at], self.records[at]);
            let is_rival = *turns == Turns::Rival;
            if record.is_retired || is_rival && record.work > self.searched || !applies(task.search)
            {
                at += 1;
                continue;
            }
            let start = work_done();
            if start > until {
                return Err(Unfinished);
            }
            let share = if is_rival { u64::MAX } else { self.share_of_search(&table) };
            let until = until.min(start.saturating_add(share));
            let outcome = run(task, Turn { number: record.turns, searched: self.searched, until });
            let (record, work) = (&mut self.records[at], work_done() - start);
            record.work += work;
            self.searched += if is_rival { 0 } else { work };
            // A row that has reached one goal is tried on the next at once.
            if !matches!(outcome, Ok(Step::Reached)) {
                record.turns += 1;
                record.is_retired = *turns == Turns::Once || matches!(outcome, Ok(Step::Declined));
                at += 1;
            }
        }
        Ok(task.search.is_done())
    }

    /// The most work for a turn of the search. There is no limit unless a rival is waiting.
    fn share_of_search<S: TakesExtended>(&self, table: &[Row<S>]) -> u64 {
        let rivals = table.iter().zip(&self.records).filter(|(row, _)| row.turns == Turns::Rival);
        let waiting = rivals.filter(|(_, record)| record.turns > 0 && !record.is_retired);
        let most = waiting.map(|(_, record)| record.work).max();
        most.map_or(u64::MAX, |work| {
            work.max(self.searched).saturating_mul(tuning::TURN_GROWTH.get())
        })
    }
}
