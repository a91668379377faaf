import type { Meta } from "@storybook/web-components-vite";
import { story } from "../stage/story.js";
import { designer } from "./designer/designer.js";
import { ownSound } from "./own-sound/own-sound.js";

// Shared links hold the id "lab--designer".
export default { title: "Lab" } satisfies Meta;

export const Designer = story(designer);
export const YourOwnSound = { ...story(ownSound), name: "Your own sound" };
