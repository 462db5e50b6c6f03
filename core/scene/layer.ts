import * as z from 'zod';
import { BLEND_MODES } from '../colour/blend.ts';
import { TRANSFERS } from '../colour/transfer.ts';
import { METHOD_NAMES, METHODS } from '../methods/table.ts';
import { colourField, fractionField, intervalField, nameField, paletteField } from './fields.ts';

const lookFields = {
  palette: z.union([nameField, paletteField]).optional(),
  transfer: z.enum(TRANSFERS).optional(),
  exponent: z.number().positive().max(100).default(2),
  range: z.union([z.enum(['auto', 'full']), intervalField]).optional(),
  density: z.number().positive().max(1e6).default(1),
  offset: z.number().default(0),
  reverse: z.boolean().default(false),
  prisoners: colourField.optional(),
  relief: z.strictObject({ height: z.number().min(0).max(100).default(1), angle: z.number().default(135) }).optional(),
  region: z.enum(['both', 'inside', 'outside']).default('both'),
  opacity: fractionField.default(1),
  blend: z.enum(BLEND_MODES).default('normal'),
  visible: z.boolean().default(true),
};

export const layerSchema = z
  .strictObject({ method: z.enum(METHOD_NAMES).default('smooth'), ...lookFields })
  .transform((layer) => {
    const { look } = METHODS[layer.method];
    const { palette = look.palette, transfer = look.transfer, range = look.range } = layer;
    return { ...layer, palette, transfer, range };
  });

export type Layer = z.output<typeof layerSchema>;
export type LayerInput = z.input<typeof layerSchema>;

/** A layer with the defaults of its method filled in. */
export function newLayer(input: LayerInput): Layer {
  return layerSchema.parse(input);
}
