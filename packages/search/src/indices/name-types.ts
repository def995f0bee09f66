import { type SettingType, types } from '@jsd/kit';

/** Part of an index's name. The servers allow lower case only, so any other means the same. */
export const namePart: SettingType<string> = types.text
  .refine(
    (text) => /^[^\\/*?"<>|,#\s]{0,200}$/.test(text),
    'must be fit for the name of an index: no space or \\ / * ? " < > | , #',
  )
  .transform((text) => text.toLowerCase());
