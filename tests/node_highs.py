"""HiGHS's WebAssembly build under Node, in the form in which the site's worker offers it."""

import json
import subprocess
from contextlib import contextmanager
from types import SimpleNamespace

from dimcourse.hosts.site.packages import node, npm_package

SERVE = """
require(process.argv[1])().then(async (highs) => {
  for await (const line of require("readline").createInterface({ input: process.stdin }))
    console.log(JSON.stringify(highs.solve(...JSON.parse(line))));
});
"""


@contextmanager
def browser_highs():
    command = [node(), "-e", SERVE, str(npm_package("highs"))]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def solve(lp_text, options):
            print(json.dumps([lp_text, options]), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield SimpleNamespace(solve=solve)
