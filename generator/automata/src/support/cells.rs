//! Arrays of numbers in the fewest whole bytes.

use super::{Id, vec_of};
use rightmost_runtime::__private::v1 as rt;

pub struct Cells {
    width: usize,
    bytes: Vec<u8>,
}

impl Cells {
    // Loops that index by hand are several times as quick in an unoptimised build.
    pub fn new(numbers: &[u32]) -> Self {
        let (mut index, mut all_bits) = (0, 0);
        while index < numbers.len() {
            all_bits |= numbers[index];
            index += 1;
        }
        let width = match all_bits {
            ..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let mut bytes = vec![0; width * numbers.len()];
        let (mut at, output) = (0, bytes.as_mut_slice());
        while at < output.len() {
            output[at] = (numbers[at / width] >> (8 * (at % width))) as u8;
            at += 1;
        }
        Self { width, bytes }
    }

    pub fn of_ids(ids: &[impl Id]) -> Self {
        ids.iter().map(|id| id.index()).collect()
    }

    pub fn view(&self) -> rt::Cells<'_> {
        match self.width {
            1 => rt::Cells::U8(&self.bytes),
            2 => rt::Cells::U16(&self.bytes),
            _ => rt::Cells::U32(&self.bytes),
        }
    }
}

impl FromIterator<usize> for Cells {
    fn from_iter<Numbers: IntoIterator<Item = usize>>(numbers: Numbers) -> Self {
        Self::new(&vec_of(numbers.into_iter().map(|number| number as u32)))
    }
}

pub struct Lists {
    bounds: Cells,
    cells: Cells,
}

impl Lists {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        let (mut bounds, mut cells) = (vec![0], Vec::new());
        for list in lists {
            cells.extend_from_slice(list);
            bounds.push(cells.len() as u32);
        }
        Self { bounds: Cells::new(&bounds), cells: Cells::new(&cells) }
    }

    pub fn view(&self) -> rt::Lists<'_> {
        rt::Lists { bounds: self.bounds.view(), cells: self.cells.view() }
    }
}
