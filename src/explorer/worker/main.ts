/** A worker of the explorer. It is sent one request at a time. */
import { stringify } from "yaml";
import { InputError } from "../../../core/errors.ts";
import type { Reply, Request } from "../protocol.ts";
import { answer, checkWithFull } from "./answers.ts";
import { adopt, describe, parse } from "./library.ts";

/** A quick answer and its figures go in one message, so that the page is laid out once for them all. */
let held: Reply[] = [];
let isHolding = false;

function tell(reply: Reply): void {
  held.push(reply);
  if (isHolding && (reply.tell === "summary" || reply.tell === "picture")) return;
  postMessage(held);
  held = [];
}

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
  isHolding = data.ask === "solve" && data.isQuick === true;
  try {
    tell({ tell: "done", value: await serve(data) });
  } catch (failure) {
    tell({
      tell: "fault",
      fault: { message: (failure as Error).message, key: failure instanceof InputError ? failure.key : undefined },
    });
  }
});
