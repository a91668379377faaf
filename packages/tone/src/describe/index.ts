export { describe } from "./describe.js";
export type {
  ChoiceDescription,
  Described,
  EnvelopeDescription,
  NumberDescription,
  OptionDescription,
} from "./description.js";
