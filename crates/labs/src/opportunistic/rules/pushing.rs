//! APs rank what they have heard, and push it in the time that requests leave free.

use edgelab_kit::math::random::Random;
use edgelab_kit::mobility::contacts::Nearby;

use super::catalogue::bytes_of;
use super::config::MAX_APS;
use super::event::{Event, Listener};
use super::phone::{Party, Push, Reception};
use super::state::{NEVER, State};

fn reaches(aps: &Nearby, ap: u16) -> bool {
    aps.contacts().iter().any(|contact| contact.other == ap)
}

impl State {
    pub fn rank_if_due(&mut self, listener: &mut impl Listener) {
        let config = &self.world.config;
        let is_due = self.step > 0 && self.step.is_multiple_of(config.ranking_steps);
        let Some(order) = self.scheme.push.filter(|_| is_due) else { return };
        let first_stream = self.step / config.ranking_steps * MAX_APS;
        let listed = |state: &Self| state.aps.iter().map(|ap| ap.list.len()).sum::<usize>();
        let listed_before = listed(self);
        for (ap, stream) in self.aps.iter_mut().zip(first_stream..) {
            ap.list = order(ap.top(config.push_items), Random::stream(self.world.seed, "pushing", stream));
        }
        self.phones.iter_mut().for_each(|phone| phone.offered.clear());
        listener.hear_ranking(self, listed(self) > listed_before);
    }

    /// Gives the next step in which this turn has anything to do.
    pub fn pushing_turn(&mut self, phone: u16, listener: &mut impl Listener) -> u32 {
        let (index, step, moment) = (usize::from(phone), self.step, self.moment);
        let (contacts, receiver) = (&self.world.contacts.with_aps[index], &mut self.phones[index]);
        receiver.aps.advance(contacts, step);
        receiver.offered.retain(|&mut (ap, _)| reaches(&receiver.aps, ap));
        let due = match receiver.aps.contacts() {
            [] => receiver.aps.next_start(contacts).unwrap_or(NEVER),
            _ => step + 1,
        };
        let is_over =
            |push: &mut Push| !reaches(&receiver.aps, push.ap) || receiver.store.holds(push.offer.item);
        if let Some(lost) = receiver.push.take_if(is_over) {
            self.tally.counts.lost_push_bytes += lost.received;
            listener.hear(self, phone, Event::PushLost(lost));
        }

        while self.free_airtime(phone) > 0
            && let Some(mut push) = self.phones[index].push.take().or_else(|| self.next_push(phone))
        {
            let size = bytes_of(push.offer.item);
            let bytes = self.free_airtime(phone).min(size - push.received);
            push.received += bytes;
            self.tally.counts.push_bytes += bytes;
            let receiver = &mut self.phones[index];
            receiver.move_bytes(step, bytes);
            receiver.last_push = Some(Reception { from: Party::Ap(push.ap), item: push.offer.item, moment });
            if push.received < size {
                receiver.push = Some(push);
            } else {
                receiver.store.add_push(push.offer.item, push.offer.count);
                self.aps[usize::from(push.ap)].pushed += 1;
                listener.hear(self, phone, Event::Pushed(push));
            }
        }
        due
    }

    /// In each contact an AP goes down its list once, and skips what the phone holds.
    fn next_push(&mut self, phone: u16) -> Option<Push> {
        let receiver = &mut self.phones[usize::from(phone)];
        receiver.aps.contacts().iter().find_map(|contact| {
            let (ap, offered) = (contact.other, &mut receiver.offered);
            let place = offered.iter().position(|entry| entry.0 == ap).unwrap_or_else(|| {
                offered.push((ap, 0));
                offered.len() - 1
            });
            let (list, next) = (&self.aps[usize::from(ap)].list, &mut offered[place].1);
            *next += list[*next..].iter().take_while(|offer| receiver.store.holds(offer.item)).count();
            let offer = *list.get(*next)?;
            *next += 1;
            Some(Push { ap, offer, received: 0 })
        })
    }
}
