/** An IP address of 4 or 16 bytes as text, or undefined for any other length. */
export function addressText(bytes: Buffer | undefined): string | undefined {
  if (bytes?.length === 4) return bytes.join('.');
  return bytes?.length === 16 ? bytes.toString('hex').replace(/.{4}(?!$)/g, '$&:') : undefined;
}
