export { bundle } from './bundle.ts';
export { bundleLibrary, bundleVariant, VARIANTS } from './variants.ts';
