mod arena;
mod edgebuffer;
mod player;
