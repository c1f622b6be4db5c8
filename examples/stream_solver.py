"""A solver that starts once, and answers an instance a line. Any language can do the same:

pqfuzz run --out campaign --solver-stream "python examples/stream_solver.py"
"""

import json
import sys

from function_solver import answer

for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)  # Without the flush, it would hang.
