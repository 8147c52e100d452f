"""Prints the public names of the package on PYTHONPATH, as JSON pairs of a group and a name:

    python3 interface_package.py RUN STUDY

A function appears once for each way to call it, so a new optional parameter only adds names.
"""
import inspect
import json
import sys
from inspect import Parameter

import lamella

PROTOCOLS = ("__getitem__", "__iter__")


def calls(name, function):
    parameters = [each for each in inspect.signature(function).parameters.values()
                  if each.name != "self"]
    ordered = [each for each in parameters if each.kind <= Parameter.POSITIONAL_OR_KEYWORD]
    named = [each for each in parameters if each.kind == Parameter.KEYWORD_ONLY]
    least = [each.name for each in ordered if each.default is Parameter.empty]
    needed = [f"{each.name}=" for each in named if each.default is Parameter.empty]
    forms = [[each.name for each in ordered[:count]]
             for count in range(len(least), len(ordered) + 1)]
    forms += [[*least, f"{each.name}="] for each in named if each.default is not Parameter.empty]
    forms += [[*least, "**"] for each in parameters if each.kind == Parameter.VAR_KEYWORD]
    return [f"{name}({', '.join(form + needed)})" for form in forms]


def members(kind, instance):
    """An attribute and a property are the same to a caller."""
    ours = [base for base in kind.__mro__ if base.__module__.startswith("lamella")]
    yield from (f"derives from {base.__name__}" for base in kind.__mro__[:-1]
                if base.__module__ == "builtins")
    yield from (name for name in getattr(instance, "__dict__", ()) if not name.startswith("_"))
    for name in {name for base in ours for name in vars(base)}:
        member = getattr(kind, name)
        if name == "__init__":
            yield from calls(kind.__name__, member)
        elif name in PROTOCOLS or not name.startswith("_"):
            is_method = inspect.isfunction(member) or inspect.ismethod(member)
            yield from calls(name, member) if is_method else [name]


def names(run, study):
    snapshot = run.snapshots[0]
    instances = {type(each): each for each in (run, study, snapshot, run.case, run.history,
                                               snapshot.fraction(), study.table)}
    if isinstance(lamella.__version__, str):
        yield "Python package", "__version__"
    kinds = set(instances)
    for name in lamella.__all__:
        member = getattr(lamella, name)
        yield "Python package", name
        if inspect.isclass(member):
            kinds.add(member)
        elif callable(member):
            yield from (("Python package", form) for form in calls(name, member))
    for kind in kinds:
        for name in members(kind, instances.get(kind)):
            yield f"Python class {kind.__name__}", name


if __name__ == "__main__":
    print(json.dumps(list(names(*map(lamella.open, sys.argv[1:])))))
