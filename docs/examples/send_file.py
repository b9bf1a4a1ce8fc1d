"""Send a file through a channel with errors and erasures, and get it back. By default it sends itself."""

import argparse
from pathlib import Path

import numpy as np

import skewcyclic as sc

# Frames that go through the channel together.
BATCH = 10_000

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("file", nargs="?", default=__file__)
parser.add_argument("--noise", type=float, default=0.01, help="the chance of an error, and that of an erasure")
parser.add_argument("--tries", type=int, default=5, help="how often a frame is sent at most")
arguments = parser.parse_args()

code = sc.design_code(sc.SkewPolyRing(3), 242, distance=25)
decoder, rng = sc.TwoStageDecoder(code), np.random.default_rng(1)
try:
    channel = sc.ErasureChannel(arguments.noise, error_probability=arguments.noise)
    data = Path(arguments.file).read_bytes()
except (OSError, ValueError) as error:
    parser.error(str(error))

sent = sc.bytes_to_messages(data, code)
received, pending = np.zeros_like(sent), np.arange(len(sent))
for attempt in range(1, arguments.tries + 1):
    failed = []
    for frames in np.array_split(pending, len(pending) // BATCH + 1):
        words, erased = channel(code.encode(sent[frames]), seed=rng)
        received[frames], errors = decoder.decode(words, erasures=erased, errors=True)
        failed += frames[errors < 0].tolist()
    # No code corrects everything. The decoder says which frames it gave up on, so those can be sent again.
    print(f"Try {attempt}: {len(failed):,} of {len(pending):,} frames failed.")
    if failed:
        print("  Their numbers:", *failed[:20], "..." if len(failed) > 20 else "")
    pending = np.array(failed, int)
    if not failed:
        break

if len(pending):
    raise SystemExit(f"{len(pending):,} of {len(sent):,} frames did not get through.")
if sc.messages_to_bytes(received, code, check=False) != data:
    raise SystemExit("A frame was decoded to a wrong message.")
print(f"All {len(data):,} bytes came back.")
