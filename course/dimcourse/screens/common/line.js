// The messages between a panel and whatever runs its Python. All it needs of the host is `send` and `on`.
// Silence, not slowness, means that the other end is gone: a long job says that it is alive, and files go in pieces.

const PATIENCE = 8000;
const [SMALLEST_CHUNK, LARGEST_CHUNK] = [1 << 15, 1 << 20];

class Line {
  waiting = new Map();
  isLost = false;

  constructor(model, changed) {
    Object.assign(this, { model, changed });
    model.on("msg:custom", (message, buffers) => this.receive(message, buffers));
  }

  receive(message, buffers = []) {
    const asked = this.waiting.get(message.ticket);
    asked?.pieces.push(...buffers);
    if (asked && !message.alive) {
      this.waiting.delete(message.ticket);
      asked.resolve({ ...message, buffers: asked.pieces });
    }
    announce("dc-heard"); // a page's panels share one kernel, and wait for each other's jobs
  }

  heard() {
    this.judge(false);
    clearTimeout(this.timer);
    if (this.waiting.size) this.timer = setTimeout(() => this.judge(true), PATIENCE);
  }

  judge(isLost) {
    if (isLost === this.isLost) return;
    this.isLost = isLost;
    this.changed();
  }

  // A late reply is still taken: the connection may come back.
  ask(message, buffers = []) {
    return new Promise((resolve) => {
      this.waiting.set(message.ticket, { resolve, pieces: [] });
      this.heard();
      this.model.send(message, undefined, buffers);
    });
  }

  // A chunk is as large as the connection carries in about a second.
  async upload(ticket, files) {
    let size = SMALLEST_CHUNK;
    for (const [index, file] of files.entries()) {
      let start = 0;
      do {
        const began = performance.now();
        await this.ask({ ticket, chunk: index }, [await file.slice(start, start + size).arrayBuffer()]);
        start += size;
        const isQuick = performance.now() - began < 700;
        size = Math.max(SMALLEST_CHUNK, Math.min(LARGEST_CHUNK, isQuick ? size * 2 : size / 2));
      } while (start < file.size);
    }
  }
}
