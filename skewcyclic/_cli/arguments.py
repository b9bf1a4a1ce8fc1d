"""The arguments of the command. Nothing here imports galois, so that help comes at once."""

import argparse
import re
from typing import Any, NoReturn

from .. import __version__

_EXAMPLES = {
    "info": 'skewcyclic info -p 3 -n 8 "x^3+ux^2+x+1" --ell 2',
    "best": "skewcyclic best -q 5 -n 44 -k 23 --prove --save code.magma code.g",
    "verify": "skewcyclic verify -q 5",
    "search": "skewcyclic search -p 3 -n 12 --ell 2 --csv best.csv",
    "simulate": "skewcyclic simulate -p 3 --catalogue 24 15 --bch 24 14 --at 0.05 0.1 0.2 --csv run.csv",
    "plot": "skewcyclic plot run.csv -o run.png",
    "hunt": "skewcyclic hunt bounds.csv hunt/ -q 5 --minutes 60",
    "leads": "skewcyclic leads bounds.csv",
}
_GRAY_MAP = 'this many entries for a symbol, a matrix such as "1 1 / 1 2", or a formula such as "a + ub -> (b, a + b)"'
SYMBOL_CHANNELS = ("symmetric", "fixed", "erasure", "burst", "rank", "crisscross")
_CHANNELS = f"{', '.join(SYMBOL_CHANNELS)}; bpsk, qpsk, 8psk, 16qam, 4pam and the like; or psk, gray-psk, pam, qam"


class UsageError(Exception):
    pass


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}. See '{self.prog} --help'.")


def count(text: str) -> int:
    """A whole number, also as 1e6."""
    if not float(text).is_integer():
        raise ValueError(text)
    return int(text) if text.isdigit() else int(float(text))


def channel(text: str) -> str:
    name = text.lower()
    if name not in (*SYMBOL_CHANNELS, "gray-psk") and not re.fullmatch(r"[bq]psk|([0-9]+-?)?(psk|pam|qam)", name):
        raise argparse.ArgumentTypeError(f"invalid choice: {text!r} (choose from {_CHANNELS})")
    return name


def _order_or_ring(text: str) -> int | str:
    if text.strip().upper().startswith(("Z", "GR")):
        return text
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"invalid int value: {text!r}") from None


def _ring(parser: _Parser, needs_length: bool = True, needs_field: bool = True) -> None:
    base = 'the order of the field, or a ring such as Z4 or "GR(4, 2)"'
    parser.add_argument("-p", "-q", type=_order_or_ring, required=needs_field, metavar="Q", help=base)
    parser.add_argument("-n", type=int, required=needs_length, help="the length")
    parser.add_argument("-s", help="the s of x*u = s*u*x, such as 2 or a^2 (default: -1)")
    parser.add_argument("--ring", metavar="RELATIONS", help='another ring than F_q + uF_q, such as "u^2, v^2 = v"')
    parser.add_argument("--theta", metavar="IMAGES", help='with --ring, the automorphism, such as "u -> v, v -> u"')
    parser.add_argument("--delta", metavar="IMAGES", help='with --ring, the derivation, such as "u -> 1"')
    parser.add_argument("--frobenius", type=int, default=1, metavar="F", help="x*c = c^(p^F)*x (default: 1)")
    parser.add_argument("--constant", default="1", metavar="C", help="work modulo x^n - C, such as 1+u (default: 1)")
    parser.add_argument("--modulus", metavar="POLY", help="the field's irreducible polynomial (default: Conway's)")
    parser.add_argument("--over-field", action="store_true", help="codes over F_q, not over F_q + uF_q")
    parser.add_argument("--json", action="store_true", help="print JSON")


def _code(parser: _Parser, needs_field: bool = True) -> None:
    _ring(parser, needs_length=False, needs_field=needs_field)
    parser.add_argument(
        "generators",
        nargs="*",
        metavar="GENERATOR",
        help="a polynomial; a is the primitive element",
    )
    parser.add_argument("--ell", "--gray-map", help=f"use the Gray image with {_GRAY_MAP}")
    parser.add_argument(
        "--catalogue", type=int, nargs=2, metavar=("N", "K"), help="take the catalogue's code with an [N, K] Gray image"
    )


def _matrix(parser: _Parser) -> None:
    files = parser.add_mutually_exclusive_group()
    files.add_argument("--matrix", metavar="FILE", help="take the code that the rows of this matrix span")
    files.add_argument("--checks", metavar="FILE", help="take the code that has this parity-check matrix")
    parser.add_argument(
        "--alist-values", choices=["integers", "exponents"], help="what the values in an alist file are"
    )


def _limits(parser: _Parser) -> None:
    parser.add_argument("--ml-bound", action="store_true", help="draw the lower bound on maximum likelihood")
    parser.add_argument("--normal-approximation", action="store_true", help="draw about the best for each size of code")
    parser.add_argument("--bounds", action="store_true", help="draw the random-coding and the converse bound")
    parser.add_argument("--exact", action="store_true", help="draw the exact rate of each hard decoder")
    parser.add_argument("--required", type=float, metavar="FER", help="print where each curve has this error rate")


def _experiment(parser: _Parser) -> None:
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="stop after this time")
    parser.add_argument("--seed", type=int, help="for the same result in every run")
    parser.add_argument("--workers", type=int, help="the number of threads (default: every core)")
    parser.add_argument("--checkpoint", metavar="FILE", help="keep the progress here, and go on from it")
    parser.add_argument("--csv", metavar="FILE", help="write the results")


def _info(parser: _Parser) -> None:
    _code(parser)
    _matrix(parser)
    parser.add_argument("--timeout", type=float, default=10, metavar="SECONDS", help="for each distance (default: 10)")
    parser.add_argument("--weights", action="store_true", help="add the weight distribution")
    parser.add_argument("--bounds", metavar="FILE", help="a CSV table of best known distances")
    parser.add_argument("--export", choices=["magma", "gap", "sage", "latex"], help="print only the generator matrix")


def _best(parser: _Parser) -> None:
    parser.add_argument("-q", "-p", type=int, required=True, help="the order of the field")
    parser.add_argument("-n", type=int, required=True, help="the length")
    parser.add_argument("-k", type=int, required=True, help="the dimension")
    parser.add_argument("--prove", action="store_true", help="compute anew each stored distance on which it rests")
    parser.add_argument(
        "--save", nargs="+", default=[], metavar="FILE", help="write the matrix, to .magma, .g (GAP), .sage or .tex"
    )
    parser.add_argument("--bounds", metavar="FILE", help="a CSV table of best known distances")
    parser.add_argument("--export", choices=["magma", "gap", "sage", "latex"], help="print only the generator matrix")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--workers", type=int, help="the number of threads (default: every core)")


def _verify(parser: _Parser) -> None:
    parser.add_argument("-q", "-p", type=int, nargs="+", help="only these fields")
    parser.add_argument("--workers", type=int, help="the number of threads (default: every core)")


def _table(parser: _Parser) -> None:
    parser.add_argument("bounds", help="a CSV table of best known distances, with the columns q, n, k, lower and upper")
    parser.add_argument("-q", "-p", type=int, nargs="+", help="only these fields (default: those of the table)")


def _hunt(parser: _Parser) -> None:
    _table(parser)
    parser.add_argument("folder", help="keep the progress here, and go on from it")
    parser.add_argument("--minutes", type=float, default=10, help="start no new trial after this time (default: 10)")
    parser.add_argument(
        "--sweep",
        choices=["field", "ring", "catalogue", "textbook"],
        help="go through the lengths in turn, for codes of this kind (default: draw at random)",
    )
    parser.add_argument(
        "--stages", nargs="+", metavar="NAME", help="the kinds of work, which the manual lists (default: all)"
    )
    parser.add_argument("--shortest", type=int, default=1, metavar="N", help="the least length of a code or an image")
    parser.add_argument("--longest", type=int, metavar="N", help="the largest such length")
    parser.add_argument("--scale", type=float, default=1, metavar="X", help="try this many times as many codes")
    parser.add_argument("--above", action="store_true", help="aim the quasi-twisted stages one above the table")
    parser.add_argument("--fresh", action="store_true", help="start from the paper's codes, not from all stored ones")
    parser.add_argument("--write", metavar="FOLDER", help="write the codes worth storing, in two files for each field")


def _leads(parser: _Parser) -> None:
    _table(parser)
    parser.add_argument("--published", metavar="FILE", help="codes of others, with the columns q, n, k, d and source")
    parser.add_argument(
        "--confirm", metavar="FILE", help="prove each with a second program, in C, and keep the progress here"
    )


def _search(parser: _Parser) -> None:
    _ring(parser)
    parser.add_argument(
        "--ell", "--gray-map", help=f"judge the Gray image with {_GRAY_MAP}; any tries the maps too (default: 2)"
    )
    parser.add_argument("--index", type=int, metavar="L", help="over the field, quasi-twisted codes with L blocks")
    parser.add_argument("--dimension", type=int, nargs="+", metavar="K", help="only these dimensions over F_q")
    parser.add_argument("--free", action=argparse.BooleanOptionalAction, help="only free codes, or only the others")
    for name in ("self-orthogonal", "dual-containing", "self-dual", "lcd"):
        parser.add_argument(
            f"--{name}", action=argparse.BooleanOptionalAction, help="only such codes, or only the others"
        )
    parser.add_argument(
        "--form", choices=["euclidean", "hermitian"], default="euclidean", help="the dual that those four filters mean"
    )
    parser.add_argument("--min-distance", type=int, default=1, metavar="D", help="look only for this distance or more")
    parser.add_argument("--samples", type=count, help="the most codes to try in each dimension")
    parser.add_argument("--max-words", type=float, metavar="WORDS", help="the most work for one distance")
    parser.add_argument("--bounds", metavar="FILE", help="a CSV table of best known distances")
    _experiment(parser)


def _simulate(parser: _Parser) -> None:
    _code(parser, needs_field=False)
    _matrix(parser)
    for option, code in [("--bch", "BCH code over GF(q)"), ("--rs", "Reed-Solomon code")]:
        parser.add_argument(
            option,
            type=int,
            nargs=2,
            action="append",
            default=[],
            metavar=("N", "K"),
            help=f"add this {code}, shortened if need be",
        )
    parser.add_argument("--rs-field", type=int, metavar="Q", help="for --rs (default: the code's alphabet, if N fits)")
    parser.add_argument("--osd", type=int, metavar="ORDER", help="decode every code by ordered statistics too")
    parser.add_argument(
        "--soft", type=float, nargs="?", const=1.0, metavar="EFFORT", help="decode near maximum likelihood too"
    )
    parser.add_argument(
        "--chase", type=int, nargs="?", const=True, metavar="POSITIONS", help="decode by Chase's method too"
    )
    parser.add_argument("--no-hard", action="store_true", help="leave out the hard decoders")
    parser.add_argument("--channel", type=channel, default="symmetric", help=f"{_CHANNELS} (default: symmetric)")
    parser.add_argument("--interleave", action="store_true", help="permute the digits of a word before modulation")
    parser.add_argument("--fading", nargs="?", const="rayleigh", choices=["rayleigh"], help="known to the receiver")
    parser.add_argument(
        "--at",
        type=float,
        nargs="+",
        metavar="X",
        help="the channel's probabilities, numbers of errors or Eb/N0 in dB",
    )
    parser.add_argument(
        "--error-probability",
        type=float,
        metavar="P",
        help="beside erasures (default: 0), or within a burst (default: 0.5)",
    )
    parser.add_argument("--burst-length", type=float, default=5, metavar="L", help="the mean (default: 5)")
    parser.add_argument("--max-frames", type=count, default=10**6, metavar="N", help="for each point (default: 1e6)")
    parser.add_argument(
        "--target-errors",
        type=count,
        default=100,
        metavar="N",
        help="end a point there; 0 runs every frame (default: 100)",
    )
    parser.add_argument("--min-fer", type=float, metavar="FER", help="stop a curve once it is below this error rate")
    parser.add_argument("--plot", metavar="FILE", help="save the curves as a picture")
    _limits(parser)
    _experiment(parser)


def _plot(parser: _Parser) -> None:
    parser.add_argument("files", nargs="+", metavar="CSV", help="results of simulate")
    parser.add_argument("-o", "--output", metavar="FILE", help="the picture (default: the first file with .png)")
    parser.add_argument(
        "--rate", choices=["fer", "ser", "ber"], default="fer", help="frames, symbols or bits (default: fer)"
    )
    parser.add_argument("--x", metavar="NAME", help="the setting on the x axis (default: the first that varies)")
    _limits(parser)


def build_parser() -> argparse.ArgumentParser:
    examples = "examples:\n" + "\n".join(f"  {example}" for example in _EXAMPLES.values())
    parser = _Parser(prog="skewcyclic", description="Skew cyclic codes over finite rings and fields.", epilog=examples)
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, add, summary in [
        ("info", _info, "Print the parameters of a code, from its generators or from a matrix file."),
        ("best", _best, "Build a good linear code of any length and dimension."),
        ("verify", _verify, "Prove every stored distance anew."),
        ("search", _search, "Find the best Gray image of each dimension."),
        ("simulate", _simulate, "Measure the error rates of skew, BCH and Reed-Solomon codes, or of a matrix."),
        ("plot", _plot, "Draw the results of simulate."),
        ("hunt", _hunt, "Look for codes that are better than the stored ones, or than a table."),
        ("leads", _leads, "List the stored codes that are above a table."),
    ]:
        add(commands.add_parser(name, help=summary, description=summary, epilog=f"example:\n  {_EXAMPLES[name]}"))
    return parser
