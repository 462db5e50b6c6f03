export const BACKEND_NAMES = ['auto', 'wasm', 'reference'];
