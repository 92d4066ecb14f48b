let listener: (() => void) | undefined;

/** A process that does long work for the app listens here, so that it can say that it is getting on. */
export function onProgress(listen: () => void): void {
  listener = listen;
}

/** Due after each item of a list that can be long. */
export function noteProgress(): void {
  listener?.();
}
