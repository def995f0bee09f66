export { bundle } from './bundle.ts';
export { bundleVariant, VARIANTS } from './variants.ts';
