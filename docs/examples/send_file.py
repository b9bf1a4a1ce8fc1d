"""Send a file through a channel with errors and erasures, and get it back. By default it sends itself."""

import sys
from pathlib import Path

import skewcyclic as sc

data = Path(sys.argv[1] if len(sys.argv) > 1 else __file__).read_bytes()
code = sc.design_code(sc.SkewPolyRing(3), 242, distance=25)

words = code.encode(sc.bytes_to_messages(data, code))
received, erased = sc.ErasureChannel(0.01, error_probability=0.01)(words, seed=1)
messages, errors = code.decoder.decode(received, erasures=erased, errors=True)

if sc.messages_to_bytes(messages, code) == data:
    print(f"All {len(data):,} bytes came back, past {errors.sum():,} errors and {erased.sum():,} erasures.")
