/** A worker of the explorer. It is sent one request at a time. */
import { stringify } from "yaml";
import { InputError } from "../../../core/errors.ts";
import type { Reply, Request } from "../protocol.ts";
import { answer, checkWithFull } from "./answers.ts";
import { adopt, bundledFor, describe, parse } from "./library.ts";

/** A quick answer and its figures go in one message, so that the page is laid out once for them all. */
let held: Reply[] = [];
let isHolding = false;

function tell(reply: Reply): void {
  held.push(reply);
  if (isHolding && (reply.tell === "summary" || reply.tell === "picture")) return;
  postMessage(held);
  held = [];
}

/** The library's remedies that are about the command or a disk, and what to do here instead. */
const REMEDIES: [string | RegExp, string][] = [
  [/only run takes a range here; .*/, "give one value here. For a range, download the YAML and use marangoni run."],
  ["which only run takes", "which only the command takes"],
  [/; "marangoni new \S+" prints a case to start from/, ""],
  ["there is no such file.", "the page does not have it. Drop it here, or use Open a file."],
];

const forThePage = (message: string): string =>
  REMEDIES.reduce((text, [remedy, instead]) => text.replace(remedy, instead), message);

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
    case "bundled":
      return bundledFor(request.study);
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
      fault: {
        message: forThePage((failure as Error).message),
        key: failure instanceof InputError ? failure.key : undefined,
      },
    });
  }
});
