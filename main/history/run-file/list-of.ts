import { z } from 'zod';

/** A list that is checked only as far as its first fault. z.array would keep a report on each of millions. */
export function listOf<Item>(item: z.ZodType<Item>, least = 0, most = Infinity): z.ZodType<Item[]> {
  return z.custom<unknown[]>(Array.isArray, 'expected a list').transform((input, context) => {
    const refuse = (message: string, ...path: PropertyKey[]): never => {
      context.issues.push({ code: 'custom', input, message, path });
      return z.NEVER;
    };
    if (input.length < least) return refuse(`expected ${least} or more in the list`);
    if (input.length > most) return refuse(`expected at most ${most} in the list`);
    const items: Item[] = [];
    for (const given of input) {
      const checked = item.safeParse(given);
      if (!checked.success)
        return refuse(checked.error.issues[0].message, items.length, ...checked.error.issues[0].path);
      items.push(checked.data);
    }
    return items;
  });
}
