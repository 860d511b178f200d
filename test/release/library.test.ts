import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ErrorCode } from '../../dist/index.js';
import { simulatedVehicle } from '../link/simulated-vehicle.js';
import { fixture, inCheckout, readText, runNode, temporaryFolder } from './checkout.js';
import { acceptedValues, SETTINGS } from './released-settings.js';
import { compileStrictly } from './strict-compiler.js';

const PROGRAM = readText(fixture('program.ts'));

describe('the released library', () => {
  it('keeps the numbers of its error codes', () => {
    expect(ErrorCode).toMatchObject({ Internal: 1, BadInput: 2, NoPlan: 3, Link: 4, Cancelled: 130 });
  });

  it('compiles under strict, with every export, field and option', () => {
    const options = Object.entries(SETTINGS).flatMap(([name, setting]) =>
      acceptedValues(setting).map((value) => JSON.stringify({ [name]: value })),
    );
    const everyOption = `export const all: import('dubins-planner').Options[] = [{},\n${options.join(',\n')}];`;
    expect(compileStrictly({ 'program.ts': PROGRAM, 'options.ts': everyOption }).errors).toEqual([]);
  });

  it('runs a program that imports it by name and calls every function', async () => {
    const vehicle = await simulatedVehicle();
    onTestFinished(vehicle.close);
    const folder = temporaryFolder();
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(inCheckout(), join(folder, 'node_modules/dubins-planner'));
    const javaScript = ts.transpile(PROGRAM, { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ES2022 });
    writeFileSync(join(folder, 'program.mjs'), javaScript);

    const { status, stderr } = await runNode(['program.mjs', fixture('inputs'), vehicle.url], folder);
    expect(status, stderr).toBe(0);
    expect(vehicle.mission.map(({ command }) => command)).toEqual([16, 22, 16, 16, 20]);
  });
});
