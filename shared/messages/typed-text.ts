export function tidy(text = ''): string {
  return text
    .normalize()
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** For comparing what people type: without case, accents, stray spaces and a word processor's punctuation. */
export function fold(text: string): string {
  return tidy(text)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’ʼ´]/g, "'")
    .replace(/(?<=\p{L})[‐‑–—](?=\p{L})/gu, '-')
    .toLowerCase();
}
