/** A rack in a link is the packed rack, in the format of storage/link.ts. */
import { decodeWork, encodeWork, linkToWork } from "../storage/link.js";
import { pack, unpack } from "./packed.js";
import type { Rack } from "./rack.js";

export const encode = (rack: Rack) => encodeWork(pack(rack));
export const linkTo = (rack: Rack) => linkToWork("rack--rack", "rack", pack(rack));
export const decode = (text: string) => decodeWork(text, "rack", unpack);
