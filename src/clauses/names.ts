export function keyText(key: string | symbol): string {
  return typeof key === 'symbol' ? `[${key.description}]` : String(key);
}

/** 'Account.withdraw', 'Account[Symbol.iterator]', or the key alone where there is no class name. */
export function placeName(className: string | undefined, key: string | symbol): string {
  return (className ?? '') + (className && typeof key !== 'symbol' ? '.' : '') + keyText(key);
}
