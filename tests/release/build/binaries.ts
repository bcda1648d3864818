// The smallest files that read as a program for a platform, with some shared libraries.
import { Buffer } from "node:buffer";
import type { OfflineTarget } from "../../../src/release/targets.ts";

const LOADERS = { x64: "/lib64/ld-linux-x86-64.so.2", arm64: "/lib/ld-linux-aarch64.so.1" };

export function elf(processor: OfflineTarget["processor"], libraries: string[], loader = LOADERS[processor]): Buffer {
  const [base, dynamicAt, stringsAt] = [0x400000, 256, 512];
  const file = Buffer.alloc(1024);
  const put = (offset: number, value: number) => file.writeBigUInt64LE(BigInt(value), offset);

  file.write("\x7fELF\x02\x01");
  file.writeUInt16LE(processor === "x64" ? 62 : 183, 18);
  put(32, 64);
  file.writeUInt16LE(56, 54);
  file.writeUInt16LE(3, 56);

  // All of the file, the dynamic section and the loader's name.
  const segments = [[1, 0, file.length], [2, dynamicAt, 256], [3, stringsAt, loader.length + 1]];
  for (const [index, [type, offset, size]] of segments.entries()) {
    const start = 64 + index * 56;
    put(start, type);
    put(start + 8, offset);
    put(start + 16, base + offset);
    put(start + 32, size);
  }

  const strings = [loader, ...libraries].join("\0");
  file.write(strings, stringsAt);

  const entries = [...libraries.map((name) => [1, strings.indexOf(`\0${name}`) + 1]), [5, base + stringsAt]];
  for (const [index, word] of entries.flat().entries()) put(dynamicAt + index * 8, word);

  return file;
}

export function machO(processor: OfflineTarget["processor"], libraries: string[]): Buffer {
  const file = Buffer.alloc(32 + libraries.length * 128);
  file.writeUInt32LE(0xfeedfacf);
  file.writeUInt32LE(processor === "x64" ? 0x01000007 : 0x0100000c, 4);
  file.writeUInt32LE(libraries.length, 16);

  for (const [index, name] of libraries.entries()) {
    const start = 32 + index * 128;
    for (const [position, word] of [0xc, 128, 24].entries()) file.writeUInt32LE(word, start + position * 4);
    file.write(name, start + 24);
  }

  return file;
}

/** One that needs only the system's C library. */
export function portable({ system, processor }: OfflineTarget): Buffer {
  return system === "Linux" ? elf(processor, ["libc.so.6"]) : machO(processor, ["/usr/lib/libSystem.B.dylib"]);
}
