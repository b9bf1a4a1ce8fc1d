"""Results say which decoder ran, and whether it does the code justice."""

import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import pytest

import skewcyclic as sc

from ...decoders.test_choice import long_image
from ...helpers import S3, paper_code

CHANNELS = [sc.SymmetricChannel(0.03), sc.SymmetricChannel(0.06)]


def shown(results):
    legend = [text.get_text() for text in results.plot().get_legend().get_texts()]
    return str(results), results._repr_html_(), " ".join(legend)


def test_a_radius_that_may_be_below_t_is_in_the_warning_the_table_the_legend_and_the_files(tmp_path):
    with pytest.warns(UserWarning, match="radius 12, t may be up to") as caught:
        results = sc.simulate({"long": sc.design_code(S3, 242, 25)}, CHANNELS, max_frames=300, seed=1)
    assert len(caught) == 1 and caught[0].filename == __file__
    results.to_csv(tmp_path / "run.csv")
    for copy in (results, sc.Results.from_csv(tmp_path / "run.csv"), pickle.loads(pickle.dumps(results))):
        assert all("long (radius 12, t may be up to 1" in text for text in shown(copy))
        assert copy["long"][0].decoder == "TwoStageDecoder, designed distance 25"


def test_a_decoder_that_the_user_named_gets_the_note_and_no_warning():
    image = sc.best_code(3, 80, 40).image
    results = sc.simulate({"stages": sc.SyndromeDecoder(image, 2)}, CHANNELS, max_frames=100, seed=1)
    assert all("stages (radius 2, below t = 8)" in text for text in shown(results))


def test_a_decoder_that_reaches_t_gets_no_note():
    image = paper_code().gray_image(2)
    decoders = [
        image,
        sc.SyndromeDecoder(image),
        sc.InformationSetDecoder(image, 3),
        sc.OrderedStatisticsDecoder(image),
    ]
    soft = sc.PSKChannel(4, soft=True)
    assert [(point.decoder, point.decoder_note) for point in sc.simulate(decoders, soft, max_frames=10)] == [
        ("SyndromeDecoder, radius 2", ""),
        ("SyndromeDecoder, complete", ""),
        ("InformationSetDecoder, radius 3", ""),
        ("OrderedStatisticsDecoder, order 2", ""),
    ]


def test_threads_and_processes_decode_alike_whatever_was_computed_before():
    image = long_image()
    assert image._origin.arguments[0].d == 6
    options = {"channels": [sc.FixedErrorChannel(5), sc.FixedErrorChannel(6)], "max_frames": 200, "seed": 1}
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        results = sc.simulate(image, **options, executor=pool)
    assert results == sc.simulate(image, **options) and [point.fer for point in results] == [0, 1]


def test_different_alphabets_on_an_axis_of_symbol_errors_get_a_warning():
    ring, image = paper_code(), paper_code().gray_image(2)
    for channel in (sc.SymmetricChannel(0.1), sc.GilbertElliottChannel(0.1, 0.5), sc.FixedErrorChannel(1)):
        with pytest.warns(UserWarning, match="9 for 'ring', 3 for 'image'.*Eb/N0"):
            sc.simulate({"ring": ring, "image": image}, channel, max_frames=1)
    assert len(sc.simulate([ring, image], sc.GaussianChannel(3), max_frames=1)) == 2
    assert len(sc.simulate([ring, sc.design_code(sc.OrePolyRing(9, 0), 8, 3)], channel, max_frames=1)) == 2


def users_hard_channel(words, seed):
    return sc.SymmetricChannel(0.05)(words, seed)


@pytest.mark.parametrize(
    "channel",
    [sc.GaussianChannel(4), sc.PSKChannel(4), sc.ErasureChannel(0.1), sc.SymmetricChannel(0.1), users_hard_channel],
)
def test_a_soft_decoder_says_that_it_got_no_soft_values(channel, tmp_path):
    code = sc.design_code(sc.SkewPolyRing(3), 8, 4)
    decoders = {"soft": sc.OrderedStatisticsDecoder(code, 1), "hard": code}
    channels = [channel, sc.PSKChannel(4, soft=True), channel]
    for _ in ("a first run", "one that has nothing left to do"):
        with pytest.warns(UserWarning, match="'soft' gets no soft values.*soft=True") as caught:
            results = sc.simulate(decoders, channels, max_frames=500, seed=1, checkpoint=tmp_path / "run.json")
        assert len(caught) == 1 and caught[0].filename == __file__
    results.to_csv(tmp_path / "run.csv")
    notes = [point.decoder_note for point in sc.Results.from_csv(tmp_path / "run.csv")]
    assert notes == ["no soft values", "", "no soft values", "", "", ""] and "soft (no soft values)" in repr(results)


@pytest.mark.parametrize("modulation", ["psk", "qam", sc.Constellation.psk(4)])
def test_gray_labels_that_do_not_match_the_gray_map_get_a_warning(modulation):
    code = sc.search(sc.SkewPolyRing(2), 12)[12].code
    decoder, options = sc.OrderedStatisticsDecoder(code), {"max_frames": 20_000, "target_errors": None, "seed": 1}
    with pytest.warns(UserWarning, match=r"do not match the Gray map.*PSKChannel\(5, soft=True\)"):
        (mismatched,) = sc.simulate(decoder, sc.GaussianChannel(5, modulation, soft=True), **options)
    with pytest.warns(UserWarning, match=r"Constellation\(\[1, 1j, -1, -1j\]\), True, 'rayleigh'"):
        sc.simulate(decoder, sc.GaussianChannel(5, modulation, True, "rayleigh"), max_frames=10)
    fitting = [sc.PSKChannel(5, soft=True), sc.GaussianChannel(5, sc.Constellation([1, 1j, -1, -1j]), soft=True)]
    assert all(5 * point.fer < mismatched.fer for point in sc.simulate(decoder, fitting, **options))
    assert sc.simulate(code, sc.GaussianChannel(5, modulation), max_frames=10)[0].frames == 10
