// The shapes that several calls and files share.
import { z } from 'zod';

export const nothing = z.null().optional();
export const tables = z.record(z.string(), z.string());
export const source = z.strictObject({ text: z.string(), files: tables });
export const axes = z.array(z.strictObject({ name: z.string(), values: z.array(z.number()) }));
