//! Lays sparse rows out as a matrix: whole, or overlapping as in Tarjan and Yao (1979).

use crate::support::{Arrange, Cells, FastMap, vec_of};
use rightmost_runtime::__private::v1 as rt;
use std::cmp::Reverse;

#[derive(Clone, Default)]
pub struct SparseRow {
    /// Columns, in order, with their values.
    pub cells: Vec<(u32, u32)>,
    pub default: u32,
}

impl SparseRow {
    /// For a row whose other cells are never read.
    pub fn default_to_commonest(&mut self) {
        let mut values = vec_of(self.cells.iter().map(|&(_, value)| value));
        values.sort_unstable();
        let runs = values.chunk_by(|one, other| one == other);
        self.default = runs.max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        self.cells.retain(|&(_, value)| value != self.default);
    }
}

pub enum Matrix {
    Dense { cells: Cells, row_stride: usize, column_stride: usize },
    Packed { bases: Cells, defaults: Cells, pairs: Cells },
}

impl Matrix {
    pub fn by_rows(rows: &[SparseRow], columns: usize) -> Self {
        Self::dense(rows, columns, columns, 1)
    }

    pub fn by_columns(rows: &[SparseRow], columns: usize) -> Self {
        Self::dense(rows, columns, 1, rows.len())
    }

    fn dense(rows: &[SparseRow], columns: usize, row_stride: usize, column_stride: usize) -> Self {
        let mut storage = vec![0; rows.len() * columns];
        let cells = storage.as_mut_slice();
        for (index, row) in rows.iter().enumerate() {
            let mut column = 0;
            while column < columns {
                cells[index * row_stride + column * column_stride] = row.default;
                column += 1;
            }
            for &(column, value) in &row.cells {
                cells[index * row_stride + column as usize * column_stride] = value;
            }
        }
        Self::Dense { cells: Cells::new(cells), row_stride, column_stride }
    }

    /// The fullest rows go first, each into the first gap that fits. Equal rows share a place.
    pub fn packed(rows: &[SparseRow], width: usize) -> Self {
        let mut order = vec_of(0..rows.len());
        order.arrange_by(|&index| Reverse(rows[index].cells.len()));
        let mut placed = FastMap::<&[(u32, u32)], u32>::default();
        let (mut space, mut bases) = (Space::default(), vec![0; rows.len()]);
        let mut pairs = Vec::new();
        for index in order {
            let row = rows[index].cells.as_slice();
            bases[index] = *placed.entry(row).or_insert_with(|| {
                let base = space.claim(row, width);
                // No lookup asks for the column `width`.
                pairs.resize(pairs.len().max(base + width), [width as u32, 0]);
                for &(column, value) in row {
                    pairs[base + column as usize] = [column, value];
                }
                base as u32
            });
        }
        Self::Packed {
            bases: Cells::new(&bases),
            defaults: rows.iter().map(|row| row.default as usize).collect(),
            pairs: Cells::new(pairs.as_flattened()),
        }
    }

    pub fn view(&self) -> rt::Matrix<'_> {
        match self {
            &Self::Dense { ref cells, row_stride, column_stride } => {
                rt::Matrix::Dense { cells: cells.view(), row_stride, column_stride }
            }
            Self::Packed { bases, defaults, pairs } => rt::Matrix::Packed {
                bases: bases.view(),
                defaults: defaults.view(),
                pairs: pairs.view(),
            },
        }
    }
}

/// A bit for each cell and each base that is taken, so that 64 bases are tried at once.
#[derive(Default)]
struct Space {
    cells: Vec<u64>,
    /// No two rows share a base, or one would see the cells of the other.
    bases: Vec<u64>,
    /// The size of the last row, and the word in which it found its base.
    last: (usize, usize),
    /// No base from this word on is taken.
    end: usize,
}

impl Space {
    fn claim(&mut self, row: &[(u32, u32)], width: usize) -> usize {
        let words = self.end + 2 * (width / 64 + 2);
        self.cells.resize(words, 0);
        self.bases.resize(words, 0);
        // Gaps that were too small for the last row seldom suit another of nearly its size.
        let (last_size, last_word) = self.last;
        let is_similar = 8 * row.len() >= 7 * last_size;
        let mut word = if is_similar { last_word } else { 0 };
        let mut free = self.free_bases(word, row);
        while free == 0 {
            word += 1;
            free = self.free_bases(word, row);
        }
        self.last = (if is_similar && last_size > 0 { last_size } else { row.len() }, word);
        self.end = self.end.max(word + 1);
        let base = 64 * word + free.trailing_zeros() as usize;
        self.bases[word] |= 1 << (base % 64);
        for &(column, _) in row {
            let at = base + column as usize;
            self.cells[at / 64] |= 1 << (at % 64);
        }
        base
    }

    /// The bases among the 64 of `word` at which `row` fits.
    fn free_bases(&self, word: usize, row: &[(u32, u32)]) -> u64 {
        let cells = self.cells.as_slice();
        let (mut free, mut index) = (!self.bases.as_slice()[word], 0);
        while free != 0 && index < row.len() {
            let (at, shift) = (word + row[index].0 as usize / 64, row[index].0 % 64);
            free &= !(cells[at] >> shift | cells[at + 1] << (63 - shift) << 1);
            index += 1;
        }
        free
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_rows_read_as_dense_ones_at_every_width() {
        for largest in [u8::MAX.into(), u16::MAX.into(), u32::MAX] {
            let rows = Vec::from_iter((0..6).map(|row| SparseRow {
                cells: (row..9).step_by(row as usize + 2).map(|at| (at, largest - at)).collect(),
                default: row,
            }));
            let (packed, dense) = (Matrix::packed(&rows, 9), Matrix::by_rows(&rows, 9));
            for (row, column) in (0..6).flat_map(|row| (0..9).map(move |column| (row, column))) {
                assert_eq!(packed.view().get(row, column), dense.view().get(row, column));
            }
        }
    }
}
