// The sources that a synth's voices can have. The build reads this list, and makes "./factory" and the TypeScript side from it.
export { OperatorPair } from "./operator-pair";
export { Oscillator } from "./oscillator";
export { PluckedString } from "./plucked-string";
