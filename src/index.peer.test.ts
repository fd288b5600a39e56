import { execSync } from 'node:child_process';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ENTRY = 'dist/types/index.d.ts';

/** Every name that a user of the library can reach, as `Type.member`. */
function publicNames() {
  const program = ts.createProgram([ENTRY], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  });
  const checker = program.getTypeChecker();
  const names = new Set();
  const seen = new Set();
  const visit = (node, owner) => {
    if (ts.isPropertySignature(node) || ts.isMethodSignature(node) || ts.isPropertyDeclaration(node)) {
      names.add(`${owner}.${node.name.getText()}`);
    }
    if (ts.isTypeReferenceNode(node)) follow(checker.getSymbolAtLocation(node.typeName));
    if (ts.isExpressionWithTypeArguments(node)) follow(checker.getSymbolAtLocation(node.expression));
    node.forEachChild((child) => visit(child, owner));
  };
  const follow = (given) => {
    const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    const own = (symbol.declarations ?? []).filter((node) => node.getSourceFile().fileName.includes('dist/types/'));
    for (const node of seen.has(symbol) ? [] : own) {
      seen.add(symbol);
      visit(node, symbol.name);
    }
  };
  for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)))) {
    names.add(symbol.name);
    follow(symbol);
  }
  return [...names].sort();
}

// A name that is listed is promised for good. Mark what users need not see with @internal.
test("the library's types show what they have always shown, and no more", async () => {
  execSync('npm run -s build:types');
  await expect(`${publicNames().join('\n')}\n`).toMatchFileSnapshot('testing/public-names.txt');
});
