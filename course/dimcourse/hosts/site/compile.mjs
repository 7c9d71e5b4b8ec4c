// node compile.mjs PYODIDE ARCHIVE LEVEL: replaces the sources in a zip archive with their bytecode.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, archive, level] = process.argv.slice(2);
try {
  const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
  const python = await loadPyodide({ indexURL: folder, env: { PYTHONHASHSEED: "0" } });
  python.FS.writeFile("/tmp/in.zip", readFileSync(archive));
  python.runPython(`
import marshal, warnings, zipfile
from importlib.util import MAGIC_NUMBER

warnings.simplefilter("ignore")
header = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)  # never checked against a source
with zipfile.ZipFile("/tmp/in.zip") as sources, zipfile.ZipFile("/tmp/out.zip", "w") as out:
    for name in sources.namelist():
        code = compile(sources.read(name), name, "exec", dont_inherit=True, optimize=${Number(level)})
        out.writestr(name + "c", header + marshal.dumps(code))
`);
  writeFileSync(archive, python.FS.readFile("/tmp/out.zip"));
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
