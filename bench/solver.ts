// srr against HiGHS, as wasm, (a) on all minimal recovery sets and (b) on the paper's small sets.
import assert from "node:assert/strict";
import { native } from "../e2e/support/native.ts";
import { type Engine, highs, linearProgram, startLibrary } from "./peers.ts";
import { dimension, figure, median, mixed, repeated, table, timed, valueOf } from "./report.ts";

function setsOf(code: string, k: number, small: boolean): number[][][] {
  const [described, bounds] = native([{ op: "describe", code }, { op: "bounds", code }]).map((line) => JSON.parse(line));
  const sizeLimit = (i: number) => (small ? Number(bounds.orders[described.orders[i]].nextSize) : 0);
  return native(Array.from({ length: k }, (_, i) => ({ op: "sets", code, object: i + 1, limit: 100_000, maxSetSize: sizeLimit(i) }))).map((line) => {
    const answer = JSON.parse(line);
    assert.ok(answer.complete && answer.next === null);
    return answer.sets;
  });
}

export async function solver(): Promise<void> {
  const engine = await startLibrary();
  const row = table("Milliseconds for one answer", "code", "question", "srr native", "srr wasm", "HiGHS, all sets", "HiGHS, small sets", "small sets give");
  for (const [r, m] of [[2, 5], [1, 3], [2, 4], [3, 5], [1, 6], [2, 6], [3, 6], [4, 6]] as const) {
    const [code, k] = [`rm(${r},${m})`, dimension(r, m)];
    const [small, all] = [setsOf(code, k, true), m <= 5 ? setsOf(code, k, false) : undefined];
    for (const demand of [undefined, mixed(k)]) {
      const request = demand ? { op: "check", code, demand } : { op: "maximize", code, weights: Array(k).fill(1) };
      const answer = JSON.parse(native([request])[0]!);
      const { lower, upper } = answer.scale ?? answer.value;
      const copies = m < 6 ? 500 : 100;
      const nativeTime = median(await repeated(3, () => timed(() => native(Array(copies).fill(request))))) / copies;
      const wasmTime = median((await repeated(copies / 2, () => timed(() => engine.query(JSON.stringify(request))))).slice(copies / 4));
      const [whole, quick] = [all && (await highs(linearProgram(all, 2 ** m, demand), r === 2 && m === 5 ? 1 : 5)), await highs(linearProgram(small, 2 ** m, demand), 21)];
      assert.ok(lower === upper && Math.abs((whole?.value ?? valueOf(lower)) - valueOf(lower)) < 1e-6 && quick.value < valueOf(lower) + 1e-6, `${code}: the answers disagree`);
      const shortfall = 1 - quick.value / valueOf(lower);
      row(code, demand ? "a demand" : "largest total", nativeTime, wasmTime, whole?.time ?? "too many", quick.time, shortfall < 1e-7 ? "the same" : `${figure(100 * shortfall)}% too little`);
    }
  }
  await nudges(engine);
}

async function nudges(cold: Engine): Promise<void> {
  const warm = await startLibrary(true);
  const row = table("Milliseconds in wasm for a demand that changes by 0.01", "code", "cold", "warm", "times faster");
  for (const [r, m] of [[2, 4], [2, 5], [2, 6], [3, 6]] as const) {
    const mean = async (engine: Engine) => {
      const times = await repeated(200, (step) => {
        const demand = mixed(dimension(r, m)).with(1, (50 + Math.abs(step - 100)) / 100);
        return timed(() => engine.query(JSON.stringify({ op: "check", code: `rm(${r},${m})`, demand })));
      });
      return times.slice(100).reduce((sum, time) => sum + time) / 100;
    };
    const [slow, fast] = [await mean(cold), await mean(warm)];
    row(`rm(${r},${m})`, slow, fast, slow / fast);
  }
}
