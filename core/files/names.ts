const LONGEST_NAME_BYTES = 180;

/** Any text as one file name that is good on every system and cannot lead out of its folder. */
export function safeFileName(text: string): string {
  const letters = [...text.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_').replace(/^[\s.-]+/, '')];
  while (new TextEncoder().encode(letters.join('')).length > LONGEST_NAME_BYTES) letters.pop();
  const name = letters.join('').replace(/[\s.]+$/, '') || 'picture';
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}
