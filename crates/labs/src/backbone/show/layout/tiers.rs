//! A small network, from the top: the origin, the routers, the APs and their phones.

use edgelab_kit::math::geometry::Point;

use super::{Layout, NETWORK_LEFT, WIDTH, band, with_queue};
use crate::backbone::rules::world::BackboneWorld;

pub const MAX_APS: u32 = 4;
/// Up to so many APs and slots, each AP's card is its queue.
const MAX_QUEUES: u32 = 2;
const MAX_QUEUE_SLOTS: u32 = 5;
const MAX_CARD_WIDTH: f32 = 260.0;
const MAX_PHONE_PITCH: f32 = 76.0;

/// The top and bottom of the origin, the routers, the APs and the phones.
const ROOMY: [[f32; 2]; 4] = [[34.0, 68.0], [110.0, 188.0], [232.0, 334.0], [354.0, 398.0]];
const ABOVE_QUEUE: [[f32; 2]; 4] = [[32.0, 62.0], [98.0, 168.0], [198.0, 268.0], [282.0, 318.0]];

pub fn layout(world: &BackboneWorld) -> Layout {
    let (config, count) = (&world.config, world.aps());
    let has_own_queues = count <= MAX_QUEUES && config.ap_cache <= MAX_QUEUE_SLOTS && config.max_size == 1;
    let [origin, router, ap, phone] = if has_own_queues { ROOMY } else { ABOVE_QUEUE };

    let (room, gap) = (WIDTH - NETWORK_LEFT - 4.0, if count <= MAX_QUEUES { 64.0 } else { 20.0 });
    let pitch = (room + gap) / count as f32;
    let half = (pitch - gap).min(MAX_CARD_WIDTH) / 2.0;
    let middle = |column: f32| NETWORK_LEFT + (column + 0.5) * pitch - gap / 2.0;
    let card = |column: f32, heights| band(middle(column) - half, middle(column) + half, heights);
    let over_its_aps = |index: u32| (index as f32 + 0.5) * config.router_aps as f32 - 0.5;
    let routers: Vec<_> =
        (0..world.topology.routers()).map(|index| card(over_its_aps(index), router)).collect();

    let phone_pitch = (2.0 * half / config.phones as f32).min(MAX_PHONE_PITCH);
    let phone_room = |index: u32| {
        let aside = (index % config.phones) as f32 - (config.phones - 1) as f32 / 2.0;
        let x = middle((index / config.phones) as f32) + aside * phone_pitch;
        band(x - 0.42 * phone_pitch, x + 0.42 * phone_pitch, phone)
    };
    let origin_bar = band(middle(0.0) - half, middle(count as f32 - 1.0) + half, origin);
    let (queue, bounds) = if has_own_queues {
        (None, band(0.0, WIDTH, [0.0, phone[1] + 6.0]))
    } else {
        with_queue(phone[1] + 4.0)
    };
    Layout {
        origins: routers.iter().map(|rect| Point::new(rect.centre().x, origin_bar.centre().y)).collect(),
        routers,
        aps: (0..count).map(|index| card(index as f32, ap)).collect(),
        phones: (0..count * config.phones).map(phone_room).collect(),
        origin_bar: Some(origin_bar),
        shares: [-ap[0] + 8.0, -router[0] - 20.0, -origin[0] - 14.0],
        queue,
        bounds,
    }
}
