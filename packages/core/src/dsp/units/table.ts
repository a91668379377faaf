// The units that a node can name. The build reads this list, and makes "./factory" and the TypeScript side from it.
export { Comb } from "./comb";
export { DjKnob } from "./dj-knob";
export { Follower } from "./follower";
export { Limiter } from "./limiter/limiter";
export { PeakFollower } from "./peak-follower";
export { Phaser } from "./phaser";
