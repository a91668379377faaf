globalThis.TONE_SILENCE_LOGGING = true;
