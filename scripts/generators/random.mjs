// Seeded randomness, so that a generator gives the same task on every machine.

import { createHash } from "node:crypto";

/** @param {number} count */
export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

export class Random {
  #block;
  #used = 0;

  /** @param {string} seed */
  constructor(seed) {
    this.#block = createHash("sha512").update(seed).digest();
  }

  /** From 0 up to, but not including, 1. */
  fraction() {
    if (this.#used === this.#block.length) {
      this.#block = createHash("sha512").update(this.#block).digest();
      this.#used = 0;
    }
    this.#used += 4;
    return this.#block.readUInt32BE(this.#used - 4) / 2 ** 32;
  }

  /** @param {number} probability */
  chance(probability) {
    return this.fraction() < probability;
  }

  /** Both ends included. @param {number} least @param {number} most */
  between(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  /** @template T @param {readonly T[]} items */
  pick(items) {
    return /** @type {T} */ (items[this.between(0, items.length - 1)]);
  }

  /** Without replacement. @template T @param {readonly T[]} items @param {number} count */
  sample(items, count) {
    const rest = [...items];
    return upTo(count).flatMap(() => rest.splice(this.between(0, rest.length - 1), 1));
  }
}
