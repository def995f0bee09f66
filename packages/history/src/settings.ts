import { settingGroup, types } from '@jsd/kit';

export const historySettings = settingGroup('History', {
  dir: {
    name: 'JSD_HISTORY_DIR',
    type: types.text,
    help: 'A folder in which `run` also keeps each day, with its errors, latency, operations, examples and paths. `--history` and `jsd serve` read it.',
  },
});
