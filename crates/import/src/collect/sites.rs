//! Gathers the positions of APs.

use edgelab_kit::data::{ApList, Place, Space};

use super::{Ids, agree};
use crate::error::Result;
use crate::limits;
use crate::source::Source;
use crate::text::decode;
use crate::warnings::{Notice, Warnings};

#[derive(Default)]
pub(crate) struct Sites {
    space: Option<Space>,
    places: Vec<Place>,
    addresses: Ids,
    /// For each address: the sums of north and east, and the number of sightings.
    sightings: Vec<[i64; 3]>,
}

impl Sites {
    pub(crate) fn start_file(&mut self, source: &Source, space: Space) -> Result<()> {
        agree(source, &mut self.space, space)
    }

    pub(crate) fn add(&mut self, source: &Source, place: Place) -> Result<()> {
        self.places.push(place);
        self.check(source)
    }

    pub(crate) fn add_sighting(&mut self, source: &Source, address: &[u8], place: Place) -> Result<()> {
        let address = decode(address).to_lowercase();
        let index = self.addresses.number(source, &address, (ApList::MAX, "APs"))? as usize;
        self.sightings.resize(self.sightings.len().max(index + 1), [0; 3]);
        let [north, east, count] = self.sightings[index];
        self.sightings[index] = [north + i64::from(place.north), east + i64::from(place.east), count + 1];
        self.check(source)
    }

    fn check(&self, source: &Source) -> Result<()> {
        if self.places.len() + self.sightings.len() > ApList::MAX {
            return Err(limits::exceeded(source, &format!("{} APs", ApList::MAX)));
        }
        Ok(())
    }

    /// `None` without any. An AP that was sighted stands at the mean of its sightings.
    pub(crate) fn finish(mut self, warnings: &mut Warnings) -> Option<ApList> {
        let repeats: i64 = self.sightings.iter().map(|[.., count]| count - 1).sum();
        warnings.note(Notice::Sightings, repeats as usize, String::new);
        let mean = |&[north, east, count]: &[i64; 3]| Place {
            north: (north / count) as i32,
            east: (east / count) as i32,
        };
        self.places.extend(self.sightings.iter().map(mean));
        self.places.sort_unstable();
        self.space.filter(|_| !self.places.is_empty()).map(|space| ApList { space, places: self.places })
    }
}
