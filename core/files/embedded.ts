export const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

/** Names the `iTXt` chunk that holds the scene. */
export const PNG_KEYWORD = 'orbitarium:scene';
