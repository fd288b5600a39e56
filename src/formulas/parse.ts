import jsep from 'jsep';
import { type Expression, FormulaError, OPERATIONS } from './expression.js';

jsep.addBinaryOp('^', 11, true);
jsep.addIdentifierChar("'");

const LONGEST = 1000;
/** The parser forgets brackets, and binds a sign tighter than a power. Marked brackets let -x^2 be put right. */
const BRACKET = '$';
const SYNTAX = 'a formula holds numbers, names, functions, brackets and + - * / ^ < > <= >=';

/** The tree of a formula, with its names in lower case and not yet looked up. */
export function parse(formula: string): Expression {
  if (formula.length > LONGEST) {
    throw new FormulaError(`the formula is longer than ${LONGEST} characters`, 'give its parts names, on LAW cards');
  }
  const stray = /[^\w\s.,'()+\-*/^<>=]/u.exec(formula);
  if (stray) throw new FormulaError(`"${stray[0]}" has no meaning in a formula`, SYNTAX);
  const text = formula
    .toLowerCase()
    .replaceAll('**', '^')
    .replace(/(?<![\w.])(\d+\.?\d*|\.\d+)d(?=[-+]?\d)/g, '$1e')
    .replace(/([\w']\s*)?\(/g, (bracket, callee) => (callee ? bracket : `${BRACKET}(`));
  if (text.split('(').length !== text.split(')').length) throw new FormulaError('the brackets do not pair up');
  if (/[\w.')]\s+[\w.$]|(?<![\w.])[\d.]+\s*\(|\)[\w($]/.test(text)) {
    throw new FormulaError('an operator is missing', 'write a product with *, as in 2*x');
  }
  return convert(treeOf(text));
}

function treeOf(text: string): jsep.Expression {
  try {
    return jsep(text);
  } catch (fault) {
    const reason = (fault as Error).message.replace(/ at character \d+$/, '');
    const hint = /start with a number/.test(reason) ? 'write a product with *, as in 2*x' : SYNTAX;
    throw new FormulaError(`the formula cannot be read: ${reason[0].toLowerCase()}${reason.slice(1)}`, hint);
  }
}

function convert(tree: jsep.Expression): Expression {
  const node = tree as jsep.CoreExpression;
  if (node.type === 'Literal' && typeof node.value === 'number') return node.value;
  if (node.type === 'Identifier') return { name: node.name, args: [] };
  if (node.type === 'UnaryExpression' && OPERATIONS.has(node.operator)) {
    return { name: node.operator, args: [0, convert(node.argument)] };
  }
  if (node.type === 'BinaryExpression' && OPERATIONS.has(node.operator)) {
    const left = node.left as jsep.CoreExpression;
    if (left.type === 'BinaryExpression' && [node, left].every(({ operator }) => /^[<>]=?$/.test(operator))) {
      // As on paper, a < x < b is true where both comparisons are.
      return { name: '*', args: [convert(left), convert({ ...node, left: left.right })] };
    }
    if (node.operator !== '^' || left.type !== 'UnaryExpression') {
      return { name: node.operator, args: [convert(left), convert(node.right)] };
    }
    return convert({ ...left, argument: { ...node, left: left.argument } });
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.arguments.length > 0) {
    const [name, args] = [String(node.callee.name), node.arguments.map(convert)];
    if (name !== BRACKET) return { name, args };
    if (args.length === 1) return args[0];
  }
  throw new FormulaError('this is not a formula', SYNTAX);
}
