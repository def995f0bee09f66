export { decodeText, detectEncoding } from '../text.ts';
