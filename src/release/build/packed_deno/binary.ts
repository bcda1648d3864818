// Reads from a 64-bit ELF or Mach-O binary what it runs on, and which shared libraries it loads.
import type { OfflineTarget } from "../../targets.ts";

interface Binary {
  readonly system: OfflineTarget["system"];
  /** Undefined for one that is no target. */
  readonly processor: OfflineTarget["processor"] | undefined;
  /** The libraries and the loader that it needs, other than those which every such system has. */
  readonly extraLibraries: readonly string[];
}

/** Numbers and offsets from elf.h. */
const ELF = {
  magic: 0x464c457f,
  /** 64 bits, and little-endian. */
  classAndByteOrder: 0x0102,
  processors: { 62: "x64", 183: "arm64" } as Record<number, Binary["processor"]>,
  header: { classAndByteOrder: 4, machine: 18, segmentsStart: 32, segmentSize: 54, segmentCount: 56 },
  segment: { offset: 8, address: 16, size: 32 },
  segmentTypes: { load: 1, dynamic: 2, loader: 3 },
  tags: { needed: 1, stringTable: 5 },
  entrySize: 16,
};

/** Numbers and offsets from mach-o/loader.h. */
const MACH_O = {
  magic: 0xfeedfacf,
  processors: { 0x01000007: "x64", 0x0100000c: "arm64" } as Record<number, Binary["processor"]>,
  header: { cpuType: 4, commandCount: 16, size: 32 },
  command: { size: 4, nameOffset: 8 },
  /** A library is loaded plainly, weakly, for re-export, lazily or upward. */
  libraryCommands: [0xc, 0x80000018, 0x8000001f, 0x20, 0x80000023],
};

/** The parts of glibc, its loader by name or at its standard path, and GCC's support library. */
const LINUX_SYSTEM_LIBRARY = /^(lib(c|m|dl|rt|pthread|util|gcc_s)|(\/lib(64)?\/)?ld-linux-[\w-]+)\.so\.\d+$/;
const MACOS_SYSTEM_LIBRARY = /^\/(usr\/lib|System\/Library)\//;

/** Reads little-endian fields, and throws a RangeError past the end. */
function createReader(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

  return {
    u16: (offset: number) => view.getUint16(offset, true),
    u32: (offset: number) => view.getUint32(offset, true),
    u64: (offset: number) => Number(view.getBigUint64(offset, true)),
    text: (offset: number) => new TextDecoder().decode(bytes.subarray(offset, bytes.indexOf(0, offset))),
  };
}

type Reader = ReturnType<typeof createReader>;

interface Segment {
  readonly type: number;
  /** Where it is in the file. */
  readonly offset: number;
  /** Where it is in memory. */
  readonly address: number;
  readonly size: number;
}

function readSegments(read: Reader): Segment[] {
  const { header, segment } = ELF;

  return Array.from({ length: read.u16(header.segmentCount) }, (_, index) => {
    const start = read.u64(header.segmentsStart) + index * read.u16(header.segmentSize);

    return {
      type: read.u32(start),
      offset: read.u64(start + segment.offset),
      address: read.u64(start + segment.address),
      size: read.u64(start + segment.size),
    };
  });
}

function fileOffsetOf(address: number, segments: readonly Segment[]): number {
  const holder = segments
    .filter(({ type }) => type === ELF.segmentTypes.load)
    .find((segment) => address >= segment.address && address < segment.address + segment.size);
  if (!holder) throw new RangeError("The address is in no segment");

  return address - holder.address + holder.offset;
}

function readNeededLibraries(read: Reader, segments: readonly Segment[]): string[] {
  const dynamic = segments.find(({ type }) => type === ELF.segmentTypes.dynamic);
  if (!dynamic) return [];

  const nameOffsets: number[] = [];
  let stringTable = 0;

  for (let entry = dynamic.offset; entry < dynamic.offset + dynamic.size; entry += ELF.entrySize) {
    const tag = read.u64(entry);
    const value = read.u64(entry + ELF.entrySize / 2);

    if (tag === ELF.tags.needed) nameOffsets.push(value);
    if (tag === ELF.tags.stringTable) stringTable = fileOffsetOf(value, segments);
  }

  return nameOffsets.map((offset) => read.text(stringTable + offset));
}

function readElf(read: Reader): Binary | undefined {
  if (read.u16(ELF.header.classAndByteOrder) !== ELF.classAndByteOrder) return undefined;

  const segments = readSegments(read);
  const loaders = segments.filter(({ type }) => type === ELF.segmentTypes.loader);
  const libraries = [...readNeededLibraries(read, segments), ...loaders.map(({ offset }) => read.text(offset))];

  return {
    system: "Linux",
    processor: ELF.processors[read.u16(ELF.header.machine)],
    extraLibraries: libraries.filter((name) => !LINUX_SYSTEM_LIBRARY.test(name)),
  };
}

function readMachO(read: Reader): Binary {
  const { header, command, libraryCommands } = MACH_O;
  const libraries: string[] = [];

  let start = header.size;
  for (let index = 0; index < read.u32(header.commandCount); index++) {
    const loadsLibrary = libraryCommands.includes(read.u32(start));
    if (loadsLibrary) libraries.push(read.text(start + read.u32(start + command.nameOffset)));

    start += read.u32(start + command.size);
  }

  return {
    system: "macOS",
    processor: MACH_O.processors[read.u32(header.cpuType)],
    extraLibraries: libraries.filter((name) => !MACOS_SYSTEM_LIBRARY.test(name)),
  };
}

function readBinary(bytes: Uint8Array): Binary | undefined {
  const read = createReader(bytes);

  try {
    if (read.u32(0) === ELF.magic) return readElf(read);
    if (read.u32(0) === MACH_O.magic) return readMachO(read);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }

  return undefined;
}

/** Why a binary would not run on every machine of a target, or nothing if it would. */
export function findPortabilityProblem(bytes: Uint8Array, { system, processor }: OfflineTarget): string | undefined {
  const binary = readBinary(bytes);

  const fitsTarget = binary?.system === system && binary.processor === processor;
  if (!fitsTarget) return `is not a program for ${system} on ${processor}`;
  if (binary.extraLibraries.length > 0) return `needs ${binary.extraLibraries.join(", ")}`;

  return undefined;
}
