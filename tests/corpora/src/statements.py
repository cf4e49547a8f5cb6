"""Reads paths on standard input, and prints a line for each: what `ast.parse` makes of the file.

That is `refused`, or else the statements in order, each as `kind:line:depth`.
"""

import ast
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path


def statements(node: ast.AST, depth: int) -> Iterator[str]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.stmt):
            yield f"{type(child).__name__}:{child.lineno}:{depth}"
            yield from statements(child, depth + 1)
        elif isinstance(child, ast.ExceptHandler | ast.match_case):
            yield from statements(child, depth)


def verdict(source: bytes) -> str:
    try:
        return " ".join(statements(ast.parse(source), 0))
    except (SyntaxError, ValueError):
        return "refused"


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for path in sys.stdin.read().splitlines():
        print(verdict(Path(path).read_bytes()))
