import { InputError, message } from '../../shared/messages/message.ts';

/** Reads UTF-8, UTF-16 and, failing both, Windows-1252: what Windows programs in western Europe save. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Windows-1252 text hardly ever forms a UTF-8 letter by chance, so a file with both is damaged.
    const lines = new TextDecoder('utf-8').decode(bytes).split('\n');
    if (!lines.some((line) => /[\u00c0-\u017f]/.test(line))) return new TextDecoder('windows-1252').decode(bytes);
    throw new InputError(
      message('fault.mixedEncoding', { line: String(lines.findIndex((line) => line.includes('\ufffd')) + 1) }),
    );
  }
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError(message('fault.empty'));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(message('fault.json', { detail: error instanceof Error ? error.message : '' }));
  }
}
