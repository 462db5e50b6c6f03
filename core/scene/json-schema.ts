import * as z from 'zod';
import { sceneSchema } from './scene.ts';

/** What a scene file may hold, for editors. Formulas and palette names are checked only by `parseScene`. */
export function sceneJsonSchema(): string {
  const schema = z.toJSONSchema(sceneSchema, { io: 'input', unrepresentable: 'any', reused: 'ref' });
  return `${JSON.stringify({ title: 'An Orbitarium scene', ...schema }, undefined, 2)}\n`;
}
