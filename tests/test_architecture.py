import ast
from pathlib import Path

from auditor.checks.catalog import rules_page

ROOT = Path(__file__).parent.parent
LAYERS = [
    "version", "errors", "extras", "place", "documents", "results", "record", "options", "selection", "scratch",
    "normalize", "regulations", "facts", "extract", "structure", "read",
    "verify", "checks", "listing", "account", "doubts", "judge", "evaluated", "filing", "merged", "reader",
    "drafts", "ocr_agreement", "pipeline", "likeness", "alignment", "revisions", "partners",
    "output",
    "locking", "json_file", "decision_file", "decisions", "batch", "review", "api", "cli", "__init__", "__main__",
]  # fmt: skip


def test_imports_run_one_way():
    backwards = []
    for path in (ROOT / "auditor").rglob("*.py"):
        layer = path.relative_to(ROOT / "auditor").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("auditor."):
                imported = node.module.split(".")[1]
                backwards += [(path.name, node.module)] * (LAYERS.index(imported) > LAYERS.index(layer))
    assert backwards == []


def test_the_rules_page_is_the_rules_own_docstrings():
    """To rewrite it: python -m auditor.checks.catalog docs/rules.md"""
    assert (ROOT / "docs" / "rules.md").read_text(encoding="utf-8") == rules_page()


def modules_that_call(*names):
    return {
        path.relative_to(ROOT / "auditor").as_posix()
        for path in (ROOT / "auditor").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in names
    }


def test_one_module_assigns_roles():
    assert modules_that_call("Fact") == {"read/choose.py"}


def test_one_module_builds_findings():
    assert modules_that_call("Finding") == {"judge.py"}


def test_the_core_has_one_maker_of_unchecked_items():
    assert {name for name in modules_that_call("Unchecked") if not name.startswith(("output", "batch"))} == {"judge.py"}
