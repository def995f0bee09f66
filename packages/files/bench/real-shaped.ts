const ACCENTS: Readonly<Record<string, string>> = { e: 'é', o: 'ö', '/': '/商品/' };
const TEXTS_OF_USERS = /route|path|url|statement|query|agent/;

/**
 * The same request as other writers leave it: with spaces after commas and colons, the members of
 * each object in the opposite order, and text that is not ASCII.
 */
export function realShaped(value: unknown, isUsersText = false): string {
  if (Array.isArray(value)) return `[${value.map((item) => realShaped(item)).join(', ')}]`;
  if (typeof value === 'string' && isUsersText) {
    return JSON.stringify(value.replace(/[eo/]/g, (sign) => ACCENTS[sign] ?? sign));
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isUsers = isUsersText || ('key' in value && TEXTS_OF_USERS.test(String(value.key)));
  const members = Object.entries(value).map(
    ([name, member]) =>
      `"${name}": ${realShaped(member, name === 'name' || (isUsers && name !== 'key'))}`,
  );
  return `{${members.reverse().join(', ')}}`;
}
