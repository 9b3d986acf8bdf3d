mod adaptive;
mod arena;
mod edgebuffer;
mod player;
mod shifting;
