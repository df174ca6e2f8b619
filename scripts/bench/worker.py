"""Runs one workload once in one system, and writes what it measured as JSON."""

import json
import resource
import sys

from maple_text import SCRIPTS
from peers import PEERS
from products import PRODUCTS


def measure(system: str, workload: str) -> dict[str, object]:
    if system in PEERS:
        seconds, numbers = PEERS[system](PRODUCTS[workload])
        return {"seconds": seconds, "numbers": numbers}
    import ours

    if workload in PRODUCTS:
        seconds, printing, numbers = ours.product(PRODUCTS[workload])
        return {"seconds": seconds, "printing": printing, "numbers": numbers}
    return {
        "seconds": ours.paper()
        if workload == "paper"
        else ours.script(SCRIPTS[workload], ours.Session())
    }


if __name__ == "__main__":
    measured = measure(*sys.argv[1:])
    # Linux counts in kilobytes, and macOS in bytes.
    unit = 2**20 if sys.platform == "darwin" else 2**10
    measured["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit
    print(json.dumps(measured))
