// A file apart from the tarball's, so that the two installs run at once.
import { pathToFileURL } from 'node:url';
import { it } from 'vitest';
import { ROOT } from '../support/program';
import { expectToWorkFrom } from './install';

it('runs serve and replay when installed in an empty folder from a git URL of the last commit', async () => {
  await expectToWorkFrom(`git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
});
