// Chooses a locale for a request.
import { standInFor } from '../../engine/support/locales.js';
import { memo } from '../../engine/support/memo.js';

/** Browsers send a handful. The rest of a longer list is not worth the work. */
const MOST_RANGES = 32;
const LONGEST_TAG = 64;

interface Locale {
  readonly tag: string;
  /** The language with its likely script, so that `zh-TW` is near `zh-Hant` and far from `zh-CN`. */
  readonly written: string;
  readonly language: string;
}

interface Offer extends Locale {
  /** As the application wrote it. */
  readonly given: string;
}

const localeOf = /* @__PURE__ */ memo((tag): Locale => {
  const { language, script } = new Intl.Locale(tag).maximize();
  return { tag, written: `${language}-${script}`, language };
});

const parseTag = /* @__PURE__ */ memo((text): string | false => {
  try {
    // Extensions are dropped: a visitor does not choose the calendar or the digits.
    return new Intl.Locale(text.replaceAll('_', '-')).baseName;
  } catch {
    return false;
  }
});

function toTag(text: unknown): string | undefined {
  return (typeof text === 'string' && text.length <= LONGEST_TAG && parseTag(text)) || undefined;
}

/** The ranges of an Accept-Language header, best first. */
function rangesOf(header: string): { range: string; weight: number }[] {
  const ranges = header.split(',', MOST_RANGES).map((item) => {
    const [range = '', quality = 'q=1'] = item.split(';', 2).map((part) => part.trim());
    return { range, weight: Number(/^q=([01](?:\.\d*)?)$/i.exec(quality)?.[1]) };
  });
  return ranges.filter(({ weight }) => weight >= 0).sort((a, b) => b.weight - a.weight);
}

function covers(range: string, tag: string): boolean {
  return `${tag}-`.toLowerCase().startsWith(`${range}-`.toLowerCase());
}

function nearest(wanted: Locale, offered: readonly Offer[]): Offer | undefined {
  const alike = offered.filter(({ written }) => written === wanted.written);
  const wider = alike.filter(({ tag }) => covers(tag, wanted.tag)).sort((a, b) => b.tag.length - a.tag.length);
  const inLanguage = (name: string | undefined): Offer | undefined => offered.find(({ language }) => language === name);
  return wider[0] ?? alike[0] ?? inLanguage(wanted.language) ?? inLanguage(standInFor(wanted.language));
}

export class Locales {
  /** Undefined where any locale will do. */
  readonly #offered: readonly Offer[] | undefined;
  readonly #negotiated = memo((header) => this.#negotiate(header) ?? '');

  constructor(tags: readonly string[] | undefined) {
    this.#offered = tags?.map((given) => {
      const tag = toTag(given);
      if (!tag) throw new TypeError(`'${String(given)}' is not a locale. Give a BCP 47 tag such as 'de-AT'`);
      return { ...localeOf(tag), given };
    });
  }

  /** The offered locale that is nearest to an untrusted tag. */
  match(tag: unknown, offered = this.#offered): string | undefined {
    const wanted = toTag(tag);
    if (!wanted || !offered) return wanted;
    return nearest(localeOf(wanted), offered)?.given;
  }

  negotiate(header: string): string | undefined {
    return this.#negotiated(header) || undefined;
  }

  #negotiate(header: string): string | undefined {
    const ranges = rangesOf(header);
    // The longest range that covers a tag speaks for it: `en;q=0, en-GB` still accepts `en-GB`.
    const isRefused = (tag: string): boolean =>
      ranges.filter(({ range }) => covers(range, tag)).sort((a, b) => b.range.length - a.range.length)[0]?.weight === 0;
    const offered = this.#offered?.filter(({ tag }) => !isRefused(tag));
    for (const { range, weight } of ranges) {
      const found = weight === 0 ? undefined : range === '*' ? offered?.[0]?.given : this.match(range, offered);
      if (found) return found;
    }
    return (offered?.[0] ?? this.#offered?.[0])?.given;
  }
}
