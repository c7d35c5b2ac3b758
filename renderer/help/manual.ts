// The pages and pictures of docs/, built into the app.
import { chapterOf } from './chapter.ts';
import { CONTENTS } from './contents.ts';

const TEXTS = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const IMAGES = import.meta.glob<string>('../../docs/images/*.png', { query: '?url', import: 'default', eager: true });

export const PARTS = Object.entries(CONTENTS).map(([name, files]) => ({
  name,
  chapters: files.map((file) => chapterOf(file, TEXTS[`../../docs/${file}`])),
}));

export const CHAPTERS = new Map(PARTS.flatMap(({ chapters }) => chapters).map((chapter) => [chapter.file, chapter]));

export const imageAt = (href: string): string | undefined => IMAGES[`../../docs/${href}`];
