"""The shape that docs/development.md describes."""

import ast
import graphlib
import re

from harness import PROJECT

PACKAGE = PROJECT / "python/census_mortality"
STATISTICS = ("raking", "regression", "life_tables", "sensitivity", "smoothing")
MEASURES = ("rates", "gaps", "bias", "life_tables", "smoothing", "release")


def imports_by_part():
    found = {}
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        modules = [node.module.split(".") for node in nodes if isinstance(node, ast.ImportFrom)]
        used = {names[1] for names in modules if names[0] == "census_mortality" and names[1:]}
        found[part] = found.get(part, set()) | used - {part}
    return found


def sources(*folders):
    paths = [path for folder in folders for path in (PROJECT / folder).rglob("*.*")]
    return {p: p.read_text(encoding="utf-8") for p in paths if p.suffix in (".sql", ".py")}


def test_imports_run_one_way():
    order = list(graphlib.TopologicalSorter(imports_by_part()).static_order())
    assert order.index("reading") < order.index("planning") < order.index("demo")
    assert order.index("release") < order.index("report")


def test_the_statistics_know_nothing_of_the_plan():
    imports = imports_by_part()
    assert not {"planning", "reading", "building"} & set().union(*map(imports.get, STATISTICS))


def test_no_measure_is_compiled_from_the_plan_or_the_data():
    files = sources(*(f"{kind}/{name}" for kind in ("models", "macros") for name in MEASURES))
    assert len(files) > 80
    at_compile_time = r"\bplan\(|int_staging__plan|\bvar\(|rows_of\(|run_query\("
    assert not [path.name for path, text in files.items() if re.search(at_compile_time, text)]


def test_code_names_no_ethnic_group():
    files = sources("models", "macros", "tests", "python/census_mortality")
    named = r"""["'](maori|pacific|asian|nzcms)"""
    assert not [
        path.name
        for path, text in files.items()
        if re.search(named, text) and path.parent.name != "demo"
    ]
