"""Has slang parse and elaborate a design, and writes out the tree that it made.

The two arguments are the descriptors of the request and of the reply, both JSON; ../pyslang.c writes the one and reads
the other. The reply is one of:

    {"wanted": [[KEY, PATH], ...]}          the design includes files whose text the request lacks
    {"error": [FILE, OFFSET, MESSAGE]}      slang rejects the design; FILE is a position among the files, or -1
    {"warnings": [...], "nodes": ...}       the tree, as ../tree.h describes it

Nothing here gives the design a meaning. That is done in C.
"""

from __future__ import annotations

import json
import os
import sys
import threading
from typing import Any

from compilation import Rejected, Wanted, compile_design
from hierarchy import Hierarchy

# The export recurses as deeply as expressions and statements nest.
STACK_BYTES = 256 << 20
RECURSION_LIMIT = 50_000


def reply_to(request: dict[str, Any]) -> dict[str, Any]:
    try:
        design = compile_design(request)
        return {"warnings": design.warnings, "lacks_yosys": design.lacks_yosys, **Hierarchy(design).export()}
    except Wanted as wanted:
        return {"wanted": wanted.files}
    except Rejected as rejected:
        return {"error": rejected.message}
    except RecursionError:
        return {"error": (-1, 0, "the design nests too deeply")}


def serve() -> None:
    with open(int(sys.argv[1]), encoding="utf-8", errors="replace") as request:
        reply = reply_to(json.load(request))
    with open(int(sys.argv[2]), "w", encoding="utf-8", errors="replace") as output:
        output.write(json.dumps(reply, separators=(",", ":"), ensure_ascii=False))
    os._exit(0)  # Taking slang's tree apart would only cost time.


sys.setrecursionlimit(RECURSION_LIMIT)
threading.stack_size(STACK_BYTES)
thread = threading.Thread(target=serve)
thread.start()
thread.join()
sys.exit(1)
