//! A hasher that keeps neighbours together. A netlist names `n1000` soon after `n1001`, and with
//! a million names a plain hash makes nearly every look-up miss the cache.

use std::hash::{BuildHasher, BuildHasherDefault, Hasher};

use rustc_hash::FxBuildHasher;

/// For a key that is one string, one address or one `Symbol`.
pub(crate) type Nearby = BuildHasherDefault<NearbyHasher>;

#[derive(Default)]
pub(crate) struct NearbyHasher(u64);

/// Hash tables tell keys apart by the top bits, and place them by the low ones.
const TAG: u64 = 0xff << 56;

impl NearbyHasher {
    fn place(&mut self, whole: u64, neighbourhood: u64, offset: u64) {
        self.0 = whole & TAG | neighbourhood.wrapping_add(offset) & !TAG;
    }
}

impl Hasher for NearbyHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    /// Names that differ only in two final digits are neighbours.
    fn write(&mut self, text: &[u8]) {
        self.0 = FxBuildHasher.hash_one(text);
        if let [stem @ .., tens @ b'0'..=b'9', units @ b'0'..=b'9'] = text {
            let number = 10 * (tens - b'0') + (units - b'0');
            self.place(self.0, FxBuildHasher.hash_one(stem), 3 * u64::from(number));
        }
    }

    /// The end of a string.
    fn write_u8(&mut self, _: u8) {}

    /// A symbol's hash, which came from here.
    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }

    /// Addresses in one page are neighbours.
    fn write_usize(&mut self, address: usize) {
        let (page, offset) = (address >> 12, (address & 0xfff) as u64 >> 5);
        self.place(FxBuildHasher.hash_one(address), FxBuildHasher.hash_one(page), offset);
    }
}
