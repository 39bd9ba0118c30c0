// The marker `??key_en??` stands for a missing message. A message may be markup, but a key may be data.
import type { RenderState } from '../render/options.js';
import { escapeHtml } from './escape.js';

/** The markers of each render that hold characters of markup. */
const unsafeMarkers = /* @__PURE__ */ new WeakMap<RenderState, Set<string>>();

export function missingKeyMarker(render: RenderState, key: string): string {
  const marker = `??${key}_${render.locale.replaceAll('-', '_')}??`;
  if (escapeHtml(key) !== key) unsafeMarkers.set(render, (unsafeMarkers.get(render) ?? new Set<string>()).add(marker));
  return marker;
}

/**
 * Escapes the markers in unescaped output, also those that came through a variable or were joined to other text.
 * @helper
 */
export function escapeMissingKeys(render: RenderState, markup: string): string {
  const markers = unsafeMarkers.get(render);
  if (markers === undefined || !markup.includes('??')) return markup;
  if (markers.has(markup)) return escapeHtml(markup);
  // One marker may hold or overlap another, so all are found before any is changed.
  const isInMarker = new Uint8Array(markup.length);
  for (const marker of markers)
    for (let at = -1; (at = markup.indexOf(marker, at + 1)) >= 0;) isInMarker.fill(1, at, at + marker.length);
  return markup.replace(/["&'<>]/g, (char, at: number) => (isInMarker[at] ? escapeHtml(char) : char));
}
