/** Why the page did not get the MIDI devices. */
export const midiProblem = () =>
  "requestMIDIAccess" in navigator ? "MIDI was refused. Allow it in the site's settings." : "This browser has no MIDI.";
