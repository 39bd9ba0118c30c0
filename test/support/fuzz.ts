/** Seeded and quick, unless `npm run fuzz` says otherwise. */
export const FUZZ = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) };
