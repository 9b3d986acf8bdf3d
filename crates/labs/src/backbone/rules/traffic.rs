//! How many requests each link has carried.

use super::event::Source;
use super::workload::Request;
use super::world::BackboneWorld;

#[derive(Clone)]
pub struct Traffic {
    /// For each AP, to its router.
    pub uplinks: Vec<u32>,
    /// For each router, to the origins that hang off it.
    pub to_origins: Vec<u32>,
    /// By the router that sent, then by the one that received.
    between: Vec<u32>,
}

impl Traffic {
    pub fn new(world: &BackboneWorld) -> Self {
        let (aps, routers) = (world.aps() as usize, world.topology.routers() as usize);
        Self { uplinks: vec![0; aps], to_origins: vec![0; routers], between: vec![0; routers * routers] }
    }

    fn index(&self, from: u32, to: u32) -> usize {
        from as usize * self.to_origins.len() + to as usize
    }

    pub fn add(&mut self, world: &BackboneWorld, request: Request, source: Source) {
        let (Source::Router { hops, .. } | Source::Origin { hops }) = source else { return };
        self.uplinks[usize::from(request.ap)] += 1;
        let mut last = world.router_of(request.ap.into());
        for router in world.route(last, request.object).skip(1).take(hops as usize) {
            let link = self.index(last, router);
            self.between[link] += 1;
            last = router;
        }
        self.to_origins[last as usize] += u32::from(matches!(source, Source::Origin { .. }));
    }

    /// In both directions.
    pub fn between(&self, [a, b]: [u32; 2]) -> u32 {
        self.between[self.index(a, b)] + self.between[self.index(b, a)]
    }

    pub fn clear(&mut self) {
        [&mut self.uplinks, &mut self.to_origins, &mut self.between]
            .into_iter()
            .for_each(|counts| counts.fill(0));
    }

    pub fn bytes(&self) -> usize {
        [&self.uplinks, &self.to_origins, &self.between].iter().map(|counts| size_of_val(&counts[..])).sum()
    }
}
