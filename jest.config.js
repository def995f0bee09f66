const shared = {
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  // Tests see one copy of each package, its source. Only the bins that they spawn run dist/.
  moduleNameMapper: { '^@jsd/([^/]+)$': '<rootDir>/packages/$1/src/index.ts' },
  modulePathIgnorePatterns: ['<rootDir>/out/', '/dist/'],
  setupFiles: ['<rootDir>/packages/testkit/jest/seed-properties.js'],
};

export default {
  testTimeout: 120_000,
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['<rootDir>/packages/*/test/**/*.test.ts'] },
    { ...shared, displayName: 'samples', testMatch: ['<rootDir>/packages/*/test/**/*.samples.ts'] },
    { ...shared, displayName: 'e2e', testMatch: ['<rootDir>/packages/*/e2e/**/*.e2e.ts'] },
  ],
};
