// Prints the tables of docs/performance.md. Run it through `go run ./build bench`.
import { cpus } from "node:os";
import { cluster } from "./cluster.ts";
import { edge, paidEdge } from "./edge.ts";
import { long } from "./long.ts";
import { pages } from "./page.ts";
import { solver } from "./solver.ts";
import { whole } from "./whole.ts";

const parts: Record<string, () => Promise<void>> = { solver, long, cluster, whole, page: pages, edge, paid: paidEdge };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of chosen) {
  const part = parts[name];
  if (!part) throw new Error(`no part is named ${name}; use ${Object.keys(parts).join(", ")}`);
  await part();
}
