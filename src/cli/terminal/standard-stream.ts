import { fstatSync, writeSync } from 'node:fs';
import type { Stream } from './io.js';

/** A terminal that has hung up is a reader that has gone: the files are still to be written. */
const HUNG_UP = Object.assign(new Error('the terminal has hung up'), { code: 'EPIPE' });

/**
 * Standard output or error, written straight to its descriptor: setting up Node's own stream takes as long as solving
 * a small deck. That stream takes over for a terminal that shows colour or a bar, and for a pipe that is full and will not wait.
 */
export function standardStream(descriptor: number, nodeStream: () => NodeJS.WriteStream): Stream {
  let stream: NodeJS.WriteStream | undefined;
  // A failure reaches the callback of each write. With no listener it would also end the process.
  const takeOver = (): NodeJS.WriteStream => (stream ??= nodeStream().on('error', () => undefined));
  const isDevice = fstatSync(descriptor).isCharacterDevice();
  return {
    get isTTY() {
      return isDevice && takeOver().isTTY;
    },
    get columns() {
      return stream?.columns;
    },
    writeNow(text) {
      try {
        writeSync(descriptor, text);
      } catch {
        // The terminal has hung up, or is full.
      }
    },
    write(text, callback) {
      const done: typeof callback = (failure) => callback?.(isDevice && failure?.code === 'EIO' ? HUNG_UP : failure);
      if (stream || (isDevice && process.platform === 'win32')) return takeOver().write(text, done);
      const bytes = Buffer.from(text);
      let written = 0;
      try {
        while (written < bytes.length) written += writeSync(descriptor, bytes, written);
      } catch (cause) {
        const failure = cause as NodeJS.ErrnoException;
        return failure.code === 'EAGAIN' ? takeOver().write(bytes.subarray(written), done) : done(failure);
      }
      return done();
    },
  };
}
