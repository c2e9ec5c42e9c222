import type { KaitoConnection } from "../kaito/connection.js";
import { demoWorld, readDemoWeek } from "./week.js";
import { answer } from "./world.js";

const PAGE_ROWS = 50;

/** Stands in for the network alone: every reply still goes through the real parsers. */
export function demoConnection(): KaitoConnection {
  const week = readDemoWeek();
  let world = demoWorld(week, Date.now());
  return {
    listsAreWhole: false,
    async call({ operation, args, parse, signal, onRequest }) {
      signal.throwIfAborted();
      onRequest();
      if (operation === "search") world = demoWorld(week, Date.now());
      return parse(answer(world, operation, args, PAGE_ROWS));
    },
  };
}
