/** What a patch can import. */
import toWav from "audiobuffer-to-wav";
import * as buttertone from "buttertone";
import * as core from "buttertone/core";
import * as patches from "buttertone/patches";
import * as rx from "buttertone/rx";
import * as switched from "buttertone/tone";
import * as ui from "buttertone/ui";
import * as webAudio from "buttertone/web-audio";
import * as rxjs from "rxjs";
import * as tone from "tone";

export const LIBRARIES: Record<string, object> = {
  tone,
  rxjs,
  buttertone,
  "buttertone/core": core,
  "buttertone/patches": patches,
  "buttertone/rx": rx,
  "buttertone/tone": switched,
  "buttertone/ui": ui,
  "buttertone/web-audio": webAudio,
  "audiobuffer-to-wav": { default: toWav },
};

export const hasDefaultExport = (library: object) => typeof Reflect.get(library, "default") === "function";
