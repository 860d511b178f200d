import { startPlanner } from '../planner-node.js';
import { runProgram } from './run.js';

await runProgram(startPlanner, 0);
