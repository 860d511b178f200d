export { ErrorCode, PlannerError } from './errors.js';
export { format, readTargets, readTrack, write } from './library/files.js';
export { plan, type PlanResult } from './library/plan.js';
export { upload, type UploadControl } from './library/upload.js';
export { reviewFlight as review, type Review } from './review/review.js';

export type { Segment } from './geometry/path.js';
export type { UploadProgress, UploadResult } from './link/upload.js';
export type { Autopilot, Flight, Mission, MissionItem, TrackPoint, VehicleProfile } from './model/mission.js';
export type { Plan, PlanControl, Progress, Visit } from './model/plan.js';
export type { Command, Fence, PlanRequest, Target, Zone } from './model/request.js';
export type { Options } from './settings.js';
