// The messages between a screen and whatever runs its Python.
// Silence, not slowness, means that the other end is gone: a long job says that it is alive, and files go in pieces.

const [SMALLEST_CHUNK, LARGEST_CHUNK] = [1 << 15, 1 << 20];

const newTicket = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

class Line {
  waiting = new Map();
  isLost = false;
  listening = new AbortController();

  constructor(host, changed) {
    Object.assign(this, { host, changed });
    host.onMessage((message, buffers) => this.receive(message, buffers));
    window.addEventListener("dc-heard", () => this.heard(), { signal: this.listening.signal });
  }

  close() {
    this.listening.abort();
  }

  receive(message, buffers = []) {
    const asked = this.waiting.get(message.ticket);
    asked?.pieces.push(...buffers);
    if (asked && !message.alive) {
      this.waiting.delete(message.ticket);
      asked.resolve({ ...message, buffers: asked.pieces });
    }
    window.dispatchEvent(new Event("dc-heard")); // a page's screens share one Python, and wait for each other's jobs
  }

  heard() {
    this.judge(false);
    clearTimeout(this.timer);
    if (this.waiting.size && Number.isFinite(this.host.patience)) this.timer = setTimeout(() => this.judge(true), this.host.patience);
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
      this.host.send(message, buffers);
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
