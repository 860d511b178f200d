import { relative } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { inCheckout } from '../release/checkout.js';
import { compileStrictly } from '../release/strict-compiler.js';

/**
 * Bases that no public field or parameter has as its type, so that a user never needs their names: those of
 * the exported `UploadControl` and `Zone`.
 */
const PRIVATE_BASES = ['UploadControl', 'Zone'];

/** The name in a piece of syntax that refers to a type. */
function typeNameIn(node: ts.Node) {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined;
}

it('the package exports every type of its own that a public declaration mentions', () => {
  const { program } = compileStrictly({ 'entry.ts': "import 'dubins-planner';" });
  const checker = program.getTypeChecker();
  const original = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const fileOf = (symbol: ts.Symbol) => relative(inCheckout(), symbol.declarations![0].getSourceFile().fileName);
  const entry = checker.getSymbolAtLocation(program.getSourceFile(inCheckout('dist/index.d.ts'))!)!;
  const exported = new Set(checker.getExportsOfModule(entry).map(original));

  const mentioned = new Set<ts.Symbol>();
  function walk(node: ts.Node) {
    const name = typeNameIn(node);
    const symbol = name && original(checker.getSymbolAtLocation(name)!);
    const isOurs = symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) && fileOf(symbol).startsWith('dist/');
    if (isOurs && !mentioned.has(symbol)) {
      mentioned.add(symbol);
      symbol.declarations!.forEach(walk);
    }
    node.forEachChild(walk);
  }
  for (const symbol of exported) symbol.declarations!.forEach(walk);

  expect([...mentioned].map(({ name }) => name)).toContain('Segment');
  const missing = [...mentioned].filter((symbol) => !exported.has(symbol));
  expect(missing.map(({ name }) => name).sort()).toEqual(PRIVATE_BASES);
});
