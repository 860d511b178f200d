import { z } from 'zod';
import { namesIn, RULE_NAMES } from '../model/finding.js';

const isRule = (name: string): boolean => (RULE_NAMES as readonly string[]).includes(name);

export const checkSettings = z.object({
  turnHeight: z
    .number()
    .min(0)
    .max(1000)
    .default(20)
    .describe('Least height at which the aircraft may turn, other than on its approach')
    .meta({ value: 'M' }),
  accept: z
    .string()
    .refine((text) => namesIn(text).every(isRule), `one or more of ${RULE_NAMES.join(', ')}`)
    .optional()
    .describe('Let a mission out in spite of errors under these rules of the check')
    .meta({ value: 'RULE,...' }),
});
