import js from '@eslint/js';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';

/** What each folder of src/ may import: other folders whole, and other folders' types alone. */
const ARROWS = {
  geometry: {},
  earth: { whole: ['geometry'] },
  airspace: { whole: ['geometry'] },
  solver: { whole: ['geometry'] },
  planner: { whole: ['geometry', 'earth', 'airspace', 'solver'] },
  mission: { whole: ['geometry', 'earth', 'airspace'], types: ['planner'] },
  formats: { whole: ['geometry', 'earth'], types: ['planner', 'mission'] },
  link: { types: ['mission'] },
  report: { whole: ['geometry', 'earth'], types: ['planner', 'mission'] },
};
const STAGES = Object.keys(ARROWS);
const FOLDERS = [...STAGES, 'ros', 'cli'];

function arrows(files, folder, { whole = [], types = [] }) {
  const patterns = FOLDERS.filter((other) => other !== folder && !whole.includes(other)).map((other) => ({
    regex: `^(\\.\\.?/)+${other}/`,
    allowTypeImports: types.includes(other),
    message: 'See the table of folders in docs/architecture.md.',
  }));
  if (folder !== 'ros') patterns.push({ regex: '^rclnodejs', message: 'Only src/ros may import rclnodejs.' });
  if (STAGES.includes(folder)) {
    patterns.push({ regex: '^(\\.\\./)+index\\.js$', message: 'A stage may not import the entry point.' });
  }
  return { files: [files], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  ts.configs.strict,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // It declares only the members of another library's classes that are used.
  { files: ['src/ros/rclnodejs.d.ts'], rules: { '@typescript-eslint/no-extraneous-class': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  Object.entries(ARROWS).map(([folder, allowed]) => arrows(`src/${folder}/**`, folder, allowed)),
  ['ros', 'cli'].map((shell) => arrows(`src/${shell}/**`, shell, { whole: STAGES })),
  ['src/*.ts', 'src/library/**'].map((files) => arrows(files, '', { whole: STAGES })),
);
