"""Mutants of a module, made mechanically, and all woven into one source with a switch.

mutmut and cosmic-ray would need a build of the compiled search for each mutant. Here one build
serves all, and the environment variable MUTANT says which is live.
"""

import ast
import copy
from typing import NamedTuple

SWITCH = "_MUTANT"

SWAPS = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.FloorDiv: [ast.Mult],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
UNTOUCHED = (ast.Raise, ast.Assert, ast.JoinedStr, ast.arguments)


class Mutant(NamedTuple):
    site: int  # The node's place in `sites`.
    variant: int
    line: int
    function: str
    change: str


def sites(node, is_in_function=False):
    """Each node that runs inside a function, apart from messages and annotations."""
    if isinstance(node, UNTOUCHED):
        return
    if is_in_function:
        yield node
    for name, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and name not in (
                "annotation",
                "returns",
                "decorator_list",
            ):
                yield from sites(child, is_in_function or isinstance(node, ast.FunctionDef))


def variants(node):
    """What may stand in a node's place: another operator or constant, or no statement."""

    def but(**fields):
        other = copy.copy(node)
        vars(other).update(fields)
        return other

    match node:
        case ast.Compare(ops=[first, *rest]):
            return [but(ops=[op(), *rest]) for op in SWAPS.get(type(first), [])]
        case ast.BinOp() | ast.BoolOp():
            return [but(op=op()) for op in SWAPS.get(type(node.op), [])]
        case ast.UnaryOp(op=ast.Not()):
            return [but(operand=copy.copy(node))]
        case ast.Constant(value=bool()):
            return [but(value=not node.value)]
        case ast.Constant(value=int()):
            return [but(value=node.value + 1), but(value=node.value - 1)]
        case ast.Call(func=ast.Name(id="min" | "max" as name)):
            return [but(func=ast.Name("min" if name == "max" else "max", ast.Load()))]
        case ast.AugAssign():
            return [ast.Pass(), *(but(op=op()) for op in SWAPS.get(type(node.op), []))]
        case ast.Expr(value=ast.Call()) | ast.Break() | ast.Continue():
            return [ast.Pass()]
        case ast.Assign(targets=[ast.Attribute() | ast.Subscript()]):
            return [ast.Pass()]
    return []


def mutants_of(source):
    tree = ast.parse(source)
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    home = {node: function.name for function in functions for node in ast.walk(function)}
    parent = {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}

    def change(node, other):
        """A constant is shown in what holds it, as a line can have several that are equal."""
        if not isinstance(node, ast.Constant):
            return f"{ast.unparse(node)}  =>  {ast.unparse(other)}"
        shown = node
        while shown is node or not isinstance(shown, ast.stmt | ast.Compare | ast.Call):
            shown = parent[shown]
        before = ast.unparse(shown).partition("\n")[0]
        value, node.value = node.value, other.value
        after = ast.unparse(shown).partition("\n")[0]
        node.value = value
        return f"{before}  =>  {after}"

    return [
        Mutant(site, k, node.lineno, home[node], change(node, other))
        for site, node in enumerate(sites(tree))
        for k, other in enumerate(variants(node))
    ]


def woven(source, numbered):
    """The source in which each of these mutants is live when the switch has its number."""
    tree = ast.parse(source)
    nodes = list(sites(tree))
    others = {}
    for number, mutant in numbered.items():
        other = copy.deepcopy(variants(nodes[mutant.site])[mutant.variant])
        others.setdefault(nodes[mutant.site], []).append((number, other))

    class Weaver(ast.NodeTransformer):
        def visit(self, node):
            result = self.generic_visit(node)
            for number, other in others.get(node, []):
                is_live = ast.parse(f"{SWITCH} == {number}", mode="eval").body
                if isinstance(node, ast.stmt):
                    result = ast.If(is_live, [other], [result])
                else:
                    result = ast.IfExp(is_live, other, result)
            return result

    Weaver().visit(tree)
    setting = ast.parse(f'{SWITCH} = int(__import__("os").environ.get("MUTANT", 0))').body
    first = 1 + any(getattr(node, "module", None) == "__future__" for node in tree.body)
    tree.body[first:first] = setting
    return ast.unparse(tree)
