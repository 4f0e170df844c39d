"""A kind of input is a function from a size to files and a command."""

from collections.abc import Callable
from dataclasses import dataclass

IEEE = "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n"


@dataclass
class Job:
    command: str
    files: dict[str, str]
    status: int = 0


Generator = Callable[[int], Job]

KINDS: dict[str, tuple[int, Generator]] = {}


def kind(usual: int) -> Callable[[Generator], Generator]:
    """Lists a generator, with a size at the top of what real projects have."""

    def note(generator: Generator) -> Generator:
        KINDS[generator.__name__] = usual, generator
        return generator

    return note


def each(count: int, template: str, separator: str = "\n") -> str:
    """Copies of a template, in which <i> counts from 0 and <j> from 1."""
    copies = (template.replace("<i>", str(i)).replace("<j>", str(i + 1)) for i in range(count))
    return separator.join(copies)


def design(declarations: str = "", statements: str = "", ports: str = "", name: str = "top") -> str:
    header = f"port ({ports});" if ports else ""
    body = f"architecture a of {name} is\n{declarations}\nbegin\n{statements}\nend;\n"
    return f"{IEEE}entity {name} is {header} end;\n{body}"


def process(variables: str, statements: str) -> str:
    return f"process\n{variables}\nbegin\n{statements}\nwait;\nend process;"
