const CAUSES: Record<string, string> = {
  NotAllowedError: "The microphone was refused. Allow it in the browser's settings for this site, and try again.",
  NotFoundError: "No microphone was found. Plug one in, and try again.",
  NotReadableError: "The microphone could not be opened. Another program may be using it.",
};

export interface Recording {
  stop(): void;
  /** Resolves after `stop`, or once the microphone is unplugged. */
  file: Promise<File>;
}

/** Records, and plays nothing meanwhile, so the speakers cannot feed back. Every refusal is a sentence for the page. */
export async function record(): Promise<Recording> {
  if (!navigator.mediaDevices) throw new Error("Browsers offer the microphone only over https, or from localhost.");
  const audio = { echoCancellation: false, noiseSuppression: false };
  const stream = await navigator.mediaDevices.getUserMedia({ audio }).catch((cause: Error) => {
    throw new Error(CAUSES[cause.name] ?? `The microphone could not be opened: ${cause.message}`, { cause });
  });
  const recorder = new MediaRecorder(stream);
  const file = new Promise<File>((resolve) => {
    recorder.ondataavailable = ({ data }) => {
      for (const track of stream.getTracks()) track.stop();
      resolve(new File([data], "Recording"));
    };
  });
  recorder.start();
  return { file, stop: () => recorder.stop() };
}
