/** Text from a file must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '�');

export function warn(message: string): void {
  console.error(`orbitarium: ${printable(message)}`);
}
