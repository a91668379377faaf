import type { ArgTypes, StoryObj } from "@storybook/web-components-vite";
import { html } from "lit";
import { UPDATE_STORY_ARGS } from "storybook/internal/core-events";
import { addons } from "storybook/preview-api";
import { initialValues, type Control, type Values } from "../controls/controls.js";
import type { Instrument } from "./instrument.js";
import "./stage.js";

export function story(instrument: Instrument): StoryObj {
  return { render: () => html`<instrument-stage .instrument=${instrument}></instrument-stage>` };
}

/** In Storybook's links a dot means nesting, so an arg has an underscore where its option has a dot. */
function rename<T>(entries: Record<string, T>, from: string, to: string): Record<string, T> {
  return Object.fromEntries(Object.entries(entries).map(([name, value]) => [name.replace(from, to), value]));
}

function argType(control: Control): ArgTypes[string] {
  const { name, label, help, unit } = control;
  const described = { name, description: `${help ?? label}${unit ? ` (${unit})` : ""}` };
  if ("options" in control) return { ...described, control: "select", options: control.options };
  const { min, max, step = Math.min(1, min) / 10 } = control;
  return { ...described, control: { type: "range", min, max, step } };
}

/** A story whose controls are Storybook's too, in step with those on the page. */
export function storyWithArgs(instrument: Instrument): StoryObj<Values> {
  const { controls } = instrument;
  return {
    args: rename(initialValues(controls), ".", "_"),
    argTypes: rename(Object.fromEntries(controls.map((control) => [control.name, argType(control)])), ".", "_"),
    render: (args, { id: storyId }) => {
      const updateArgs = (changes: Values) => {
        const updatedArgs = Object.fromEntries(Object.entries(changes).filter(([name]) => name in args));
        if (Object.keys(updatedArgs).length > 0) addons.getChannel().emit(UPDATE_STORY_ARGS, { storyId, updatedArgs });
      };
      return html`<instrument-stage
        .instrument=${instrument}
        .values=${rename(args, "_", ".")}
        @adjust=${({ detail }: CustomEvent<Values>) => updateArgs(rename(detail, ".", "_"))}
      ></instrument-stage>`;
    },
  };
}
