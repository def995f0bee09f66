/** `dev.example` for `Ann@dev.example.co.uk`, and empty if the address has no domain name. */
export function organizationOf(email: string): string {
  const at = email.indexOf('@');
  if (at < 0) return '';
  const domain = email.slice(at + 1).toLowerCase();
  if (!domain.includes('.')) return domain;
  return /^(.*?)(?:\.co)?\.(?:\p{L}{2,}|xn--[a-z\d-]+)$/u.exec(domain)?.[1] ?? '';
}
