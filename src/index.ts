export { ErrorCode, PlannerError } from './errors.js';
export { check } from './library/check-mission.js';
export { format, readTargets, readTrack, reviewLog, write } from './library/files.js';
export { plan, type PlanResult } from './library/plan.js';
export { upload, type UploadControl } from './library/upload.js';
export { reviewFlight as review, type Review } from './review/review.js';

export type { AltitudeFrame, Height } from './earth/altitude.js';
export type { LatLon } from './earth/local-plane.js';
export type { ProfilePoint } from './earth/profile.js';
export type { Path, Segment } from './geometry/path.js';
export type { Point, Pose } from './geometry/pose.js';
export type { UploadProgress, UploadResult } from './link/upload.js';
export type { CheckResult } from './model/checked-mission.js';
export type { Finding, RuleName } from './model/finding.js';
export type {
  Autopilot,
  Doubt,
  Flight,
  Prediction,
  Handling,
  Mission,
  MissionItem,
  MissionLimits,
  TrackPoint,
  VehicleProfile,
} from './model/mission.js';
export type { HeightLimits, Plan, PlanControl, Progress, Visit } from './model/plan.js';
export type {
  AircraftFacts,
  BandLimit,
  Command,
  Fence,
  HeightBand,
  Home,
  PlanRequest,
  Position,
  Target,
  TargetDetails,
  VehicleParameters,
  Waypose,
  Zone,
} from './model/request.js';
export type { StoredMission } from './model/stored-mission.js';
export type { Measurement } from './review/profile.js';
export type { LogReview } from './review/review-log.js';
export type { Options } from './settings.js';
