//! Run a scheme of your own beside the built-in ones.
//!
//! ```
//! use edgelab_sim::Replay;
//! use edgelab_sim::hooks::{Answer, Context, Item, Policy, Scheme};
//!
//! #[derive(Clone)]
//! struct Fifo;
//!
//! impl Policy for Fifo {
//!     fn score(&mut self, item: &Item, _: &mut Context) -> Answer<f64> {
//!         Ok(item.admitted as f64)
//!     }
//! }
//!
//! let replayed = Replay::own(&Scheme::policy("mine", Fifo), 2)?.run([3, 1, 3, 2, 1].map(|id| (id, 1)))?;
//! assert_eq!(replayed.hits, 2);
//! # Ok::<(), edgelab_sim::Error>(())
//! ```
//!
//! | Trait | Decides | In |
//! |---|---|---|
//! | [`Policy`] | What a cache admits and evicts | Every lab with a cache that replaces, and [`Replay`](crate::Replay) |
//! | [`Prefetcher`] | Which AP fetches which chunks ahead | `streaming` |
//! | [`Bidder`] | Which caches a newcomer asks | `handoff` |
//! | [`Placer`] | What each station holds in the next period | `cells` |
//!
//! Give a value a name with [`Scheme`], and add it with [`Scenario::with_scheme`](crate::Scenario::with_scheme).
//!
//! A scheme sees only the past, and answers with a decision that the lab checks. It may keep state in its own
//! fields, which are cloned for each run and for rewinding. Results repeat as long as clones share nothing that
//! changes, and all chance comes from [`Context::random`].

pub use edgelab_kit::contract::hooks::*;
pub use edgelab_kit::contract::own::Scheme;
