import { get } from 'svelte/store';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Notices } from '../../renderer/workspace/notices.ts';

const texts = (notices) => get(notices).map(({ text }) => text);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('news fades, and an error stays', async () => {
  const notices = new Notices();
  await notices.attempt('save', () => Promise.reject(new Error('The disk is full.')));
  notices.post({ text: 'First' });
  notices.post({ text: 'Second' });
  expect(texts(notices)).toEqual(['Could not save. The disk is full.', 'Second']);
  vi.runAllTimers();
  expect(texts(notices)).toEqual(['Could not save. The disk is full.']);
});

test('news waits while it is in use', () => {
  const notices = new Notices();
  notices.isInUse = () => true;
  notices.post({ text: 'Deleted run 1.' });
  vi.advanceTimersByTime(60_000);
  expect(texts(notices)).toEqual(['Deleted run 1.']);
  notices.isInUse = () => false;
  vi.runAllTimers();
  expect(texts(notices)).toEqual([]);
});

test('slow work is announced until it ends, even by failing', async () => {
  const notices = new Notices();
  const { promise, reject } = Promise.withResolvers();
  const work = notices.during('Exporting…', promise);
  expect(texts(notices)).toEqual([]);
  vi.runAllTimers();
  expect(texts(notices)).toEqual(['Exporting…']);
  reject(new Error('No room.'));
  await expect(work).rejects.toThrow('No room.');
  expect(texts(notices)).toEqual([]);
});
