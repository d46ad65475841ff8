import { element, notify } from './elements.ts';
import { withoutByteOrderMark } from './sources.ts';

/** The whole of what a view shows, perhaps only in part. */
export interface Takeaway {
  readonly title: string;
  readonly text: string;
  /** Without them, the file is the text in UTF-8. */
  readonly bytes?: Uint8Array;
  readonly fileName: string;
}

/** The clipboard holds text, of which a byte-order mark is no part. */
export async function copy(text: string, done: string, otherwise = 'Use Download instead.'): Promise<void> {
  try {
    await navigator.clipboard.writeText(withoutByteOrderMark(text));
    notify(done);
  } catch {
    notify(`The browser does not let this page copy. ${otherwise}`);
  }
}

export function download({ text, bytes, fileName }: Takeaway): void {
  // Under another type, a browser may add an extension to the name.
  const file = new Blob([bytes?.slice() ?? text], { type: 'application/octet-stream' });
  const href = URL.createObjectURL(file);
  Object.assign(element('a', ''), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
