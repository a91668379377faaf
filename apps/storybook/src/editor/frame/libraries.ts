/** What a patch can import. */
import * as buttertone from "buttertone";
import * as core from "buttertone/core";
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
  "buttertone/rx": rx,
  "buttertone/tone": switched,
  "buttertone/ui": ui,
  "buttertone/web-audio": webAudio,
};
