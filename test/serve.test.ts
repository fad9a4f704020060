import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../src/node/serve.ts";
import { workspace } from "./cli/command.ts";

test("the server gives its own files to this machine, and nothing outside its folder", async () => {
  const { folder } = workspace({ "secret.txt": "secret" });
  mkdirSync(join(folder, "site"));
  writeFileSync(join(folder, "site/index.html"), "page");
  symlinkSync(join(folder, "secret.txt"), join(folder, "site/link.txt"));
  const { server } = await serve(join(folder, "site"), 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  const get = async (path, method = "GET") => {
    const [response] = await once(request({ host: address, port, path, method, agent: false }).end(), "response");
    return `${response.statusCode} ${await text(response)}`.trim();
  };
  expect([address, await get("/?x=1"), await get("/", "POST")]).toEqual(["127.0.0.1", "200 page", "405"]);
  for (const path of [
    "/../secret.txt",
    "/%2e%2e/secret.txt",
    "/..%2fsecret.txt",
    "/..\\secret.txt",
    "/link.txt",
    `/${folder}/secret.txt`,
    "/%",
  ])
    expect(await get(path)).toBe("404 Not found.");
  await expect(serve(join(folder, "site"), port)).rejects.toThrow(/it is in use/);
});
