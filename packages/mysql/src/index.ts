export { zipkinMysql } from './driver.ts';
export { stores } from './stores.ts';
