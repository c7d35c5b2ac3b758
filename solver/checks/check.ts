import type { Check } from '../assurance.ts';

export const check = (name: Check['name'], value: number, limit: number): Check => ({
  name,
  value,
  limit,
  passed: value <= limit,
});
