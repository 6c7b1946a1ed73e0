// The calls that run no goal. They have a worker of their own, so that they never wait for a query.

import type { Analysis, Example, HelpTopic, Workbench } from "herbrand";
import type { Calls as WorkbenchCalls } from "../workbench/index.js";
import type { Calls } from "./calls.js";
import { EngineClient } from "./client.js";
import type { CallName, Program, Result } from "./protocol.js";

/** In milliseconds. It allows for the download of the engine. */
const PATIENCE = 60_000;

const client = new EngineClient();

function call<Name extends CallName>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Result<Name>> {
  const result = client.call(name, ...args);
  client.abandonAfter(PATIENCE);
  return result;
}

export const check = (program: Program): Promise<Analysis> => call("check", program);
export const help = (): Promise<HelpTopic[]> => call("help");
export const examplesIn = (text: string): Promise<Example[]> => call("examples", text);

function forward<Method extends keyof Workbench>(method: Method): Workbench[Method] {
  return ((...args: unknown[]) => call("workbench", method, args)) as Workbench[Method];
}

export const workbenchCalls: WorkbenchCalls = {
  unify: forward("unify"),
  derive: forward("derive"),
  mark: forward("mark"),
  exercises: forward("exercises"),
  subst: forward("subst"),
};
