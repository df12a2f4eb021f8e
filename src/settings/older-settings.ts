// Makes one of our settings and those of version 0 of the shared state, whichever were there first.
import { joinOlder } from '../clauses/older-state';
import { defineHidden } from '../clauses/shared';
import type { Scope } from './scopes';

type Collection = Record<string, (key: unknown) => unknown>;

/** Has each of these methods work on both collections, whichever it is called on. */
export function joinCollection(name: string, own: object, ...methods: string[]): void {
  joinOlder(name, own, (older) => {
    for (const key of older === own ? [] : methods) {
      const method = (own as Collection)[key]!;
      const onBoth = (item: unknown): unknown => {
        const answer = method.call(older, item);
        return method.call(own, item) || answer;
      };
      for (const collection of [own, older]) defineHidden(collection, key, onBoth);
    }
  });
}

/** `onMeeting` is called when version 0 is known to be loaded. */
export function joinGlobalScope({ gate, patches }: Scope, onMeeting: () => void): void {
  joinOlder<Scope>('settings', { gate: {} as Scope['gate'], patches: [] }, (older) => {
    const [starting, ...changes] = older.patches;
    // Its classes hold on to this gate.
    for (const key of Object.keys(older.gate)) Reflect.deleteProperty(older.gate, key);
    Object.setPrototypeOf(older.gate, gate);

    let hasMet = false;
    function meet(): Scope['patches'] {
      if (hasMet) return patches;
      hasMet = true;
      // It puts its own starting settings first, and they lack `overlap`.
      patches.splice(1, 0, { overlap: patches[0]!.overlap }, ...changes);
      onMeeting();
      return patches;
    }
    Object.defineProperties(older, { gate: { value: gate }, patches: { get: meet } });
    if (starting) meet();
  });
}
