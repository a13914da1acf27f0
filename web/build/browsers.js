//! The oldest browsers that the site is built for. web/gate.ts turns away older ones.

export const OLDEST = { Chrome: 108, Edge: 108, Firefox: 102, Safari: 16 };

const entries = Object.entries(OLDEST);

export const IN_WORDS = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
  entries.map(([name, version]) => `${name} ${version}`),
);

export const FOR_ESBUILD = entries.map(([name, version]) => `${name.toLowerCase()}${version}`);

export const FOR_LIGHTNING_CSS = Object.fromEntries([
  ...entries.map(([name, version]) => [name.toLowerCase(), version << 16]),
  ["ios_saf", OLDEST.Safari << 16],
]);
