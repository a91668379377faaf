// uPlot gives navigator.language to Intl as it loads. Under a POSIX locale some Chromium builds
// report "en-US@posix", on which Intl throws, and every page would be blank.
if (navigator.language.includes("@")) {
  Object.defineProperty(navigator, "language", { value: navigator.language.split("@")[0] });
}

export {};
