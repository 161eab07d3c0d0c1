import type { Bytes } from "./protocol";

export function fromBase64(text: string): Bytes {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

/** From gzip in base64, as the page carries each of its parts. */
export async function expand(text: string): Promise<Bytes> {
  const packed = new ReadableStream<BufferSource>({
    start(stream) {
      stream.enqueue(fromBase64(text));
      stream.close();
    },
  });
  return new Uint8Array(await new Response(packed.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
}

/** The files of an archive that install/page/archives.py made, by their paths. */
export async function unpack(text: string): Promise<[path: string, bytes: Bytes][]> {
  const whole = await expand(text);
  let at = whole.indexOf("\n".charCodeAt(0)) + 1;
  const sizes: Record<string, number> = JSON.parse(new TextDecoder().decode(whole.subarray(0, at)));
  return Object.entries(sizes).map(([path, size]) => {
    at += size;
    return [path, whole.subarray(at - size, at)];
  });
}
