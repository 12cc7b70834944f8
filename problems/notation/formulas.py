"""Formulas as people type them: in ASCII, in the signs of logic, in words or in LaTeX."""

import re
from collections.abc import Iterable
from typing import Any, NoReturn
from unicodedata import normalize

from problems import limits
from problems.errors import InputError, LimitExceeded, pointing_at, quoted
from problems.notation.clauses import Formula, clause_fields, is_clausal, require_as_written
from problems.notation.names import QUOTED, WORD, name_in, without_comments
from problems.parts import Name
from problems.text import warn

_END = r"(?![^\W\d_])"  # of the name of a macro
_SPELLINGS = {
    "blank": rf"\s+|\$|\\[,;:! \\\[\]()]|\\(?:left|right|[bB]igg?[lr]?|q?quad){_END}",
    "iff": rf"<->|<=>|[↔⇔]|\\(?:iff|[lL]eftrightarrow){_END}",
    "implies": rf"->|=>|[→⇒]|\\(?:to|implies|[rR]ightarrow){_END}",
    "or": rf"\|\|?|∨|\\/|\\(?:lor|vee){_END}|(?i:or)\b",
    "xor": rf"[\^⊕]|\\oplus{_END}",
    "and": rf"&&?|∧|/\\|\\(?:land|wedge){_END}|(?i:and)\b",
    "not": rf"[~¬!∼-]|\\(?:neg|lnot|sim|overline|bar){_END}|(?i:not)\b",
    "true": rf"⊤|\\top{_END}|(?i:true)\b",
    "false": rf"⊥|\\bot{_END}|(?i:false)\b",
    "open": r"[({\[]",
    "close": r"[)}\]]",
    # Marks that join a letter, as in most scripts of India, do not count as `\w`.
    "name": rf"{QUOTED}|\w(?:(?<=_)\{{[\w, ]+\}}|[\w'\u0300-\u036f\u0900-\u0e7f])*",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{text})" for kind, text in _SPELLINGS.items()) + "|.")
_CLOSING = dict(zip("({[", ")}]", strict=True))
_BARRED = re.compile(r"(\w)[\u0304\u0305](_?\d*)")
_DEEPEST = 100


def looks_like_a_formula(text: str, expected: bool = False) -> bool:
    """Whether the text begins like one. Where a formula is `expected`, anything but DIMACS does."""
    head = without_comments(text[:2_000]).lstrip()
    if expected:
        return not re.match(
            r"(?i)[cp]\s+(?!(or|and)\b)\w|c\s*\n|c [^|&∨∧\\<>=-]|-?\d+\s+-?\d", head
        )
    tokens = (token for token in _TOKEN.finditer(head) if token.lastgroup != "blank")
    marks = ["minus" if token[0] == "-" else str(token.lastgroup) for token in tokens]
    opening = r"(open )*not |(open |minus )*name (close )*(iff|implies|or|and)"
    return bool(re.match(opening, " ".join(marks)))


def formula_fields(text: str, as_written: bool = False) -> dict[str, Any]:
    r"""The fields of a typed formula. One that is not written as clauses is multiplied out.

    It is refused instead if the clauses are needed `as_written`.

    >>> formula_fields(r"(x_1 \lor \neg x_2) \land \overline{x_{1}}")
    {'variables': 2, 'clauses': [[1, -2], [-1]], 'names': ['x_1', 'x_2']}
    """
    limits.require_few(r"\w+", text, limits.LINES, "words in a typed formula")
    text = without_comments(text)
    limits.require_few_names(WORD, text, "variables")
    parser = FormulaParser(text)
    formula = parser.whole()
    doubt_names(parser.text, parser.names)
    if as_written:
        require_as_written(formula)
    fields = clause_fields(formula, parser.names)
    if not is_clausal(formula):
        warn(
            "the formula is not an and of ors, so it is multiplied out; `convert` shows the clauses"
        )
    return fields


def doubt_names(text: str, variables: Iterable[Name]) -> None:
    """Boolean algebra has 0 and 1 for constants and x' for a negation, which here are names."""
    names = dict.fromkeys(variables)
    numbers = {name for name in names if isinstance(name, int)}
    if numbers and numbers <= {0, 1} and len(numbers) < len(names):
        for token in _TOKEN.finditer(text):
            if token[0] in map(str, numbers):
                constant = "true" if token[0] == "1" else "false"
                advice = f'write {constant} for the constant, or "{token[0]}" for a variable'
                raise InputError(pointing_at(text, token.start(), advice))
    for name in map(str, names):
        if name.endswith("'") and name[:-1] in names:
            warn(f"{name} is taken as a variable of its own; a negation is written ~{name[:-1]}")
            break


class FormulaParser:
    """Recursive descent. `names` collects the name of each literal."""

    binary: tuple[str, ...] = ("iff", "implies", "or", "and")  # the later, the tighter it binds

    def __init__(self, text: str):
        self.text, self.names = text, list[Name]()
        self.tokens = (token for token in _TOKEN.finditer(text) if token.lastgroup != "blank")
        self.kind, self.word, self.at = "", "", 0
        self.advance()

    def advance(self) -> None:
        if token := next(self.tokens, None):
            self.kind, self.word, self.at = str(token.lastgroup), token[0], token.start()
        else:
            self.kind, self.word, self.at = "end", "", len(self.text.rstrip())

    def whole(self) -> Formula:
        formula = self.chain(0, 0)
        if self.kind == "close":
            self.fail(f"this {self.word} closes nothing")
        return formula if self.kind == "end" else self.expected("| or &")

    def chain(self, level: int, depth: int) -> Formula:
        if level == len(self.binary):
            return self.operand(depth)
        operator, operands = self.binary[level], [self.chain(level + 1, depth)]
        while self.kind == operator:
            if len(operands) == 2 and operator in ("iff", "implies"):
                self.fail(f"a second {self.word} needs parentheses to say which comes first")
            self.advance()
            operands.append(self.chain(level + 1, depth))
        if len(operands) == 1:
            return operands[0]
        if operator == "implies":
            return "or", ("not", operands[0]), operands[1]
        return operator, *operands

    def operand(self, depth: int) -> Formula:
        kind, word, at = self.kind, self.word, self.at
        if depth > _DEEPEST:
            self.fail(f"a formula may be nested {_DEEPEST} deep at most", LimitExceeded)
        if kind not in ("not", "open", "true", "false", "name"):
            self.expected("a variable")
        self.advance()
        if kind == "not":
            return "not", self.negated(word, depth)
        if kind == "name":
            return self.variable(word)
        if kind != "open":
            return ("and" if kind == "true" else "or",)
        inner = ("or",) if self.kind == "close" else self.chain(0, depth + 1)
        if self.kind == "end":
            self.at = at
            self.fail(f"this {word} is never closed")
        if self.word != _CLOSING[word]:
            self.expected(f"| or & or {_CLOSING[word]}")
        self.advance()
        return inner

    def negated(self, sign: str, depth: int) -> Formula:
        operand = self.operand(depth + 1)
        # In \bar{x}_1 the index follows the braces.
        is_index = sign in (r"\bar", r"\overline") and self.word.startswith("_")
        if is_index and not isinstance(operand, tuple):
            operand = self.variable(f"{self.names.pop()}{self.word}")
            self.advance()
        return operand

    def variable(self, word: str) -> Formula:
        word = word if word[0] == '"' else re.sub(r"[{} ]", "", word)
        barred = _BARRED.fullmatch(normalize("NFD", word))
        self.names.append(name_in(barred[1] + barred[2] if barred else word))
        return ("not", self.names[-1]) if barred else self.names[-1]

    def expected(self, what: str) -> NoReturn:
        self.fail(f"expected {what}, found {quoted(self.word) if self.word else 'the end'}")

    def fail(self, message: str, kind: type[InputError] = InputError) -> NoReturn:
        raise kind(pointing_at(self.text, self.at, message))
