/** A worker of the explorer. It is sent one request at a time. */
import { stringify } from "yaml";
import { InputError } from "../../../core/errors.ts";
import type { Reply, Request } from "../protocol.ts";
import { answer, checkWithFull } from "./answers.ts";
import { adopt, describe, parse } from "./library.ts";

const tell = (reply: Reply): void => postMessage(reply);

function serve(request: Request): unknown {
  switch (request.ask) {
    case "describe":
      return describe(request.problem);
    case "parse":
      return parse(request.text);
    case "adopt":
      return adopt(request.files);
    case "write":
      return stringify(request.given, { lineWidth: 0 });
    case "solve":
      return answer(request, tell);
    case "check":
      return checkWithFull(request.study, tell);
  }
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    tell({ tell: "done", value: await serve(data) });
  } catch (failure) {
    tell({
      tell: "fault",
      fault: { message: (failure as Error).message, key: failure instanceof InputError ? failure.key : undefined },
    });
  }
});
