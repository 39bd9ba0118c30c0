// `npm run fuzz [-- RUNS [SEED]]`: the property tests, for longer and from a new seed.
import { spawnSync } from 'node:child_process';

const [runs = '50000', seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
console.log(`${runs} runs of each property, from seed ${seed}`);
const env = { ...process.env, FUZZ_RUNS: runs, FUZZ_SEED: seed };
process.exitCode =
  spawnSync('npx vitest run properties --testTimeout 3600000', { env, shell: true, stdio: 'inherit' }).status ?? 1;
