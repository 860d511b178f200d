import ts from 'typescript';
import { inCheckout } from './checkout.js';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ['node'],
  typeRoots: [inCheckout('node_modules/@types')],
};

/**
 * Compiles texts, by their file names, as a user's project would. They stand in memory at the checkout's root, where
 * `dubins-planner` resolves through package.json to the built declarations.
 */
export function compileStrictly(sources: Record<string, string>) {
  const texts = new Map(Object.entries(sources).map(([name, text]) => [inCheckout() + name, text]));
  const host = ts.createCompilerHost(OPTIONS, true);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);
  // The package's own declarations are checked too: a broken one would pass for `any`.
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  const errors = [
    ...program.getOptionsDiagnostics(),
    ...ours.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
  ];
  return { program, errors: errors.map((error) => ts.formatDiagnostic(error, host).trim()) };
}
