import { z } from 'zod';

/** The parameters that only the ROS node has. They share its YAML file with the settings, so the command knows them. */
export const nodeSettings = z.object({
  frameId: z.string().min(1).default('map').describe('frame_id of the outputs, where the request has none'),
  trajectoryStep: z.number().positive().default(5).describe('Greatest distance between two poses of ~/trajectory'),
  zFrame: z
    .enum(['home', 'sea', 'terrain', 'ellipsoid'])
    .default('home')
    .describe('What z is measured from on ~/poses and ~/odometry'),
  passTolerance: z
    .number()
    .positive()
    .default(15)
    .describe("Metres beyond a target's radius within which a pass counts as meeting it"),
  replanTimeLimit: z.number().positive().default(0.35).describe('time_limit of ~/replan, in seconds'),
  replanLead: z
    .number()
    .min(0)
    .max(600)
    .default(2)
    .describe('Seconds ahead of the aircraft that ~/replan starts: the time to plan and to upload'),
});

export type NodeSettings = z.output<typeof nodeSettings>;
