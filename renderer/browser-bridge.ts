import type { Bridge } from '../shared/api.ts';

let events: EventSource | undefined;

/** Addresses are relative, so each carries the token that starts the page's own path. */
export const browserBridge: Bridge = {
  async call(name, input) {
    const response = await fetch(`call/${name}`, { method: 'POST', body: input });
    if (!response.ok) throw new Error(response.statusText);
    return response.text();
  },
  listen(listener) {
    events ??= new EventSource('events');
    events.addEventListener('message', ({ data }: MessageEvent<string>) => listener(data));
  },
  saveFile(name, base64) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return Promise.resolve(JSON.stringify({ answer: true }));
  },
};
