// Whatever an editor shows to a user of the package has a comment: each export, the types that its declaration names,
// and their members.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const project = join(import.meta.dirname, '..');

/** A dialect only passes these on, so what they are made of is not for users. */
const OPAQUE = ['Expr', 'IrNode'];

function entries() {
  const { exports } = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8')) as {
    exports: Record<string, { types?: { import: string } }>;
  };
  const declarations = Object.values(exports).flatMap(({ types }) => types?.import ?? []);
  return declarations.map((path) => join(project, path.replace('dist/types', 'src').replace('.d.ts', '.ts')));
}

function isHidden(node: ts.Node) {
  const { name, type } = node as { name?: ts.Node; type?: ts.Node };
  return (
    ts.isBlock(node) ||
    ts.isCallExpression(node) ||
    (name !== undefined && ts.isPrivateIdentifier(name)) ||
    (type?.kind === ts.SyntaxKind.NeverKeyword && ts.isPropertySignature(node)) ||
    ts.getJSDocTags(node).some((tag) => tag.tagName.text === 'internal')
  );
}

/** A member of an inline type is left to the comment around it, unless that type is a function's options. */
function isMember(node: ts.Node) {
  if (!ts.isClassElement(node) && !ts.isTypeElement(node)) return false;
  return (
    !ts.isTypeLiteralNode(node.parent) ||
    (ts.isParameter(node.parent.parent) && ts.isFunctionDeclaration(node.parent.parent.parent))
  );
}

test('every public name has a comment', { timeout: 60_000 }, () => {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  // Other packages' types would take most of the time.
  const fileExists = (path: string) => !path.includes('node_modules/', project.length) && existsSync(path);
  const program = ts.createProgram(entries(), options, { ...ts.createCompilerHost(options), fileExists });
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Node>();
  const missing = new Set<string>();

  function requireComment(name: ts.Node | undefined) {
    const symbol = name && checker.getSymbolAtLocation(name);
    if (!symbol || symbol.getDocumentationComment(checker).length > 0) return;
    const file = name.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(name.getStart());
    missing.add(`${relative(project, file.fileName)}:${line + 1} ${symbol.name}`);
  }

  function declarationsOf(symbol: ts.Symbol | undefined) {
    const own = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return (own?.declarations ?? []).filter((node) => !node.getSourceFile().isDeclarationFile && !isHidden(node));
  }

  function visit(node: ts.Node) {
    if (seen.has(node) || isHidden(node)) return;
    if (ts.isTypeAliasDeclaration(node) && OPAQUE.includes(node.name.text)) return;
    seen.add(node);
    if (isMember(node)) requireComment((node as ts.NamedDeclaration).name);
    if (ts.isTypeReferenceNode(node)) declarationsOf(checker.getSymbolAtLocation(node.typeName)).forEach(visit);
    if (ts.isExpressionWithTypeArguments(node))
      declarationsOf(checker.getSymbolAtLocation(node.expression)).forEach(visit);
    ts.forEachChild(node, visit);
  }

  for (const entry of entries()) {
    const file = program.getSourceFile(entry)!;
    // Names with `$` are for generated code.
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file)!);
    for (const declaration of exported.filter(({ name }) => !name.startsWith('$')).flatMap(declarationsOf)) {
      requireComment(ts.getNameOfDeclaration(declaration));
      visit(declaration);
    }
    // Such as `res.view`, which is added to Express's types.
    file.statements.filter(ts.isModuleDeclaration).forEach(visit);
  }

  expect(seen.size).toBeGreaterThan(1000);
  expect([...missing].sort().join('\n')).toBe('');
});
