// Prints results, as lines and as Markdown tables.
import { median } from './repeat.js';

export function times(ratio) {
  return `${ratio.toFixed(2)}×`;
}

export function report(title, figures, unit, conclusion) {
  const list = Object.entries(figures).map(([name, figure]) => `${name} ${figure.toFixed(1)}`);
  console.log(`${title} (${unit}): ${list.join(', ')}\n  ${conclusion}`);
}

/** Each row has its cells by their headings. The first column is aligned left, and the others right. */
export function table(rows) {
  const headings = Object.keys(rows[0]);
  const lines = [headings, ...rows.map((row) => headings.map((heading) => row[heading]))];
  const widths = headings.map((_, i) => Math.max(3, ...lines.map((cells) => cells[i].length)));
  const rule = widths.map((width, i) => (i ? ':'.padStart(width, '-') : '-'.repeat(width)));
  const print = (cells) =>
    `| ${cells.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join(' | ')} |`;
  console.log(`\n${lines.toSpliced(1, 0, rule).map(print).join('\n')}\n`);
}

/** The median of the ratios, with the worst and the best. */
export function spread(ratios) {
  return `${times(median(ratios))} (${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`;
}
