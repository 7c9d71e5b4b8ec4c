// Runs the course's Python. The build puts BUILD, the names of its files, in front of this script.
//
// From the page: {open}, and {screen, message, buffers}.
// To the page: {progress}, {ready}, {failed}, and {screen, message, buffers}.
// Progress after "ready" is that of a late pack, and ends with 1.

const beside = (name) => new URL(name, import.meta.url).href;

// ---- The start

const expected = Object.values(BUILD.first).reduce((sum, { size }) => sum + size, 0);
let arrived = 0;
let told = 0;

function count(bytes) {
  arrived += bytes;
  const progress = 0.85 * Math.min(1, arrived / expected); // the rest is for starting Python
  if (progress - told >= 0.01) postMessage({ progress: (told = progress) });
}

async function unpacked(name, type = "application/octet-stream") {
  const { file } = BUILD.first[name];
  const response = await fetch(beside(file));
  if (!response.ok) throw new Error(`${file}: HTTP ${response.status}`);
  const counter = new TransformStream({
    transform(chunk, stream) {
      count(chunk.length);
      stream.enqueue(chunk);
    },
  });
  const body = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return new Response(body, { headers: { "Content-Type": type } });
}

const bytesOf = async (name) => new Uint8Array(await (await unpacked(name)).arrayBuffer());

async function glue() {
  const address = URL.createObjectURL(await (await unpacked("glue", "text/javascript")).blob());
  return (await import(address).finally(() => URL.revokeObjectURL(address))).default;
}

function install(FS, folder, pack) {
  let at = pack.indexOf(10) + 1;
  const made = new Set();
  for (const [name, length] of JSON.parse(new TextDecoder().decode(pack.subarray(0, at)))) {
    const parent = `${folder}/${name.slice(0, name.lastIndexOf("/"))}`;
    if (!made.has(parent)) FS.mkdirTree(parent);
    made.add(parent);
    FS.writeFile(`${folder}/${name}`, pack.subarray(at, (at += length)), { canOwn: true });
  }
}

async function startPython() {
  const [{ loadPyodide }, createPyodideModule, engine, library, course] = await Promise.all([
    import(beside(BUILD.loader)),
    glue(),
    unpacked("engine", "application/wasm").then((response) => WebAssembly.compileStreaming(response)),
    bytesOf("library"),
    bytesOf("course"),
  ]);
  // Pyodide's loader fetches two files by fixed names, and has no way to be handed them. If it cannot
  // instantiate the engine, it only logs that.
  const [realFetch, realInstantiate] = [self.fetch, WebAssembly.instantiateStreaming];
  try {
    const python = await new Promise((resolve, reject) => {
      self.fetch = async (address) => new Response(`${address}`.endsWith(".zip") ? library : null);
      WebAssembly.instantiateStreaming = (_response, imports) =>
        WebAssembly.instantiate(engine, imports).then((instance) => ({ instance, module: engine }), reject);
      const options = { indexURL: beside("."), lockFileContents: BUILD.lock, createPyodideModule };
      const fsInit = async (FS, { sitePackages }) => install(FS, sitePackages, course);
      loadPyodide({ ...options, fsInit }).then(resolve, reject);
    });
    library.buffer.transfer?.(0); // Python has its own copy, and the collector would take its time
    postMessage({ progress: 0.9 });
    return python;
  } finally {
    [self.fetch, WebAssembly.instantiateStreaming] = [realFetch, realInstantiate];
  }
}

// ---- What Python calls. It cannot wait for a promise, so all of this is synchronous.

let isReady = false;
let highs = null;
const fetched = new Map(); // pieces of an unfinished pack, so that another try goes on from there

function piece(name) {
  const request = new XMLHttpRequest();
  request.open("GET", beside(name), false);
  request.responseType = "arraybuffer";
  request.send();
  // A network's sign-in page also answers 200.
  if (request.status !== 200 || request.getResponseHeader("Content-Type")?.includes("html")) {
    throw new Error(`${name}: HTTP ${request.status}`);
  }
  return new Uint8Array(request.response);
}

const services = {
  download(pack) {
    const names = BUILD.later[pack];
    const tell = (part) => postMessage({ progress: isReady ? part : 0.9 + 0.09 * part });
    try {
      names.forEach((name, index) => {
        tell(index / names.length);
        if (!fetched.has(name)) fetched.set(name, piece(name));
      });
    } catch {
      return undefined;
    } finally {
      tell(1);
    }
    const whole = new Uint8Array(names.reduce((sum, name) => sum + fetched.get(name).length, 0));
    let at = 0;
    for (const name of names) {
      whole.set(fetched.get(name), at);
      at += fetched.get(name).length;
    }
    fetched.clear();
    return whole;
  },

  hasHighs: () => highs !== null,

  startHighs(script, wasm) {
    const engine = new WebAssembly.Module(wasm.toJs());
    const module = { instantiateWasm: (imports, done) => done(new WebAssembly.Instance(engine, imports)) };
    new Function(`${script}\nreturn Module;`)()(module);
    highs = module;
  },

  solve(problem, options) {
    try {
      return JSON.stringify(highs.solve(problem, JSON.parse(options)));
    } catch (error) {
      highs = null; // it may have aborted
      throw error;
    }
  },
};

// ---- The messages

const BRIDGE = `
import gc
gc.disable()  # the start makes little garbage, and looking for it is slow
from pyodide.ffi import to_js
from dimcourse.hosts.site.in_worker import prepare
prepare(services, modules)
from dimcourse.hosts.site import running

def open_page(text):
    running.open_page(text)
    gc.freeze()
    gc.enable()

def receive(screen, text, buffers):
    replies = running.receive(screen, text, [buffer.to_bytes() for buffer in buffers])
    return to_js([[reply, [bytes(part) for part in parts]] for reply, parts in replies])
`;

async function startCourse() {
  const python = await startPython();
  const globals = python.toPy({ modules: JSON.stringify(BUILD.modules) });
  globals.set("services", services);
  python.runPython(BRIDGE, { globals });
  return { openPage: globals.get("open_page"), receive: globals.get("receive") };
}

const asBytes = (buffer) =>
  ArrayBuffer.isView(buffer)
    ? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength)
    : new Uint8Array(buffer);

function answer(course, { screen, message, buffers = [] }) {
  for (const [text, parts] of course.receive(screen, JSON.stringify(message), buffers.map(asBytes))) {
    const owners = parts.map((part) => part.buffer);
    postMessage({ screen, message: JSON.parse(text), buffers: parts }, owners);
  }
}

function fail(error) {
  console.error(error);
  postMessage({ failed: `${error?.message ?? error}`.trim().split("\n").slice(-2).join("\n") });
}

const waiting = [];
let course = null;
let answered = 0;
let opened;
const opening = new Promise((resolve) => (opened = resolve));

function work() {
  while (isReady && waiting.length) {
    try {
      answer(course, waiting.shift());
      answered += 1;
    } catch (error) {
      fail(error);
    }
  }
}

self.onmessage = ({ data }) => {
  if ("open" in data) return opened(data.open);
  waiting.push(data);
  work();
};

async function start() {
  try {
    course = await startCourse();
    course.openPage(JSON.stringify(await opening));
  } catch (error) {
    return fail(error);
  }
  isReady = true;
  postMessage({ progress: 1 });
  postMessage({ ready: true });
  work();
}

// Ends at the first pause after the start, or after ten seconds without one.
async function firstAnswers() {
  await started;
  for (let second = 0, before = -1; second < 10 && before !== answered; second += 1) {
    before = answered;
    await new Promise((later) => setTimeout(later, 1000));
  }
}

// The offline copy takes this lock before each download, and so keeps out of their way.
const started = start();
navigator.locks?.request(`dimchain starting ${beside("..")}`, { mode: "shared" }, firstAnswers).catch(() => {});
