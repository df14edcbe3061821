//! Sets of places in one stretch of memory, a bit for each cell.

use crate::term::Place;

pub struct Bitmap {
    start: Place,
    words: Vec<u64>,
}

impl Bitmap {
    /// An empty set that can hold the places from `start` to `end`, both included.
    pub fn new(start: Place, end: Place) -> Bitmap {
        Bitmap { start, words: vec![0; end.above(start) / 64 + 1] }
    }

    #[inline(always)]
    fn locate(&self, place: Place) -> (usize, u64) {
        let index = place.above(self.start);
        (index / 64, 1 << (index % 64))
    }

    #[inline(always)]
    pub fn contains(&self, place: Place) -> bool {
        let (word, bit) = self.locate(place);
        self.words[word] & bit != 0
    }

    /// Says whether the place is new to the set.
    #[inline(always)]
    pub fn insert(&mut self, place: Place) -> bool {
        let (word, bit) = self.locate(place);
        let before = self.words[word];
        self.words[word] = before | bit;
        before & bit == 0
    }

    pub fn remove(&mut self, place: Place) {
        let (word, bit) = self.locate(place);
        self.words[word] &= !bit;
    }

    /// The members, lowest first.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        let (mut words, mut index, mut word) = (self.words.iter().enumerate(), 0, 0u64);
        std::iter::from_fn(move || {
            while word == 0 {
                (index, word) = words.next().map(|(index, word)| (index, *word))?;
            }
            let place = self.start.plus(64 * index + word.trailing_zeros() as usize);
            word &= word - 1;
            Some(place)
        })
    }

    pub fn ranks(&self) -> Ranks<'_> {
        let running = |total: &mut usize, word: &u64| {
            Some(std::mem::replace(total, *total + word.count_ones() as usize))
        };
        let full_words = self.words.iter().take_while(|word| **word == u64::MAX).count();
        let before = self.words.iter().scan(0, running).collect();
        Ranks { bitmap: self, unmoved: self.start.plus(64 * full_words), before }
    }
}

/// Where each member goes when the set is packed towards its start.
pub struct Ranks<'a> {
    bitmap: &'a Bitmap,
    /// Everything below this is a member. Old data usually is.
    unmoved: Place,
    /// The number of members before each word.
    before: Vec<usize>,
}

impl Ranks<'_> {
    #[inline(always)]
    pub fn destination(&self, place: Place) -> Place {
        if place < self.unmoved {
            return place;
        }
        let (word, bit) = self.bitmap.locate(place);
        let in_word = (self.bitmap.words[word] & (bit - 1)).count_ones() as usize;
        self.bitmap.start.plus(self.before[word] + in_word)
    }
}
