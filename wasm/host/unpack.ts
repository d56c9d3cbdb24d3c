// A page opened from disk cannot fetch anything, so the module travels inside the script.
import { decompress } from "fzstd";
import packed from "srr:packed";

/** Reads the base-85 text of build/pack.go: five digits for four bytes, after a digit for the padding. */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const digit = (at: number) => {
    const code = text.charCodeAt(at);
    return code - 40 - Number(code > 60) - Number(code > 92);
  };
  const bytes = new Uint8Array(((text.length - 1) / 5) * 4);
  const words = new DataView(bytes.buffer);
  for (let from = 1, to = 0; from < text.length; from += 5, to += 4) {
    words.setUint32(to, (((digit(from) * 85 + digit(from + 1)) * 85 + digit(from + 2)) * 85 + digit(from + 3)) * 85 + digit(from + 4));
  }
  return bytes.subarray(0, bytes.length - digit(0));
}

let compiled: Promise<WebAssembly.Module> | undefined;

export function compile(): Promise<WebAssembly.Module> {
  return (compiled ??= WebAssembly.compile(decompress(decode(packed)) as Uint8Array<ArrayBuffer>));
}
