/// Hears the name of the present stage of long work, and the share of that stage that is done.
pub type Progress<'a> = &'a mut dyn FnMut(&'static str, f64);
