//! Where to go for each key.

use crate::compile::code::Pc;
use crate::term::Key;

/// A hash table with open addressing, at most a quarter full.
pub struct KeyTable {
    /// An empty slot has key 0 and the target for keys that are not in the table.
    slots: Box<[(Key, Pc)]>,
}

impl KeyTable {
    pub fn new(entries: &[(Key, Pc)], otherwise: Pc) -> KeyTable {
        let size = (4 * entries.len()).next_power_of_two();
        let mut table = KeyTable { slots: vec![(Key(0), otherwise); size].into() };
        for &(key, target) in entries {
            table.slots[table.position(key)] = (key, target);
        }
        table
    }

    #[inline(always)]
    fn position(&self, key: Key) -> usize {
        let mut position = (key.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48) as usize;
        loop {
            position &= self.slots.len() - 1;
            let found = self.slots[position].0;
            if found == key || found == Key(0) {
                return position;
            }
            std::hint::cold_path();
            position += 1;
        }
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Pc {
        self.slots[self.position(key)].1
    }
}
