//! Finds the net that holds a byte, in a step or two.

use super::Extent;

pub(super) struct NetIndex {
    /// Where each net starts, and where the last one ends.
    cuts: Vec<u32>,
    /// The net that holds the first byte of each page. There are about as many pages as nets.
    pages: Vec<u32>,
    page_bits: u32,
}

impl NetIndex {
    pub fn new(cuts: &[u32]) -> NetIndex {
        let size = cuts.last().copied().unwrap_or(0);
        let page_bits = (size / cuts.len().max(1) as u32).max(4).ilog2();
        let ends = cuts.get(1..).unwrap_or_default();
        let mut net = 0;
        let page = |page: u32| {
            net += ends[net..]
                .iter()
                .take_while(|&&end| u64::from(end) <= u64::from(page) << page_bits)
                .count();
            net as u32
        };
        NetIndex {
            cuts: cuts.to_vec(),
            pages: (0..(size >> page_bits) + 2).map(page).collect(),
            page_bits,
        }
    }

    /// Past the last byte, the number of nets.
    #[inline]
    pub fn find(&self, offset: u32) -> usize {
        let page = (offset >> self.page_bits) as usize;
        let Some(&[first, last]) = self.pages.get(page..page + 2) else {
            return self.cuts.len().saturating_sub(1);
        };
        let ends = self.cuts.get(first as usize + 1..last as usize + 1).unwrap_or_default();
        first as usize + ends.partition_point(|&end| end <= offset)
    }

    pub fn extent(&self, net: usize) -> Extent {
        Extent::between(self.cuts[net], self.cuts[net + 1])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_plain_search() {
        for cuts in
            [vec![], vec![0], vec![0, 1], vec![0, 1, 2, 3, 900, 901, 1000], vec![0, 64, 128]]
        {
            let index = NetIndex::new(&cuts);
            for offset in 0..1300 {
                assert_eq!(
                    index.find(offset),
                    cuts.iter().skip(1).filter(|&&end| end <= offset).count()
                );
            }
        }
    }
}
