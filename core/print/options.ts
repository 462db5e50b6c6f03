import * as z from 'zod';

export const FORMAT_NAMES = ['png', 'npy'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const fileOptionsSchema = z.strictObject({
  format: z.enum(FORMAT_NAMES).default('png'),
  depth: z.literal([8, 16]).default(8),
  dither: z.boolean().default(false),
  dpi: z.number().min(1).max(100_000).default(300),
  /** Whose numbers a `.npy` file holds. */
  layer: z.int().min(0).default(0),
});

export type FileOptions = z.output<typeof fileOptionsSchema>;
