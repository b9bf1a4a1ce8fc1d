"""Send a file through a channel with errors and erasures, piece by piece. By default it sends itself."""

import argparse
from pathlib import Path

import numpy as np

import skewcyclic as sc

# Frames that go through the channel together. No more of the file than that is in memory at once.
BATCH = 10_000
# How many numbers of failed frames are printed.
SHOWN = 20


class Tally:
    """Counts frames, and keeps the numbers of the first few."""

    def __init__(self) -> None:
        self.count = 0
        self.first: list[int] = []

    def add(self, numbers: np.ndarray) -> None:
        self.count += len(numbers)
        self.first += numbers[: SHOWN - len(self.first)].tolist()

    def __str__(self) -> str:
        return " ".join(map(str, self.first)) + (" ..." if self.count > SHOWN else "")


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("file", nargs="?", default=__file__)
parser.add_argument("--noise", type=float, default=0.01, help="the chance of an error, and that of an erasure")
parser.add_argument("--tries", type=int, default=5, help="how often a frame is sent at most")
arguments = parser.parse_args()
if arguments.tries < 1:
    parser.error("--tries must be at least 1.")

code = sc.design_code(sc.SkewPolyRing(3), 242, distance=25)
decoder, packer, rng = sc.TwoStageDecoder(code), sc.Packer(code), np.random.default_rng(1)
try:
    channel = sc.ErasureChannel(arguments.noise, error_probability=arguments.noise)
    file = Path(arguments.file).open("rb")  # noqa: SIM115
except (OSError, ValueError) as error:
    parser.error(str(error))

failed = [Tally() for _ in range(arguments.tries)]  # in each try
wrong = Tally()
frames = size = 0
with file:
    while piece := file.read(BATCH * packer.frame_bytes):
        sent = packer.pack(piece)
        received, pending = np.zeros_like(sent), np.arange(len(sent))
        for tally in failed:
            words, erased = channel(code.encode(sent[pending]), seed=rng)
            received[pending], errors = decoder.decode(words, erasures=erased, errors=True)
            # No code corrects everything. The decoder says which frames it gave up on, so those are sent again.
            pending = pending[errors < 0]
            tally.add(frames + pending)
            if len(pending) == 0:
                break
        # A frame holds its own bytes alone, so each wrong byte points to one frame.
        differs = np.frombuffer(packer.unpack(received), np.uint8, len(piece)) != np.frombuffer(piece, np.uint8)
        wrong.add(frames + np.setdiff1d(np.flatnonzero(differs) // packer.frame_bytes, pending))
        frames += len(sent)
        size += len(piece)

tried = frames
for number, tally in enumerate(failed, 1):
    print(f"Try {number}: {tally.count:,} of {tried:,} frames failed.")
    if tally.count == 0:
        break
    print(f"  Their numbers: {tally}")
    tried = tally.count

problems = []
if failed[-1].count:
    problems.append(f"{failed[-1].count:,} of {frames:,} frames did not get through: {failed[-1]}")
if wrong.count:
    problems.append(f"{wrong.count:,} frames were decoded to a wrong message: {wrong}")
if problems:
    raise SystemExit(
        "\n".join([*problems, f"Frame i holds the {packer.frame_bytes} bytes from i·{packer.frame_bytes} on."])
    )
print(f"All {size:,} bytes came back.")
