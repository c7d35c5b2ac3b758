/** Whether a run or a sweep lasts long enough to show progress depends on the machine. */
export const withoutProgress = (stderr) => stderr.replace(/^(Iteration \d+ on |[\d,]+ of [\d,]+ points?\b).*\n/gm, '');
