// The units that a node can name. The build reads this list, and makes "./factory" and the TypeScript side from it.
export { Follower } from "./follower";
export { Phaser } from "./phaser";
