globalThis.TONE_SILENCE_LOGGING = true;
globalThis.litIssuedWarnings = new Set(["dev-mode"]);
