import { Node, NodeKind, SourceKind } from 'assemblyscript';
import { Transform } from 'assemblyscript/transform';

/**
 * Inlines every function that the entry file does not export. AssemblyScript's own way to ask for that, a decorator on
 * a function, is not TypeScript, and would put these files beyond the linter and the formatter.
 */
export default class InlineInternals extends Transform {
  afterParse({ sources }) {
    const own = sources.filter((source) => !source.isLibrary);
    const entry = own.find((source) => source.sourceKind === SourceKind.UserEntry);
    const exported = entry.statements.flatMap((line) =>
      (line.members ?? [line]).map((it) => (it.localName ?? it.name)?.text),
    );
    for (const statement of own.flatMap((source) => source.statements)) {
      if (statement.kind !== NodeKind.FunctionDeclaration || exported.includes(statement.name.text)) continue;
      const { range } = statement.name;
      statement.decorators = [Node.createDecorator(Node.createIdentifierExpression('inline', range), null, range)];
    }
  }
}
