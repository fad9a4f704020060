/** `marangoni explore` */
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describeValue, InputError } from "../../core/errors.ts";
import { serve } from "../node/serve.ts";

const USUAL_PORT = 8470;

export async function exploreCommand({ port }: { port?: string }): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535))
    throw new InputError(
      `--port is ${describeValue(port)}: give a whole number up to 65535, or 0 for any that is free.`,
    );
  const folder = fileURLToPath(new URL("../../explorer", import.meta.url));
  if (!existsSync(folder)) throw new InputError('The explorer has not been built: run "npm run build" in the clone.');
  const { url } = await (port === undefined
    ? serve(folder, USUAL_PORT).catch(() => serve(folder, 0))
    : serve(folder, Number(port)));
  process.stdout.write(`The explorer is at ${url} (Ctrl-C stops it).\n`);
}
