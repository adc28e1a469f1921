import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A folder may import from its own layer and from those after it.
const layers = [
  ['cli', 'pages', 'testing'],
  ['plugin'],
  ['components', 'dispatch', 'render', 'params', 'sql'],
  ['state', 'el', 'format', 'xslt', 'i18n', 'redis'],
  ['xml'],
];

const layerRules = layers.slice(1).map((folders, index) => ({
  files: folders.map((folder) => `src/${folder}/**/*.ts`),
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        paths:
          index === 0
            ? []
            : [{ name: 'fastify', allowTypeImports: true, message: 'Only plugin/ runs Fastify.' }],
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers
              .slice(0, index + 1)
              .flat()
              .join('|')})/`,
            message: 'Imports point one way: see docs/architecture.md.',
          },
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ['**/dist/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  layerRules,
  {
    files: ['src/browser/*.ts'],
    ignores: ['src/browser/protocol.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ group: ['../*', 'node:*'], message: 'The script runs in a browser.' }] },
      ],
    },
  },
);
