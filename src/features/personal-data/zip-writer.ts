import { strToU8, Zip, ZipDeflate, ZipPassThrough } from "fflate";

/** Writes a ZIP archive to a stream, and waits for the reader after each chunk. So it holds only one chunk in memory. */
export class ZipWriter {
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #pending: Uint8Array[] = [];
  readonly #zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.#pending.push(chunk);
  });

  constructor(writable: WritableStream<Uint8Array>) {
    this.#writer = writable.getWriter();
  }

  async addText(path: string, pieces: AsyncIterable<string> | string[]): Promise<void> {
    await this.#add(new ZipDeflate(path, { level: 1 }), pieces);
  }

  /** Stores the bytes as they are. Workbooks and PDFs are compressed already. */
  async addFile(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    await this.#add(new ZipPassThrough(path), chunks);
  }

  async finish(): Promise<void> {
    this.#zip.end();
    await this.#flush();
    await this.#writer.close();
  }

  /** Breaks the download off, so that an incomplete archive cannot pass for a whole one. */
  abort(): Promise<void> {
    return this.#writer.abort(new Error("The export failed."));
  }

  async #add(
    entry: ZipDeflate | ZipPassThrough,
    content: AsyncIterable<string | Uint8Array> | string[],
  ): Promise<void> {
    this.#zip.add(entry);
    for await (const piece of content) {
      entry.push(typeof piece === "string" ? strToU8(piece) : piece);
      await this.#flush();
    }
    entry.push(new Uint8Array(), true);
    await this.#flush();
  }

  async #flush(): Promise<void> {
    for (const chunk of this.#pending.splice(0)) await this.#writer.write(chunk);
  }
}
