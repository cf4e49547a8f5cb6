//! Arrays and matrices of numbers, kept as bytes: rustc reads a byte string far faster than a list.
//!
//! Generated parsers hold these in constants, so that widths and layouts cost nothing at run time.

/// An array of little-endian numbers.
#[derive(Clone, Copy)]
pub enum Cells<'a> {
    U8(&'a [u8]),
    U16(&'a [u8]),
    U32(&'a [u8]),
}

impl Cells<'_> {
    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        match *self {
            Self::U8(bytes) => bytes[index].into(),
            Self::U16(bytes) => u16::from_le_bytes(bytes.as_chunks().0[index]).into(),
            Self::U32(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]),
        }
    }

    /// Cells `2 * index` and `2 * index + 1`, in one load.
    #[inline(always)]
    fn pair(&self, index: usize) -> (u32, u32) {
        let (both, width) = match *self {
            Self::U8(bytes) => (u16::from_le_bytes(bytes.as_chunks().0[index]).into(), 8),
            Self::U16(bytes) => (u32::from_le_bytes(bytes.as_chunks().0[index]).into(), 16),
            Self::U32(bytes) => (u64::from_le_bytes(bytes.as_chunks().0[index]), 32),
        };
        ((both & ((1 << width) - 1)) as u32, (both >> width) as u32)
    }

    fn len(&self) -> usize {
        match *self {
            Self::U8(bytes) => bytes.len(),
            Self::U16(bytes) => bytes.len() / 2,
            Self::U32(bytes) => bytes.len() / 4,
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.len()).map(|index| self.get_seldom(index))
    }

    /// As [`Self::get`], in less code, for paths that every parser carries and few take.
    #[inline(never)]
    pub(crate) fn get_seldom(&self, index: usize) -> u32 {
        self.get(index)
    }
}

/// Lists of numbers, end to end: list `i` lies between `bounds[i]` and `bounds[i + 1]`.
#[derive(Clone, Copy)]
pub struct Lists<'a> {
    pub bounds: Cells<'a>,
    pub cells: Cells<'a>,
}

impl Lists<'_> {
    #[inline]
    pub(crate) fn get(&self, list: usize) -> impl ExactSizeIterator<Item = u32> + Clone {
        let range = self.bounds.get(list)..self.bounds.get(list + 1);
        range.map(|index| self.cells.get(index as usize))
    }

    /// As [`Self::get`], in less code. A list past the last is empty.
    pub(crate) fn get_seldom(&self, list: usize) -> impl Iterator<Item = u32> + Clone {
        self.range(list).map(|index| self.cells.get_seldom(index as usize))
    }

    #[inline(never)]
    fn range(&self, list: usize) -> core::ops::Range<u32> {
        match list + 1 < self.bounds.len() {
            true => self.bounds.get_seldom(list)..self.bounds.get_seldom(list + 1),
            false => 0..0,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Matrix<'a> {
    /// Every cell, at `row * row_stride + column * column_stride`.
    Dense { cells: Cells<'a>, row_stride: usize, column_stride: usize },
    /// Row displacement, after Tarjan and Yao. Rows overlap in `pairs` of a column and its cell,
    /// which share a cache line. A cell is in pair `bases[row] + column` if that has its column,
    /// and is `defaults[row]` if not.
    Packed { bases: Cells<'a>, defaults: Cells<'a>, pairs: Cells<'a> },
}

impl Matrix<'_> {
    #[inline(always)]
    pub fn get(&self, row: u32, column: u32) -> u32 {
        match self {
            Self::Dense { cells, row_stride, column_stride } => {
                cells.get(row as usize * row_stride + column as usize * column_stride)
            }
            Self::Packed { bases, defaults, pairs } => {
                let (owner, cell) = pairs.pair((bases.get(row as usize) + column) as usize);
                core::hint::select_unpredictable(owner == column, cell, defaults.get(row as usize))
            }
        }
    }
}
