// The units that a node can name. The build reads this list, and makes "./factory" and the TypeScript side from it.
export { Comb } from "./comb";
export { Follower } from "./follower";
export { Phaser } from "./phaser";
