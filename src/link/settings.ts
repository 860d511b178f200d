import { z } from 'zod';

export const linkSettings = z.object({
  to: z
    .string()
    .optional()
    .describe('The vehicle: udpin://[HOST]:PORT, udpout://HOST:PORT, tcp://HOST:PORT or serial://DEVICE:BAUD')
    .meta({ value: 'URL' }),
  systemId: z
    .int()
    .min(1)
    .max(255)
    .optional()
    .describe('MAVLink system id of the vehicle, where the link carries several')
    .meta({ value: 'N' }),
  linkTimeout: z
    .number()
    .positive()
    .max(3600)
    .default(10)
    .describe('Seconds without an answer after which the link counts as dead')
    .meta({ value: 'S' }),
  allowArmed: z.boolean().default(false).describe('Replace the mission even though the vehicle is armed'),
  uploadFence: z.boolean().default(false).describe("Replace the vehicle's fence with the mission's as well"),
});

export type LinkSettings = z.output<typeof linkSettings>;
