import { badInput } from '../errors.js';
import { plan } from '../index.js';
import type { Plan, PlanControl } from '../model/plan.js';
import type { PlanRequest } from '../model/request.js';
import { Sortie, type PlanningTask } from '../tracking/sortie.js';
import { FRESH_SECONDS, type FlightMonitor } from './flight/monitor.js';
import { advertise, now, type Node, type Publisher } from './graph.js';
import { Encoder } from './messages/encoder.js';
import { OUTPUT_TOPICS, type EncodedOutputs, type Outputs } from './messages/outputs.js';
import { requestFromList, requestFromPoses, targetsFrom } from './messages/read-request.js';
import type { Header, Messages, Time, WaypointList, WaypointMessage } from './messages/types.js';
import type { Parameters } from './parameters/store.js';
import { plannerError, type Job } from './planning.js';
import type { VehicleLink } from './vehicle-link.js';

/** Turns what arrives into jobs, each of which plans and publishes. */
export class Jobs {
  private readonly encoder = new Encoder();
  private readonly publishers: [keyof EncodedOutputs, Publisher<never>][];
  private previous?: Plan;
  private unnamed = 0;

  constructor(
    private readonly node: Node,
    private readonly parameters: Parameters,
    private readonly link: VehicleLink,
    private readonly flight: FlightMonitor,
  ) {
    this.publishers = Object.entries(OUTPUT_TOPICS).map(([name, type]) => [
      name as keyof EncodedOutputs,
      advertise(node, type, `~/${name}`, 'latched'),
    ]);
  }

  forList(list: WaypointList): Job<Outputs> {
    return this.forRequest(list.id || `waypoints-${++this.unnamed}`, list.header, () => requestFromList(list));
  }

  forPoses({ header, poses }: Messages['geometry_msgs/PoseArray']): Job<Outputs> {
    return this.forRequest(`poses-${++this.unnamed}`, header, () =>
      requestFromPoses(poses, this.parameters.own.zFrame),
    );
  }

  /** Throws where the call cannot be served, so that it replaces no plan. */
  forReplan(givenId: string, added: readonly WaypointMessage[]): Job<Outputs> {
    const { sortie } = this.flight;
    if (!sortie) throw badInput('Nothing has been planned yet: publish waypoints first.');
    const id = givenId || `replan-${++this.unnamed}`;
    const targets = sortie.with(targetsFrom(added, sortie.geographic));
    const taskFromHere = (): PlanningTask => {
      const { fix } = this.flight;
      if (!fix)
        throw badInput(`No position has come in ${FRESH_SECONDS} s. Publish ~/odometry, or set the parameter to.`);
      const { options, own } = this.parameters;
      return sortie.rest(targets, fix, own.replanLead, { ...options, timeLimit: own.replanTimeLimit });
    };
    taskFromHere();
    return {
      id,
      run: async (control) => {
        const outputs = await this.planAndPublish(id, sortie.flown.answer.header, taskFromHere(), control);
        sortie.planned(outputs, targets);
        this.flight.announce(sortie);
        return outputs;
      },
    };
  }

  private forRequest(id: string, header: Header | undefined, read: () => PlanRequest): Job<Outputs> {
    let sortie: Sortie<Outputs, Time> | undefined;
    return {
      id,
      run: async (control) => {
        const request = read();
        const outputs = await this.planAndPublish(
          id,
          header,
          { request, options: this.parameters.options, indices: [...request.targets.keys()] },
          control,
        );
        sortie?.plannedAgain(request, outputs);
        this.flight.announce((sortie ??= new Sortie(request, outputs)));
        return outputs;
      },
    };
  }

  private async planAndPublish(
    id: string,
    header: Header | undefined,
    task: PlanningTask,
    control: PlanControl,
  ): Promise<Outputs> {
    const { request, options } = await this.link.complete(task.request, task.options);
    const result = await plan(request, options, { ...control, previous: this.previous });
    const { frameId, trajectoryStep } = this.parameters.own;
    const answer = { header: { stamp: now(this.node), frame_id: header?.frame_id || frameId }, request_id: id };
    const { mission, refused, missionError } = result;
    const outputs: Outputs = {
      answer,
      plan: result.plan,
      mission,
      indices: task.indices,
      trajectoryStep,
      findings: (mission ?? refused)?.findings,
      refusal: refused && `The check refuses the mission. ${plannerError(missionError).message}`,
    };
    const encoded = await this.encoder.encode(outputs);
    control.signal?.throwIfAborted();
    for (const [name, publisher] of this.publishers) publisher.publish(encoded[name]);
    this.previous = result.plan;
    return outputs;
  }
}
