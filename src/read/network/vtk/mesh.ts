/** What the legacy and the XML formats of VTK both come down to, and the numbers that they store. */
import { describeValue, InputError } from "../../../../core/errors.ts";

/** An array with one value for each point or cell. It is decoded only if it is used. */
export interface NamedArray {
  name: string;
  load(): Float64Array | Promise<Float64Array>;
}

export interface Cells {
  /** The points of all cells in turn, and where each cell ends among them. */
  connectivity: Float64Array;
  ends: Float64Array;
}

export interface Mesh extends Cells {
  points: Float64Array;
  /** For an unstructured grid. In polygonal data, every cell here is a line. */
  types?: Float64Array;
  /** Cell data counts the vertices of polygonal data before its lines. */
  firstCell: number;
  pointData: NamedArray[];
  cellData: NamedArray[];
}

export interface NumberType {
  size: number;
  read(view: DataView, at: number, isLittleEndian: boolean): number;
}

const TYPES: [names: string, type: NumberType][] = [
  ["int8 char signed_char", { size: 1, read: (view, at) => view.getInt8(at) }],
  ["uint8 unsigned_char", { size: 1, read: (view, at) => view.getUint8(at) }],
  ["int16 short", { size: 2, read: (view, at, little) => view.getInt16(at, little) }],
  ["uint16 unsigned_short", { size: 2, read: (view, at, little) => view.getUint16(at, little) }],
  ["int32 int vtkidtype", { size: 4, read: (view, at, little) => view.getInt32(at, little) }],
  ["uint32 unsigned_int", { size: 4, read: (view, at, little) => view.getUint32(at, little) }],
  ["int64 long", { size: 8, read: (view, at, little) => Number(view.getBigInt64(at, little)) }],
  ["uint64 unsigned_long", { size: 8, read: (view, at, little) => Number(view.getBigUint64(at, little)) }],
  ["float32 float", { size: 4, read: (view, at, little) => view.getFloat32(at, little) }],
  ["float64 double", { size: 8, read: (view, at, little) => view.getFloat64(at, little) }],
];

export function numberType(name: string, place: string): NumberType {
  const plain = name.toLowerCase().replace(/^vtktype/, "");
  const found = TYPES.find(([names]) => names.split(" ").includes(plain));
  if (found) return found[1];
  throw new InputError(`${place}: arrays of type ${describeValue(name)} cannot be read: save the file without them.`);
}

export function numbersOf(bytes: Uint8Array, type: NumberType, isLittleEndian: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(Math.floor(bytes.length / type.size));
  for (let index = 0; index < values.length; index++)
    values[index] = type.read(view, index * type.size, isLittleEndian);
  return values;
}

/** One character for each byte, so that a place in the text is a place in the file. */
export const bytesAsText = (bytes: Uint8Array): string => new TextDecoder("latin1").decode(bytes);
