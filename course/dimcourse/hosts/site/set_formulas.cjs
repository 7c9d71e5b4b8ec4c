// Reads [TeX, on a line of its own] pairs as JSON, and writes each as HTML. The argument is KaTeX's folder.
const katex = require(process.argv[1]);

function typeset([tex, displayMode]) {
  try {
    return { html: katex.renderToString(tex, { displayMode, strict: false }) };
  } catch (error) {
    return { error: error.message };
  }
}

process.stdout.write(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(typeset)));
