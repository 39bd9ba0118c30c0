// The entries of `javaTypes`. Each only knows its name, until a template uses it.
import { JAVA_CLASS, type MakeJavaClass } from '../runtime/values/types.js';

const PACKAGES = {
  'java.lang': 'Boolean CharSequence Character Double Float Integer Iterable Long Math Number Object String',
  'java.math': 'BigDecimal BigInteger RoundingMode',
  'java.net': 'URLEncoder',
  'java.nio.charset': 'StandardCharsets',
  'java.text': 'DecimalFormat NumberFormat SimpleDateFormat',
  'java.time':
    'DayOfWeek Duration Instant LocalDate LocalDateTime LocalTime Month OffsetDateTime Period Year YearMonth ZoneId ZoneOffset ZonedDateTime',
  'java.time.format': 'DateTimeFormatter FormatStyle TextStyle',
  'java.time.temporal': 'ChronoField ChronoUnit IsoFields TemporalAdjusters',
  'java.util':
    'ArrayList Arrays Base64 Calendar Collection Collections Date HashSet List Locale Map Objects Optional Random Set UUID',
  'java.util.stream': 'IntStream',
  'org.springframework.util': 'CollectionUtils ObjectUtils StringUtils',
};

/** By the name without its package. */
export type JavaClasses = Readonly<Record<string, MakeJavaClass>>;

export function entriesFor(load: () => JavaClasses): Readonly<Record<string, object>> {
  const entries: Record<string, object> = {};
  let classes: JavaClasses | undefined;
  for (const [home, names] of Object.entries(PACKAGES)) {
    for (const name of names.split(' '))
      entries[`${home}.${name}`] = { [JAVA_CLASS]: () => (classes ??= load())[name] };
  }
  return Object.freeze(entries);
}
