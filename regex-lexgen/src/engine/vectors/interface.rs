//! What the block engine asks of a processor's vector instructions.

/// A processor's vectors. A value of the type proves that the processor has them.
///
/// Every method must be inlined, since only the caller is compiled with the instructions enabled.
pub trait Vectors: Copy {
    /// The entry of `table` for each byte.
    fn look_up(self, table: &[u8; 256], bytes: &[u8; 64]) -> [u8; 64];

    /// For each two bytes, `first * width + second` as a little-endian word. All are below 128.
    fn join_pairs(self, bytes: [u8; 64], width: u8) -> [u8; 64];

    /// A bit for each byte that is `byte`.
    fn equal_bytes(self, bytes: &[u8; 64], byte: u8) -> u64;

    /// A bit for each word that is `word`.
    fn equal_words(self, words: [u16; 8], word: u16) -> u8;

    /// The bytes of `words` in this order. An index of 128 or more gives zero.
    fn shuffle(self, words: [u16; 8], order: [u16; 8]) -> [u16; 8];

    /// The bytes as the low half of a vector.
    fn load_half(self, bytes: [u8; 8]) -> [u16; 8];

    /// The sums of the words, which may wrap.
    fn add(self, words: [u16; 8], others: [u16; 8]) -> [u16; 8];

    /// The words that `mask` chooses, moved to the front.
    #[inline(always)]
    fn pick(self, words: [u16; 8], mask: u8) -> [u16; 8] {
        self.shuffle(words, CHOSEN_WORDS.0[usize::from(mask)])
    }

    /// Lists the bytes that `mask` chooses, and their offsets plus `base`.
    #[inline(always)]
    fn list(self, bytes: &[u8; 64], mask: u64, base: u16, lists: [&mut [u16; 64]; 2]) {
        self.list_by_shuffles(bytes, mask, base, lists);
    }

    /// [`list`](Self::list) for a processor with no instruction for it.
    #[inline(always)]
    fn list_by_shuffles(self, bytes: &[u8; 64], mask: u64, base: u16, lists: [&mut [u16; 64]; 2]) {
        let [values, offsets] = lists;
        let (mut len, mut base) = (0, [base.wrapping_sub(NO_HIGH_BYTE); 8]);
        for (&group, mask) in bytes.as_chunks().0.iter().zip(mask.to_le_bytes()) {
            let chosen = CHOSEN_BYTES.0[usize::from(mask)];
            values[len..len + 8].copy_from_slice(&self.shuffle(self.load_half(group), chosen));
            offsets[len..len + 8].copy_from_slice(&self.add(chosen, base));
            len += mask.count_ones() as usize;
            base = self.add(base, [8; 8]);
        }
    }
}

/// Work that is written once for all vectors.
pub trait Job {
    type Output;

    fn with_vectors(self, vectors: impl Vectors) -> Self::Output;
}

/// The kinds of vectors, narrowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Portable,
    Simd128,
    Neon,
    Avx2,
    Avx512,
}

/// For each mask of eight bits, an order for [`Vectors::shuffle`] that has the chosen items first.
#[repr(align(16))]
struct Orders([[u16; 8]; 256]);

const NO_HIGH_BYTE: u16 = 0x8000;
static CHOSEN_BYTES: Orders = orders(NO_HIGH_BYTE, 1);
static CHOSEN_WORDS: Orders = orders(0x0100, 0x0202);

const fn orders(first: u16, step: u16) -> Orders {
    let mut table = [[0; 8]; 256];
    let mut mask = 0;
    while mask < 256 {
        let (mut item, mut count) = (0, 0);
        while item < 8 {
            table[mask][count] = first + item * step;
            count += mask >> item & 1;
            item += 1;
        }
        mask += 1;
    }
    Orders(table)
}
