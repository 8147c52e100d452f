"""The names that the C library has: its declarations, its results, and the keys of a case.

`check --keys` lists the keys of like sections once, so each key, word and unit that it names counts
only if lamella_set takes it too.
"""
import json
import re
from pathlib import Path

from interface_output import IMPACTS


def libraries(build):
    """The linker's arguments for a program that uses the library."""
    (others,) = [line.partition("=")[2].split()
                 for line in (build / "config.mk").read_text().splitlines()
                 if line.startswith("LIBRARY_LIBS")]
    return [build / "lib/liblamella.a", *others, "-lm"]


def declarations(build):
    text = "".join(path.read_text() for path in build.root.glob("include/lamella/*.h"))
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    defined = build.execute("nm", "-g", "--defined-only", libraries(build.build)[0]).split()
    for result, name, parameters in re.findall(r"^(\w[\w *]*?)(lamella_\w+)\((.*?)\);", text,
                                               re.M | re.S):
        types = [re.sub(r"\s*\w+$", "", " ".join(each.split())) for each in parameters.split(",")]
        if name in defined:
            yield "C functions", f"{result}{name}({', '.join(types)})"
    for values, name in re.findall(r"typedef enum \{(.*?)\} (\w+);", text, re.S):
        for value in values.split(","):
            yield f"C enum {name}", " ".join(value.split())
    for name in re.findall(r"#define (\w+) \S", text):
        yield "C macros", name


def sections(heading):
    """Spells out "[left], [right]" and "[box1] to [box4]"."""
    for first, last in re.findall(r"\[(\w+)\](?: to \[\D+(\d+)\])?", heading):
        numbers = range(int(first[-1]), int(last) + 1) if last else []
        yield from [f"{first[:-1]}{number}" for number in numbers] or [first]


def settings(reference):
    """Rows of a group, a name, and a key and a value that try it. An empty value tries the key."""
    units = dict(re.findall(r"^\| (an? .*?) \| (.*) \|$", reference, re.M))
    for heading, body in re.findall(r"^## (\[.*?)\n(.*?)(?=^## )", reference, re.M | re.S):
        for section in sections(heading):
            for name, kind in re.findall(r"^- `(\w+)`: (.*?)\.(?: |$)", body, re.M):
                group, key = f"keys of [{section}]", f"{section}.{name}"
                yield group, name, key, ""
                if not re.match("an? ", kind):
                    for word in re.split(", | or ", kind):
                        yield group, f"{name} = {word}", key, word
                elif measured := re.match(r"(.*?) \((.*?)\)", kind):
                    quantity, bare = measured.groups()
                    yield group, f"{name} in {bare}", key, f"1 {bare}"
                    for unit in units[quantity].split(", "):
                        yield f"units of {quantity}", unit, key, f"1 {unit}"
                if kind.endswith("or inf"):
                    yield group, f"{name} = inf", key, "inf"


def names(build):
    yield from declarations(build)
    probe = build.folder / "probe"
    build.execute("mpicc", f"-I{build.root / 'include'}", Path(__file__).with_name("probe.c"),
                  *libraries(build.build), "-o", probe)

    tried = list(settings(build.lamella("check", "--keys")))
    lines = "".join(f"{key}={value}\n" for _, _, key, value in tried)
    for (group, name, _, _), answer in zip(tried, build.execute(probe, input=lines).split()):
        if answer == "yes":
            yield group, name

    for folder in IMPACTS:
        tried = list(json.loads((build.folder / folder / "summary.json").read_text()))
        answers = build.execute(probe, f"{folder}/case.ini", f"{folder}-again",
                                input="".join(f"{name}\n" for name in tried))
        for name, answer in zip(tried, answers.split()):
            if answer == "yes":
                yield "lamella_result", name
