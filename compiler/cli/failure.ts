import { getSystemErrorMap } from 'node:util';

/** An error of the command itself, which has no W3C code: a file that cannot be read, say. */
export class Failure extends Error {
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

/** Wrong usage, which has an exit status of its own. */
export class UsageError extends Failure {}

/** The cause in the system's words, without the call and the absolute path that Node adds. */
export function describeSystemError(error: unknown): string {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** For a step whose failure is no reason to stop. Returns whether it succeeded. */
export function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
