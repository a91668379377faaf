/** No test machine has a MIDI device, so these stand for its ports. The bytes are those of MIDI 1.0. */
export class Port extends EventTarget {
  state = "connected";
  send(...messages) {
    for (const bytes of messages) {
      this.dispatchEvent(Object.assign(new Event("midimessage"), { data: Uint8Array.from(bytes) }));
    }
  }
}
export class Access extends EventTarget {
  inputs = new Map();
  plug(port, state = "connected") {
    port.state = state;
    if (state === "connected") this.inputs.set(port, port);
    else this.inputs.delete(port);
    for (const target of [port, this]) target.dispatchEvent(new Event("statechange"));
    return port;
  }
}
