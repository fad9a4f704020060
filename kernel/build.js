/** Compiles tiles.ts to WebAssembly, and embeds it in a module that loads alike in Node, a worker and a browser. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { main } from "assemblyscript/asc";

let binary;
const flags = "-O3 --noAssert --enable simd --importMemory --runtime stub --outFile tiles.wasm".split(" ");
const { error, stderr } = await main(
  ["tiles.ts", "--baseDir", fileURLToPath(new URL(".", import.meta.url)), ...flags],
  {
    writeFile: (_, contents) => {
      binary = contents;
    },
  },
);
if (error) throw new Error(`The kernel did not compile: ${stderr.toString() || error.message}`);

writeFileSync(
  new URL("../core/numerics/sparse/tiles-wasm.ts", import.meta.url),
  `/** Written by \`npm run build\` from kernel/tiles.ts. */
export const TILES_WASM: string =
  "${Buffer.from(binary).toString("base64")}";
`,
);
