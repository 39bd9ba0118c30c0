const ROUND_MS = 20;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** One buffer serves all, because allocating one for each result costs more, and more unevenly, than a render. */
const buffer = Buffer.alloc(4 * 1024 * 1024);

/** Turns text into bytes, so that an unflattened string hides no work. */
export function toBytes(text) {
  return buffer.write(text);
}

/** Milliseconds for one call. */
async function timeRound(run, calls) {
  let bytes = 0;
  const start = performance.now();
  for (let i = 0; i < calls; i++) {
    const result = run();
    bytes += typeof result === 'string' ? toBytes(result) : await result;
  }
  if (bytes === 0) throw new Error('Nothing was rendered');
  return (performance.now() - start) / calls;
}

/** So that no contender always runs after the same one, and pays for its garbage. */
function shuffled(items) {
  return items
    .map((item) => [Math.random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** The median microseconds for each contender. Their rounds take turns, so that noise falls on all alike. */
export async function race(contenders, rounds) {
  const runners = Object.entries(contenders).map(([name, run]) => ({ name, run, calls: 1, times: [] }));
  const warmUp = Math.ceil(rounds / 3);
  for (let round = -warmUp; round < rounds; round++) {
    for (const runner of shuffled(runners)) {
      const time = await timeRound(runner.run, runner.calls);
      if (round < 0) runner.calls = Math.ceil(ROUND_MS / time);
      else runner.times.push(time * 1000);
    }
  }
  return Object.fromEntries(
    Object.keys(contenders).map((name) => [name, median(runners.find((runner) => runner.name === name).times)]),
  );
}

/** Pug writes no white space between tags, and puts `class` first. */
function normalize(output) {
  return output.replace(/>\s+/g, '>').replace(/<(\w+)( [^<>]*?)( class="[^"]*")/g, '<$1$3$2');
}

export function checkAgreement(outputs) {
  const normalized = Object.entries(outputs).map(([name, output]) => [name, normalize(output)]);
  const [[firstName, first], ...others] = normalized;
  for (const [name, output] of others) {
    if (output === first) continue;
    const at = [...first].findIndex((char, index) => char !== output[index]);
    throw new Error(
      `${name} and ${firstName} disagree:\n${output.slice(at - 40, at + 60)}\n${first.slice(at - 40, at + 60)}`,
    );
  }
}
