import { readdirSync } from 'node:fs';
import { it } from 'vitest';
import { folderWith } from '../support/folder';
import { ROOT } from '../support/program';
import { expectToWorkFrom, run } from './install';

it("runs serve and replay when installed in an empty folder from npm pack's tarball", async () => {
  const folder = folderWith();
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder.path());
  await expectToWorkFrom(folder.path(readdirSync(folder.path())[0]));
});
