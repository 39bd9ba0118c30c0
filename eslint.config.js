import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const RUNTIME_RULE = 'The runtime stands alone: precompiled templates import it.';
const DIALECT_RULE = 'A dialect reaches the compiler through the public dialect API alone.';

function forbidImports(files, regex, message) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
}

export default defineConfig(
  { ignores: ['dist/', 'test/fixtures/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbidImports(['src/engine/runtime/*.ts'], '^(\\.\\./|node:)', RUNTIME_RULE),
  forbidImports(['src/engine/runtime/*/*.ts'], '^(\\.\\./\\.\\./|node:)', RUNTIME_RULE),
  forbidImports(['src/dialects/**/*.ts'], '/engine/(?!dialect\\.js|runtime/)', DIALECT_RULE),
);
