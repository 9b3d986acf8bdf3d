//! Changes to single APs, as the parameter `ap_edits` lists them: `move 3 120 -40; storage 3 2`.
//!
//! They apply in order, and each names an AP by the number that it has by then.

use std::fmt;

use edgelab_kit::error::{Error, Result, excerpt};
use edgelab_kit::math::geometry::Point;

const MAX_EDITS: usize = 500;
const MAX_METRES: f64 = 1e6;

/// APs are numbered from 1, and places are metres east and north on the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ApEdit {
    Add(Point),
    Move(u32, Point),
    Remove(u32),
    /// In GB.
    Storage(u32, f64),
    /// In Mbps.
    Backhaul(u32, f64),
}

/// Where one AP differs from the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Equipment {
    pub storage_gb: Option<f64>,
    pub backhaul_mbps: Option<f64>,
}

impl fmt::Display for ApEdit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Add(at) => write!(f, "add {} {}", at.x, at.y),
            Self::Move(ap, at) => write!(f, "move {ap} {} {}", at.x, at.y),
            Self::Remove(ap) => write!(f, "remove {ap}"),
            Self::Storage(ap, gigabytes) => write!(f, "storage {ap} {gigabytes}"),
            Self::Backhaul(ap, mbps) => write!(f, "backhaul {ap} {mbps}"),
        }
    }
}

impl ApEdit {
    fn parse(text: &str) -> std::result::Result<Self, String> {
        let refuse = |why: String| format!("in `{}`, {why}", excerpt(text));
        let number = |word: &str, what: &str, min: f64, max: f64| {
            let number = word.parse::<f64>().ok().filter(|number| (min..=max).contains(number));
            number
                .map(|number| number + 0.0)
                .ok_or_else(|| refuse(format!("{what} must be from {min} to {max}")))
        };
        let ap = |word: &str| {
            let ap = word.parse::<u32>().ok().filter(|&ap| ap > 0);
            ap.ok_or_else(|| refuse("the AP must be a whole number from 1".into()))
        };
        let metres = |word| number(word, "the metres", -MAX_METRES, MAX_METRES).map(|metres| metres as f32);
        Ok(match text.to_lowercase().split_whitespace().collect::<Vec<_>>()[..] {
            ["add", x, y] => Self::Add(Point::new(metres(x)?, metres(y)?)),
            ["move", which, x, y] => Self::Move(ap(which)?, Point::new(metres(x)?, metres(y)?)),
            ["remove", which] => Self::Remove(ap(which)?),
            ["storage", which, size] => Self::Storage(ap(which)?, number(size, "the GB", 0.001, 1000.0)?),
            ["backhaul", which, rate] => {
                Self::Backhaul(ap(which)?, number(rate, "the Mbps", 0.0, 100_000.0)?)
            }
            _ => return Err(format!("`{}` is none of them", excerpt(text))),
        })
    }

    pub fn parse_all(text: &str) -> std::result::Result<Vec<Self>, String> {
        let edits = text.split(';').map(str::trim).filter(|edit| !edit.is_empty() && *edit != "none");
        let edits = edits.map(Self::parse).collect::<std::result::Result<Vec<_>, _>>()?;
        if edits.len() > MAX_EDITS { Err(format!("{MAX_EDITS} edits are the limit")) } else { Ok(edits) }
    }

    pub fn write_all(edits: &[Self]) -> String {
        if edits.is_empty() {
            return "none".to_owned();
        }
        edits.iter().map(Self::to_string).collect::<Vec<_>>().join("; ")
    }

    /// What the edits have made of the AP that has this number after them.
    pub fn equipment_of(edits: &[Self], mut number: u32) -> Equipment {
        let mut equipment = Equipment::default();
        for &edit in edits.iter().rev() {
            match edit {
                Self::Remove(ap) if ap <= number => number += 1,
                Self::Storage(ap, size) if ap == number => _ = equipment.storage_gb.get_or_insert(size),
                Self::Backhaul(ap, rate) if ap == number => _ = equipment.backhaul_mbps.get_or_insert(rate),
                _ => {}
            }
        }
        equipment
    }
}

pub(crate) fn read_edits(text: &str) -> std::result::Result<String, String> {
    ApEdit::parse_all(text).map(|edits| ApEdit::write_all(&edits))
}

/// Adds, moves and removes APs.
pub(crate) fn apply(edits: &[ApEdit], aps: &mut Vec<Point>) -> Result<()> {
    for &edit in edits {
        let refuse = |why: String| Error::at("ap_edits", format!("`ap_edits` has `{edit}`, but {why}."));
        let count = aps.len();
        let index = |ap: u32| {
            let index = Some(ap as usize - 1).filter(|&index| index < count);
            index.ok_or_else(|| refuse(format!("the last AP by then is number {count}. Take that edit out")))
        };
        match edit {
            ApEdit::Add(at) => aps.push(at),
            ApEdit::Move(ap, at) => aps[index(ap)?] = at,
            ApEdit::Remove(_) if count == 1 => return Err(refuse("one AP must remain".into())),
            ApEdit::Remove(ap) => _ = aps.remove(index(ap)?),
            ApEdit::Storage(ap, _) | ApEdit::Backhaul(ap, _) => _ = index(ap)?,
        }
    }
    Ok(())
}
