export type TemplateMode = 'HTML' | 'XML' | 'TEXT' | 'JAVASCRIPT' | 'CSS' | 'RAW';

export interface Limits {
  /** Characters in one template, and bytes in its file. */
  templateSize: number;
  elementDepth: number;
  expressionDepth: number;
  fragmentDepth: number;
  /** Items from `#numbers.sequence`. */
  sequenceLength: number;
  /** Characters from `process`, and from any padding or repeat. */
  outputSize: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  templateSize: 16 * 1024 * 1024,
  elementDepth: 1000,
  expressionDepth: 200,
  fragmentDepth: 200,
  sequenceLength: 10_000_000,
  outputSize: 256 * 1024 * 1024,
};

/** What processors, expression objects and hooks may know about the render that they serve. */
export interface RenderContext {
  /** A canonical BCP 47 tag. */
  readonly locale: string;
  /** An IANA name, or undefined for the system's zone. */
  readonly timeZone: string | undefined;
  readonly contextPath: string;
  readonly limits: Readonly<Limits>;
}

/** Message patterns by locale (`''`, `de`, `de-AT` or `de_AT`), then by key. */
export type MessageBundles = Readonly<Record<string, Readonly<Record<string, string>>>>;
