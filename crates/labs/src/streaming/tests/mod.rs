mod arena;
mod edgebuffer;
