import type { MissionItem } from '../../model/mission.js';

// The messages as objects. msg/, srv/ and action/ say what the fields mean.

export interface Time {
  readonly sec: number;
  readonly nanosec: number;
}

export interface Header {
  readonly stamp?: Time;
  readonly frame_id?: string;
}

export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface PoseMessage {
  readonly position: Vector;
  readonly orientation: Vector & { readonly w: number };
}

export interface PositionMessage {
  readonly latitude?: number;
  readonly longitude?: number;
  readonly x?: number;
  readonly y?: number;
  readonly altitude?: number;
  readonly altitude_frame?: string;
}

export interface CommandMessage {
  readonly command: number;
  readonly frame: number;
  readonly params?: ArrayLike<number>;
}

export interface WaypointMessage extends PositionMessage {
  readonly name?: string;
  readonly radius?: ArrayLike<number>;
  readonly course?: ArrayLike<number>;
  readonly run_in?: ArrayLike<number>;
  readonly line_end?: readonly PositionMessage[];
  readonly one_way?: boolean;
  readonly hold?: readonly CommandMessage[];
  readonly actions?: readonly CommandMessage[];
  readonly end_actions?: readonly CommandMessage[];
  readonly state?: readonly CommandMessage[];
}

export interface ZoneMessage {
  readonly inclusion: boolean;
  readonly corners: readonly PositionMessage[];
  readonly radius?: number;
}

export interface WaypointList {
  readonly header?: Header;
  readonly id?: string;
  readonly waypoints: readonly WaypointMessage[];
  readonly start?: readonly WaypointMessage[];
  readonly end?: readonly WaypointMessage[];
  readonly home?: readonly PositionMessage[];
  readonly takeoff?: readonly CommandMessage[];
  readonly landing?: readonly CommandMessage[];
  readonly fence?: readonly ZoneMessage[];
  readonly breach_return?: readonly PositionMessage[];
  readonly rally_points?: readonly PositionMessage[];
  readonly warnings?: readonly string[];
}

/** What every output begins with. */
export interface Answer {
  readonly header: Header;
  readonly request_id: string;
}

export interface PlanMessage extends Answer {
  readonly origin: readonly PositionMessage[];
  readonly altitude_frame: string;
  readonly turn_radius: number;
  readonly closed: boolean;
  readonly length: number;
  readonly start_x: number;
  readonly start_y: number;
  readonly start_heading: number;
  readonly segments: readonly { kind: number; length: number }[];
  readonly visits: readonly {
    index: number;
    distance: number;
    end_distance: number;
    position: PositionMessage;
    heading: number;
  }[];
  readonly skipped: readonly number[];
  readonly algorithm: string;
  readonly guarantee: string;
  readonly warnings: readonly string[];
}

export interface MissionMessage extends Answer {
  readonly autopilot: string;
  readonly items: readonly MissionItem[];
  readonly start_item: readonly number[];
  readonly visit_items: readonly number[];
  readonly predicted_misses: readonly number[];
  readonly predicted_seconds: number;
}

export interface PassMessage {
  readonly index: number;
  readonly miss: number;
  readonly met: boolean;
  readonly stamp: Time;
}

export interface Marker {
  readonly header: Header;
  readonly ns?: string;
  readonly id?: number;
  readonly type?: number;
  readonly action?: number;
  readonly pose?: PoseMessage;
  readonly scale?: Vector;
  readonly color?: Readonly<Record<'r' | 'g' | 'b' | 'a', number>>;
  readonly points?: readonly Vector[];
  readonly text?: string;
}

export interface DiagnosticStatus {
  readonly level: number;
  readonly name: string;
  readonly message: string;
  readonly hardware_id: string;
  readonly values: readonly { key: string; value: string }[];
}

export interface Odometry {
  readonly header: Required<Header>;
  readonly pose: { readonly pose: PoseMessage };
  readonly twist: { readonly twist: { readonly linear: Vector } };
}

export interface ParameterValue {
  readonly type: number;
  readonly bool_value?: boolean;
  readonly integer_value?: bigint;
  readonly double_value?: number;
  readonly string_value?: string;
}

export interface ParameterMessage {
  readonly name: string;
  readonly value: ParameterValue;
}

export interface Messages {
  'dubins_planner/WaypointList': WaypointList;
  'dubins_planner/Plan': PlanMessage;
  'dubins_planner/Mission': MissionMessage;
  'dubins_planner/SavedPlan': Answer & { json: string };
  'dubins_planner/PassList': Answer & { passes: readonly PassMessage[]; remaining: readonly number[] };
  'diagnostic_msgs/DiagnosticArray': { header: Header; status: readonly DiagnosticStatus[] };
  'geometry_msgs/PoseArray': { header: Header; poses: readonly PoseMessage[] };
  'nav_msgs/Odometry': Odometry;
  'nav_msgs/Path': { header: Header; poses: readonly { header: Header; pose: PoseMessage }[] };
  'rcl_interfaces/ParameterEvent': { stamp: Time; node: string; changed_parameters: readonly ParameterMessage[] };
  'visualization_msgs/MarkerArray': { markers: readonly Marker[] };
}

export type MessageType = keyof Messages;
