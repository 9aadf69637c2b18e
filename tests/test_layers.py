import ast
import subprocess
import sys

from support import ROOT

LAYERS = [
    {"language"},
    {"inputs"},
    {"units"},
    {"mechanics"},
    {"codes"},
    {"files"},
    {"examples"},
    {"teaching"},
    {"commands"},
    {"cli"},
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}
DISPLAY_PACKAGES = {"matplotlib", "sympy", "ipywidgets", "IPython"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"relative import in {path.name}"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_run_one_way():
    package = ROOT / "sismo_lib"
    wrong = []
    for path in set(package.rglob("*.py")) - {package / "__init__.py"}:
        layer = path.relative_to(package).parts[0].removesuffix(".py")
        for top, *rest in imports(path):
            if top == "sismo_lib" and rest and rest[0] != layer and RANK[rest[0]] >= RANK[layer]:
                wrong.append((layer, path.name, rest[0]))
            if top in DISPLAY_PACKAGES and RANK[layer] < RANK["teaching"]:
                wrong.append((layer, path.name, top))
    assert wrong == []


def test_importing_the_library_loads_no_display_package():
    script = "import sys, sismo_lib; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "sismo_lib" in loaded
    assert not DISPLAY_PACKAGES & set(loaded)
