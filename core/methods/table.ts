import { escape } from './escape.ts';
import type { Method } from './method.ts';
import { minModulus } from './min-modulus.ts';
import { smooth } from './smooth.ts';

export const METHODS = { smooth, escape, 'min-modulus': minModulus } satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];
