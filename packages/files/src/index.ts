export { type FilesConfig, filesConfig } from './config.ts';
export { filesDriver } from './driver.ts';
