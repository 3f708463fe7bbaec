import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { PassThrough, Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { checkStream, xsdTypes } from "../../../lib/datatypes";
import { parseSchema } from "../../../lib/validator";

const schema = parseSchema("element a { empty }");

/** Fails at once, and then neither ends nor gives more. */
const endless = () =>
  new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from("</x>".repeat(100))) });

describe.each<[string, (chunks: any, signal?: AbortSignal) => Promise<{ valid: boolean }>]>([
  ["validateStream", (chunks, signal) => schema.validateStream(chunks, { signal })],
  ["checkStream", (chunks, signal) => checkStream(xsdTypes().hexBinary, chunks, { signal })],
])("%s", (_, read) => {
  test("settles on a cloned response, and leaves the other body whole", async () => {
    const response = new Response(endless());
    expect((await read(response.clone().body)).valid).toBe(false);
    expect((await response.body!.getReader().read()).value).toHaveLength(400);
  });

  test("settles on an iterator that never stops", async () => {
    expect((await read((endless().tee()[0] as any).values())).valid).toBe(false);
  });

  test("lets a generator clean up, and keeps the verdict if that fails", async () => {
    let isClosed = false;
    const close = async () => {
      await Promise.resolve();
      isClosed = true;
      throw new Error("cannot close");
    };
    async function* source() {
      try {
        for (;;) yield "</x>".repeat(100);
      } finally {
        await close();
      }
    }
    expect((await read(source())).valid).toBe(false);
    expect(isClosed).toBe(true);
  });

  test("closes a Node stream on an earlier abort, and its later error is not thrown", async () => {
    const stream = createReadStream("no-such-file.xml");
    await expect(read(stream, AbortSignal.abort("gone"))).rejects.toBe("gone");
    expect(stream.destroyed).toBe(true);
    await new Promise<void>((resolve) => stream.on("close", resolve));
  });

  test("closes a Node stream on an abort while it waits", async () => {
    const [stream, controller] = [new PassThrough(), new AbortController()];
    const reading = read(stream, controller.signal);
    await sleep(1);
    controller.abort("gone");
    await expect(reading).rejects.toBe("gone");
    expect(stream.destroyed).toBe(true);
    await sleep(1);
    expect(() => stream.emit("error", new Error("late"))).not.toThrow();
  });

  test("passes on the error of a Node stream", async () => {
    const stream = new Readable({ read: () => void stream.destroy(new Error("broken")) });
    await expect(read(stream)).rejects.toThrow("broken");
  });

  test.each([
    ["an early fault", "</x>".repeat(100), 400],
    ["an abort", " ", 408],
  ])("leaves a server free to answer after %s", async (_, body, status) => {
    const server = createServer((incoming, response) => {
      read(incoming, status === 408 ? AbortSignal.timeout(20) : undefined).then(
        () => response.writeHead(400).end(),
        () => response.writeHead(408).end(),
      );
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const { port } = server.address() as AddressInfo;
    const outgoing = request({ host: "127.0.0.1", port, method: "POST" });
    try {
      outgoing.write(body);
      expect((await once(outgoing, "response"))[0].statusCode).toBe(status);
    } finally {
      outgoing.destroy();
      server.closeAllConnections();
      server.close();
    }
  });
});
