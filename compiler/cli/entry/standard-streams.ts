import { fstatSync, writeSync } from 'node:fs';
import { statusOf } from '../paths.ts';
import type { Output, Streams } from '../terminal.ts';

/**
 * Node's stream for a file takes a short write for a whole one, and that for a device which it does not know drops
 * everything. So this writes by itself, which also spares a short run the making of the streams.
 */
function outputTo(descriptor: number, streamOf: () => NodeJS.WriteStream): Output {
  let stream: NodeJS.WriteStream | undefined;
  // An error event without a listener would end the process. The callback of a write gets the error too.
  const useStream = (): NodeJS.WriteStream => (stream ??= streamOf().on('error', () => {}));
  // After a plain status of a pipe, Node's `realpathSync` stops following links, and so imports fail.
  const status = fstatSync(descriptor, { bigint: true });
  const mayBeTerminal = status.isCharacterDevice() && Number(status.rdev) !== statusOf('/dev/null')?.rdev;
  // A terminal may need another encoding than UTF-8, as on Windows.
  if (mayBeTerminal && streamOf().isTTY) return useStream();
  return {
    write(data, done) {
      if (stream) return void stream.write(data, done);
      const bytes = typeof data === 'string' ? Buffer.from(data) : data;
      let written = 0;
      try {
        while (written < bytes.length)
          written += writeSync(descriptor, bytes, written, Math.min(bytes.length - written, 2 ** 30));
      } catch (error) {
        // Only the stream can wait for a pipe that does not block.
        if ((error as NodeJS.ErrnoException).code === 'EAGAIN')
          useStream().write(bytes.subarray(written), done);
        else done(error as Error);
        return;
      }
      done();
    },
  };
}

export function standardStreams(): Streams {
  return {
    get stdin() {
      return process.stdin;
    },
    stdout: outputTo(1, () => process.stdout),
    stderr: outputTo(2, () => process.stderr),
  };
}
