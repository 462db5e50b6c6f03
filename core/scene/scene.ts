import * as z from 'zod';
import { LIMITS } from '../limits.ts';
import { SCHEME_NAMES } from '../orbit/schemes.ts';
import { AXES } from '../view/axes.ts';
import {
  colourField,
  complexField,
  decimalField,
  expressionField,
  intervalField,
  nameField,
  numberOrTextField,
} from './fields.ts';
import { layerSchema } from './layer.ts';

export const SCENE_VERSION = 1;

const centredView = z.strictObject({
  center: z.tuple([decimalField, decimalField]).default(['-0.75', '0']),
  width: decimalField.refine((text) => /^\+?[0.]*[1-9]/.test(text), 'must be greater than 0').default('4'),
  rotation: z.number().default(0),
});

const boundedView = z.strictObject({ x: intervalField, y: intervalField });

const plane = z.strictObject({
  axes: z
    .tuple([z.enum(AXES), z.enum(AXES)])
    .refine(([across, up]) => across !== up, 'must name two different axes')
    .default(['c.re', 'c.im']),
  c: complexField.default('0'),
  z0: complexField.default('0'),
});

const scheme = z.strictObject({
  kind: z.enum(SCHEME_NAMES).default('picard'),
  alpha: complexField.default('0.5'),
  beta: complexField.default('0.5'),
  gamma: complexField.default('0.5'),
});

/** How the studio shows a parameter. */
const control = z.strictObject({
  type: z.enum(['integer', 'real', 'complex', 'function']),
  label: nameField.optional(),
  range: intervalField.optional(),
});

const side = z.int().min(1).max(LIMITS.side);

export const sceneSchema = z.strictObject({
  version: z.literal(SCENE_VERSION).default(SCENE_VERSION),
  name: nameField.optional(),
  description: z.string().max(2000).optional(),
  formula: z.union([expressionField, z.array(expressionField).min(1).max(LIMITS.formulas)]).default('z^2 + c'),
  params: z.record(z.string(), numberOrTextField).default({}),
  controls: z.record(z.string(), control).optional(),
  start: numberOrTextField.default('z0'),
  scheme: scheme.prefault({}),
  switching: z.strictObject({ c2: complexField }).optional(),
  iterations: z.int().min(1).max(LIMITS.iterations).default(500),
  radius: z.union([z.number().positive(), z.literal('Infinity')]).default(1000),
  plane: plane.prefault({}),
  view: z.union([centredView, boundedView]).prefault({}),
  size: z.tuple([side, side]).default([1920, 1080]),
  supersample: z.int().min(1).max(LIMITS.supersample).default(1),
  layers: z.array(layerSchema).min(1).max(LIMITS.layers).prefault([{}]),
  background: colourField.optional(),
});

/** A scene with every default filled in. It is plain JSON, and reads back as itself. */
export type Scene = z.output<typeof sceneSchema>;
export type SceneInput = z.input<typeof sceneSchema>;
export type CentredView = z.output<typeof centredView>;
export type BoundedView = z.output<typeof boundedView>;
export type View = Scene['view'];
export type Size = Scene['size'];
