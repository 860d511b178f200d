import type { Document } from 'yaml';
import { atLine, quote, type Source } from './source.js';
import { Branch, checkBrackets, lineAt, MAX_DEPTH, tooDeep } from './tree.js';

/** The parser takes some hundred times a file's size in memory. */
const MAX_CHARACTERS = 3_000_000;
/** It takes about a second for 50,000 values, so they are counted first. */
const MAX_VALUES = 150_000;
/** It searches the document for the anchor of each alias. */
const MAX_ALIASES = 1000;
/** What changes from one message of a ROS topic to the next while its list stays the same. */
const PROGRESS = /^(header|current_seq|is_current)$/;

function checkLimits(text: string, source: Source): void {
  source.checkCount(text.length, 'characters of YAML', MAX_CHARACTERS);
  checkBrackets(text, source);
  const deep = new RegExp(String.raw`^(?:(?: *[-?:] ){${MAX_DEPTH}}| {${4 * MAX_DEPTH},}\S)`, 'm').exec(text);
  if (deep) throw tooDeep(source, atLine(lineAt(text, deep.index)));
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  source.checkCount(count(/[\n,[{]|- (?=- )/g), 'lines and values of YAML', MAX_VALUES);
  source.checkCount(count(/[-:,[] *\*\w/g), 'YAML aliases', MAX_ALIASES);
}

/** `ros2 topic echo` prints a document for each message. Those that only repeat the first are passed over. */
export async function parseYaml(given: string, source: Source): Promise<Branch> {
  // Text that was copied from a web page has no-break spaces, which are no spaces to YAML.
  const text = given.replaceAll('\u00a0', ' ');
  checkLimits(text, source);
  const { isNode, isScalar, parseAllDocuments, visit } = await import('yaml');
  const refusal = (reason: string, offset: number): Error => {
    const line = lineAt(text, offset);
    return source.error(`it is not YAML: ${reason}, in ${quote(text.split('\n')[line - 1].trim())}.`, atLine(line));
  };
  const read = (document: Document): { value: unknown; gist: string } => {
    for (const { message, pos } of document.errors) throw refusal(message, pos[0]);
    // The parser's own check compares each key with every other, which takes minutes in a large map.
    visit(document, {
      Map: (_, { items }) => {
        const seen = new Set<unknown>();
        for (const key of items.map((item) => item.key).filter(isScalar)) {
          if (seen.has(key.value)) throw refusal('a key is given twice', key.range?.[0] ?? 0);
          seen.add(key.value);
        }
      },
    });
    try {
      const value: unknown = document.toJS({ maxAliasCount: MAX_ALIASES });
      // This throws on an alias that holds itself.
      JSON.stringify(value);
      return { value, gist: JSON.stringify(value, (key, part: unknown) => (PROGRESS.test(key) ? undefined : part)) };
    } catch {
      throw source.error('its YAML aliases are undefined, circular, or expand to too much.');
    }
  };

  const options = { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'silent' } as const;
  const [document, ...others] = parseAllDocuments(text, options);
  if (!document) return new Branch(undefined, source);
  const { value, gist } = read(document);
  // The marker that ends a message starts an empty document.
  const filled = others.filter(({ contents }) => contents && contents.range[1] > contents.range[0]);
  const second = filled.find((other) => read(other).gist !== gist);
  if (second) {
    const message = 'a second YAML document begins, which differs. Keep one; `ros2 topic echo --once` prints only one.';
    throw source.error(message, atLine(lineAt(text, second.range[0])));
  }
  source.lineOf = (path) => {
    const node = path.map((_, i) => document.getIn(path.slice(0, i + 1), true)).findLast(isNode);
    return node?.range ? lineAt(text, node.range[0]) : undefined;
  };
  return new Branch(value, source);
}
