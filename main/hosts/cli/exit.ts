export const EXIT = { complete: 0, incomplete: 1, badInput: 2 };
