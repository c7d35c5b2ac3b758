// The pages of docs/, in the order that the app lists them.
export const CONTENTS: Record<string, string[]> = {
  'Using Twinwell': ['tutorial.md', 'window.md', 'tables.md', 'sweeps.md', 'history.md', 'figures.md', 'materials.md'],
  'What it computes': ['method.md', 'algorithms.md', 'performance.md'],
  Reference: ['problem-file.md', 'command-line.md', 'archive.md', 'install.md', 'security.md'],
  'For contributors': ['architecture.md', 'testing.md'],
};
