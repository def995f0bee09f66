import { JsdError } from '@jsd/core';

/** The reference decoder's own functions, in WebAssembly. Pointers are offsets in `memory`. */
export interface LibZstd {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(bytes: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Returns how many bytes it would like next, 0 at the end of a frame, or an error's code negated. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

let loading: Promise<LibZstd> | undefined;

/**
 * Only zstddec's build of the decoder is used. Its own loop cannot wait for input, and on damaged
 * data never ends or frees its memory.
 */
export function loadLibZstd(): Promise<LibZstd> {
  loading ??= load();
  return loading;
}

async function load(): Promise<LibZstd> {
  const { ZSTDDecoder } = await import('zstddec/stream');
  let library: LibZstd | undefined;
  class Loader extends ZSTDDecoder {
    override _init(result: { instance: { exports: unknown } }): void {
      super._init(result);
      library = result.instance.exports as LibZstd;
    }
  }
  await new Loader().init();
  if (library !== undefined) return library;
  throw new JsdError(
    'jsd cannot read zstd, since this program has already started the same copy of zstddec. Unpack the file first.',
  );
}
