"""What users stored with a release opens in this one. The files in stored/ are never written again."""

import json
import pickle
import shutil

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._catalogue.building import Builder
from skewcyclic._catalogue.recipes import read_recipes
from skewcyclic._simulation.cases import Case
from skewcyclic._simulation.codec import Codec
from skewcyclic._support import pickling

from .helpers import BICYCLES, ROOT, S3, bicycle_checks, finite_skew_ring, paper_code, python, worked_example

STORED = ROOT / "tests" / "stored"
CHANNELS = [
    sc.SymmetricChannel(0.1),
    sc.FixedErrorChannel(2),
    sc.ErasureChannel(0.1, 0.2),
    sc.GilbertElliottChannel(0.1, 0.5),
    sc.PSKChannel(3, True),
]
RESULTS = sc.Results(sc.Point("=a", c, c.parameter, 3, 10, 1000, 20, i, 50) for i, c in enumerate(CHANNELS))


def findings():
    return sc.SearchResults([sc.Finding(paper_code(8), 2, 4, True)])


def simulation(**options):
    code = paper_code(8).gray_image(2)
    return sc.simulate(
        {"table": code, "soft": sc.OrderedStatisticsDecoder(code)},
        CHANNELS[1],
        target_errors=None,
        **options,
    )


def objects():
    code, image = worked_example(systematic=False), paper_code(8).gray_image(2)
    return [
        *(sc.Ring(257), sc.Ring(257)([[1, 256]], [[0, 3]]), S3, S3("ux^2 + 1"), code, image, code.torsion_code()),
        *(sc.LinearCode([[2, 1, 1], [1, 1, 0]], 3), sc.SyndromeDecoder(image, 1), sc.TwoStageDecoder(code)),
        *(sc.BerlekampMasseyDecoder(code.residue_code()), sc.OrderedStatisticsDecoder(image, 1)),
        *(sc.DistanceBounds(1, 2, code.G[0]), findings(), sc.BestKnown({(3, 4, 2): (3, 3)})),
        *(RESULTS, sc.WeightProfile(5, 0, RESULTS)),
    ]


def facts(items):
    return "\n".join(ascii([item, getattr(item, "G", None), getattr(item, "radius", None)]) for item in items)


def test_pickles_of_format_1():
    assert facts(pickle.loads((STORED / "objects-1.pickle").read_bytes())) == facts(objects())


def test_pickles_open_in_a_new_interpreter(tmp_path):
    (tmp_path / "new.pickle").write_bytes(pickle.dumps(objects()))
    script = "import pickle, sys; items = pickle.load(open(sys.argv[1], 'rb'))\n"
    script += "from tests.test_stored import facts; print(facts(items))"
    assert python(script, tmp_path / "new.pickle", cwd=ROOT) == facts(objects()) + "\n"


def test_a_pickle_holds_no_cache():
    code = paper_code()
    before = pickle.dumps(code)
    assert code.decoder.radius == code.t and code.H.size
    assert pickle.dumps(code) == before and len(pickle.dumps(code.decoder)) < 1000


def test_a_later_format_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(pickling, "FORMAT", 99)
        content = pickle.dumps(S3)
    with pytest.raises(ValueError, match="format 99"):
        pickle.loads(content)


def test_results_of_format_1():
    assert sc.Results.from_csv(STORED / "simulation-1.csv") == RESULTS
    assert sc.SearchResults.from_csv(STORED / "search-1.csv") == findings()
    assert sc.SearchResults.from_json(STORED / "search-1.json") == findings()


def test_a_column_that_the_user_added_to_format_1_stays_theirs(tmp_path):
    def with_column(name, column):
        header, *rows = (STORED / name).read_text().splitlines()
        (tmp_path / name).write_text("\n".join([f"{header},{column}", *(f"{row},mine" for row in rows)]))
        return tmp_path / name

    assert sc.Results.from_csv(with_column("simulation-1.csv", "decoder"))[0].decoder == ""
    assert sc.SearchResults.from_csv(with_column("search-1.csv", "among"))[10].among is None


def test_a_finding_of_format_1_does_not_claim_to_be_the_best_of_all_codes():
    for best in (
        sc.SearchResults.from_csv(STORED / "search-1.csv"),
        sc.SearchResults.from_json(STORED / "search-1.json"),
    ):
        assert best[10].among is None and "exhaustive, filter not recorded" in str(best)


def test_pickles_and_simulation_results_of_format_2():
    results, best, decoder = pickle.loads((STORED / "objects-2.pickle").read_bytes())
    assert best[12].among == "free" and (type(decoder), decoder.radius) == (sc.InformationSetDecoder, 3)
    for (point,) in (results, sc.Results.from_csv(STORED / "simulation-2.csv")):
        assert (point.label, point.frames, point.failures) == ("weak", 100, 100)
        assert (point.decoder, point.decoder_note) == ("SyndromeDecoder, radius 1", "radius 1, below t = 2")


def test_search_results_of_format_2():
    for best in (
        sc.SearchResults.from_csv(STORED / "search-2.csv"),
        sc.SearchResults.from_json(STORED / "search-2.json"),
    ):
        assert (best[12].parameters, best[12].exhaustive, best[12].among) == ((24, 12, 6), True, "free")


@pytest.mark.filterwarnings("ignore:The soft decoder")
def test_checkpoints_of_format_1(tmp_path):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    path = tmp_path / "simulation-checkpoint-1.json"
    assert [point.frames for point in simulation(max_frames=900, timeout=0, checkpoint=path)] == [500, 500]
    assert [point.frames for point in simulation(max_frames=900, checkpoint=path)] == [900, 900]
    path = tmp_path / "search-checkpoint-1.json"
    assert not sc.search(S3, 20, dimension=20, timeout=0, checkpoint=path)[20].exhaustive
    finding = sc.search(S3, 20, dimension=20, checkpoint=path)[20]
    assert (finding.d, finding.exhaustive) == (10, True)


def test_search_checkpoints_that_passed_codes_over(tmp_path):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    old, new = tmp_path / "search-checkpoint-1-passed-over.json", tmp_path / "search-checkpoint-2.json"
    with pytest.warns(UserWarning, match=r"dimensions \[10\].*findings are kept"):
        assert sc.search(S3, 16, dimension=10, timeout=0, checkpoint=old)[10].d == 6
    assert sc.search(S3, 16, dimension=10, timeout=0, checkpoint=new)[10].d == 6
    for path in (old, new):
        assert sc.search(S3, 16, dimension=10, checkpoint=path) == sc.search(S3, 16, dimension=10)


def test_packed_bytes_of_format_1():
    code, messages = paper_code(8).gray_image(2), np.loadtxt(STORED / "bytes-1.txt", int)
    assert sc.messages_to_bytes(messages, code) == b"skew\x00"


def objects_over_other_fields():
    F, S = sc.OrePolyRing(8, 2), sc.SkewPolyRing(9, "α")
    code = sc.SkewCyclicCode(2, S("u"), constant="α+u")
    cyclic = sc.CyclicCode(4, sc.OrePolyRing(3)("x^2 + x + 2"), -1)
    return [
        *(F, F("x + α"), S, S("αux + 1"), S.ring(["α+u"]), code, code.gray_image([[1, 3], [2, 1]])),
        *(cyclic, cyclic.dual(), sc.CyclicCode(3, F("x + α")), sc.LinearCode([[1, 2, 3]], 4)),
    ]


def search_over_gf4(**options):
    return sc.search(sc.SkewPolyRing(4, "α"), 4, [[1, 2], [3, 2]], constant="1+u", lcd=False, **options)


def test_other_fields_in_format_2(tmp_path):
    assert facts(pickle.loads((STORED / "objects-2-fields.pickle").read_bytes())) == facts(objects_over_other_fields())
    expected = search_over_gf4()
    assert sc.SearchResults.from_csv(STORED / "search-2-fields.csv") == expected
    assert sc.SearchResults.from_json(STORED / "search-2-fields.json") == expected
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    assert search_over_gf4(checkpoint=tmp_path / "search-checkpoint-2-fields.json", timeout=0) == expected


def test_a_checkpoint_of_format_1_knows_a_cyclic_code(tmp_path):
    path = shutil.copy(STORED / "simulation-checkpoint-1-cyclic.json", tmp_path)
    code = paper_code().torsion_code()
    codes = {"torsion": code, "dual": code.dual(), "decoder": sc.BerlekampMasseyDecoder(code)}
    results = sc.simulate(codes, CHANNELS[0], max_frames=300, target_errors=None, timeout=0, checkpoint=path)
    assert [point.frames for point in results] == [300] * 3
    assert sc.simulate(code, CHANNELS[0], max_frames=1)[0].label == "LinearCode [12, 7]"


def objects_of_links():
    code = paper_code()
    derived = code.shorten([1]).extend().puncture(2).interleave(2)
    return [
        *(sc.RingCode(S3.ring([["1", "2+u"], ["0", "u"]])), derived, code.gray_image(2).shorten(3), sc.Packer(derived)),
        *(sc.Constellation([1, 2j, -1]), sc.GaussianChannel(3, sc.Constellation.qam(9), True, "rayleigh")),
        sc.OrderedStatisticsDecoder(code, 1),
    ]


def run_of_a_link(seed):
    code = sc.design_code(sc.OrePolyRing(16, 0), 15, 5).shorten(2)
    return sc.simulate({"RS": code}, sc.GaussianChannel(9, "qam", fading="rayleigh"), max_frames=100, seed=seed)


def test_links_in_format_2():
    *items, pickled = pickle.loads((STORED / "objects-2-links.pickle").read_bytes())
    assert facts(items) == facts(objects_of_links())
    for results in (pickled, sc.Results.from_csv(STORED / "simulation-2-links.csv")):
        assert results[0].ber > 0 and (results + run_of_a_link(2))[0].frames == 200
        with pytest.raises(ValueError, match="same seed"):
            results + run_of_a_link(1)


def test_a_distance_checkpoint_goes_on_in_the_middle_of_a_collision_search(tmp_path):
    path = shutil.copy(STORED / "distance-checkpoint-2.json", tmp_path)
    code = sc.SkewCyclicCode(73, next(sc.right_divisors(S3, 73, 36))).torsion_code()
    assert code.distance_bounds(0, checkpoint=path).lower == 12
    old, new = (
        json.loads((folder / "distance-checkpoint-2.json").read_text())["state"] for folder in (STORED, tmp_path)
    )
    assert new == old | {"clusters": None}
    assert code.minimum_distance(checkpoint=path) == 17


def test_a_distance_checkpoint_with_a_stored_bound(tmp_path):
    path = shutil.copy(STORED / "distance-checkpoint-2-stored.json", tmp_path)
    code = sc.best_linear_code(3, 24, 12)
    of_matrix, of_code = (each.distance_bounds(0, checkpoint=path) for each in (sc.LinearCode(code.G), code))
    assert of_matrix.lower < of_matrix.upper == of_code.lower == of_code.upper == 9


def test_codes_of_every_origin_keep_their_construction_and_their_bound():
    stored = pickle.loads((STORED / "origins-2.pickle").read_bytes())
    assert len(stored) == 5
    for code, construction, designed_distance in stored:
        for same in (code, pickle.loads(pickle.dumps(code))):
            assert (same.construction, same.designed_distance) == (construction, designed_distance)
    assert stored[1][0].distance_bounds(0).lower == 17


def soft_run(decoder=sc.OrderedStatisticsDecoder, channel=None, **options):
    code = paper_code(8)
    channel = channel or sc.GaussianChannel(3, "qam", soft=True)
    return sc.simulate({"soft": decoder(code), "hard": code}, channel, target_errors=None, seed=1, **options)


def test_a_soft_simulation_of_format_2_goes_on_with_no_count_of_ml_errors(tmp_path):
    path = shutil.copy(STORED / "simulation-checkpoint-2-soft.json", tmp_path)
    stored = sc.Results.from_csv(STORED / "simulation-2-soft.csv")
    assert soft_run(max_frames=288, checkpoint=path) == stored and stored[0].miscorrections
    longer, fresh = soft_run(max_frames=600, checkpoint=path), soft_run(max_frames=600)
    assert [point.frames for point in longer] == [600, 600] and longer[0].setup == stored[0].setup
    assert (stored[0].ml_errors, longer[0].ml_errors) == (None, None) and fresh[0].ml_errors > 0


def test_a_simulation_on_bpsk_of_format_2_keeps_every_frame_and_uses_no_stream_again(tmp_path, monkeypatch):
    path = shutil.copy(STORED / "simulation-checkpoint-2-bpsk.json", tmp_path)
    code, batches, stream = sc.design_code(sc.OrePolyRing(2), 15, 5), [], Case.stream
    monkeypatch.setattr(Case, "stream", lambda case, batch: batches.append(batch) or stream(case, batch))
    points = [
        sc.simulate(code, sc.GaussianChannel(1), max_frames=frames, target_errors=None, seed=1, checkpoint=path)[0]
        for frames in (1000, 1001, 2000)
    ]
    assert (points[0].failures, points[0].miscorrections, points[0].bit_errors) == (200, 133, 615)
    assert points[1].frame_errors in (333, 334) and points[2].frames == 2000 and 600 < points[2].frame_errors < 730
    assert min(batches) == 5  # the file holds the batches from 0 to 4


def test_a_column_that_the_user_added_to_format_2_stays_theirs(tmp_path):
    header, *rows = (STORED / "simulation-2-soft.csv").read_text().splitlines()
    (tmp_path / "run.csv").write_text("\n".join([f"{header},length", *(f"{row},short" for row in rows)]))
    assert sc.Results.from_csv(tmp_path / "run.csv")[0].length is None


INTERLEAVED = sc.GaussianChannel(3, "3psk", soft=True, fading="rayleigh", interleave=True)


def objects_of_format_3():
    code = paper_code(8)
    return [
        *(sc.SoftDecoder(code, 2), sc.ChaseDecoder(code, 3), code.subfield_image()),
        sc.polynomial_code(sc.OrePolyRing(3)("x^3 + 2x + 1"), 5),
        *(INTERLEAVED, sc.Requirement(2, 1, 3)),
    ]


def test_format_3(tmp_path):
    *items, pickled = pickle.loads((STORED / "objects-3.pickle").read_bytes())
    assert facts(items) == facts(objects_of_format_3())
    path = shutil.copy(STORED / "simulation-checkpoint-3.json", tmp_path)
    resumed = soft_run(sc.SoftDecoder, INTERLEAVED, max_frames=288, checkpoint=path)
    for soft, hard in (pickled, resumed, sc.Results.from_csv(STORED / "simulation-3.csv")):
        assert (soft.channel, soft.length, soft.message_digits, hard.ml_errors) == (INTERLEAVED, 8, 10, None)
        assert soft.ml_errors == soft.frame_errors == pickled[0].frame_errors > 0


def psk_run(path, max_frames):
    code, channels = sc.design_code(sc.SkewPolyRing(2), 15, 5), [sc.PSKChannel(4), sc.GaussianChannel(3, "bpsk")]
    return sc.simulate(code, channels, max_frames=max_frames, target_errors=None, seed=1, checkpoint=path)


def test_a_simulation_on_psk_of_format_3_keeps_every_frame(tmp_path):
    path = shutil.copy(STORED / "simulation-checkpoint-3-psk.json", tmp_path)
    on_psk, _ = psk_run(path, 1000)
    assert (on_psk.failures, on_psk.miscorrections, on_psk.bit_errors) == (248, 24, 739)
    on_psk, on_bpsk = psk_run(path, 1001)
    assert on_psk.frames == 1001 and on_psk.bit_errors >= 739 and on_psk.frame_errors in (272, 273)
    assert on_bpsk == psk_run(None, 1001)[1]  # its noise is drawn as it was


def test_a_cut_batch_that_is_larger_than_any_of_today_is_kept(tmp_path, monkeypatch):
    path = shutil.copy(STORED / "simulation-checkpoint-3-psk.json", tmp_path)
    monkeypatch.setattr(Codec, "largest_batch", lambda codec, channel: 200)
    on_bpsk = psk_run(path, 1001)[1]
    assert on_bpsk.frames == 1001 and on_bpsk.failures in (441, 442) and on_bpsk.miscorrections in (29, 30)


def test_a_simulation_of_format_4(tmp_path):
    path = shutil.copy(STORED / "simulation-checkpoint-4.json", tmp_path)
    assert psk_run(path, 1000) == psk_run(None, 1000) and psk_run(path, 1500) == psk_run(None, 1500)


def composite_codes():
    F, even = sc.OrePolyRing(4), sc.LinearCode([[1, 0, 1], [0, 1, 1]], 2)
    code, one = sc.QuasiTwistedCode(2, [[F("x + α"), 1, 0], [0, 1, "αx"]]), sc.LinearCode([[1]], 2)
    return [
        *(code, sc.concatenate(code, even), sc.matrix_product([paper_code(8)] * 2, [[1, 1], [0, 1]])),
        sc.construction_xx(even, sc.LinearCode([[1, 0, 1]], 2), sc.LinearCode([[0, 1, 1]], 2), one, one),
    ]


def search_with_an_index(**options):
    return sc.search(sc.OrePolyRing(4), 12, index=3, dimension=[5, 6], samples=1000, seed=1, **options)


def test_composite_codes_and_a_search_with_an_index(tmp_path):
    *codes, pickled = pickle.loads((STORED / "objects-3-composite.pickle").read_bytes())
    assert [(code, code.construction) for code in codes] == [(code, code.construction) for code in composite_codes()]
    resumed = search_with_an_index(checkpoint=shutil.copy(STORED / "search-checkpoint-2-index.json", tmp_path))
    from_files = (
        sc.SearchResults.from_csv(STORED / "search-3.csv"),
        sc.SearchResults.from_json(STORED / "search-3.json"),
    )
    for results in (resumed, *from_files):
        assert results == pickled and results[6].image.d == results[6].d == 6


@pytest.mark.parametrize(("q", "kinds"), [(2, 5), (7, 6)])
def test_recipes_of_format_1(q, kinds):
    builder, recipes = Builder(q), read_recipes(STORED / f"recipes-1-gf{q}.jsonl")
    assert len({recipe.kind for recipe in recipes}) == kinds
    for recipe in recipes:
        code = builder.code_of(recipe)
        assert (code.n, code.k) == recipe.parameters[:2] and code.designed_distance >= recipe.start.d


def test_quantum_codes_maps_and_groups_of_format_3():
    *codes, single_map, group = pickle.loads((STORED / "objects-3-quantum.pickle").read_bytes())
    assert [(code.n, code.k, code.d) for code in codes] == [(5, 1, 3), (9, 1, 3), (6, 2, 2)]
    assert single_map([1, 2, 0]).tolist() == [3, 0, 3]
    assert (group.kind, group.order, group.generators[-1].frobenius) == ("semilinear", 2160, 1)


def objects_over_finite_rings():
    S = finite_skew_ring(4, "a^2, v^2 = v", theta={"a": "αa", "v": "1 + v"}, delta={"v": "a", "α": "a"})
    code = sc.SkewCyclicCode(5, S("(x + v)(x + 1)a"), S("ax^2 + av"), constant="α + a")
    matrix_code = sc.RingCode(S.ring([["a", "v", 1], [0, "a", "av"]]))
    image = code.gray_image(np.eye(4, dtype=int))
    return [S.ring, S.ring.basis, S, S("xv"), code, code.extend(), matrix_code, image, sc.SyndromeDecoder(code, 0)]


def search_over_a_finite_ring(**options):
    S = finite_skew_ring(9, "v^2 = 1", theta={"v": "-v"})
    return sc.search(S, 8, "any", constant="-1", dimension=[6, 8], samples=600, seed=1, workers=1, **options)


def test_pickles_results_and_a_checkpoint_over_finite_rings(tmp_path):
    *items, pickled = pickle.loads((STORED / "objects-5-finite-rings.pickle").read_bytes())
    assert facts(items) == facts(objects_over_finite_rings())
    resumed = search_over_a_finite_ring(
        checkpoint=shutil.copy(STORED / "search-checkpoint-2-finite-ring.json", tmp_path)
    )
    from_files = (
        sc.SearchResults.from_csv(STORED / "search-4.csv"),
        sc.SearchResults.from_json(STORED / "search-4.json"),
    )
    for results in (resumed, *from_files):
        assert results == pickled and [finding.image.d - finding.d for finding in results.values()] == [0, 0]


def objects_modulo_prime_powers():
    S = finite_skew_ring("GR(4, 2)", "u^2 = 2, 2u", delta={"α": "2"})
    code = sc.SkewCyclicCode(3, S("2x + u"), S("u(x + α)"), constant=-1)
    Z4, F = finite_skew_ring("Z4", ""), sc.OrePolyRing(4)
    mixed = sc.multi_twisted_code([3, 4], [Z4("x + 1"), "x^2 + 3"], [1, -1], [2, None])
    over_r = sc.multi_twisted_code([2, 2], [sc.SkewPolyRing(3)("x + 1"), "x + 1"], modulo=["u", None])
    lee = mixed.extend().with_metric("lee")
    items = [S.ring.basis, S, code, mixed, mixed.dual(), mixed.G[0], lee, lee.decoder, over_r.gray_image(3)]
    return [*items, sc.multi_twisted_code([2, 3], [F("x + α"), "x + 1"], [1, "α"])]


def test_pickles_and_results_modulo_prime_powers():
    *items, pickled = pickle.loads((STORED / "objects-5-prime-powers.pickle").read_bytes())
    assert facts(items) == facts(objects_modulo_prime_powers()) and not (2 * items[5])[:3].any()
    for results in (
        sc.SearchResults.from_csv(STORED / "search-5.csv"),
        sc.SearchResults.from_json(STORED / "search-5.json"),
    ):
        assert results == pickled and [finding.image.d - finding.d for finding in results.values()] == [0, 0]


def objects_by_evaluation():
    F, large = sc.OrePolyRing(16, frobenius=2), sc.OrePolyRing(2**43)
    blocks, over_r = (
        sc.LinearizedRSCode(F, [2, 2, 1], 2),
        sc.skew_bch_code(sc.SkewPolyRing(27), 6, 5, torsion_distance=3),
    )
    codes = [sc.GabidulinCode(large, 5, 2).dual(), blocks, blocks.with_metric("hamming"), over_r, over_r.torsion_code()]
    codes += [sc.skew_bch_code(sc.OrePolyRing(4), 14, 5, 1), sc.LocallyRepairableCode(5, 2, 3, protect_global=True)]
    in_rank = sc.LinearCode([[1, 2, 4]], 8).with_metric("sum-rank", blocks=[2, 1])
    decoders = [blocks.decoder, sc.WelchBerlekampDecoder(codes[5]), in_rank.decoder]
    return [*codes, *decoders, large.Random(2, seed=1), sc.RankErrorChannel(2), sc.CrisscrossChannel(1, 4, [2, 2, 1])]


def test_pickles_and_results_of_codes_by_evaluation():
    items = pickle.loads((STORED / "objects-5-evaluations.pickle").read_bytes())
    assert facts(items[:-3]) == facts(objects_by_evaluation()[:-3]) and items[-3].degree == 2
    assert [code.designed_distance for code in items[2:7]] == [4, 3, 3, 5, 5]
    points = sc.Results.from_csv(STORED / "simulation-3-rank.csv")
    assert [point.channel for point in points] == items[-2:] == objects_by_evaluation()[-2:]


def test_recipes_of_format_2():
    (recipe,) = read_recipes(STORED / "recipes-2-gf9.jsonl")
    code = Builder(9).code_of(recipe)
    assert code == search_over_a_finite_ring()[8].image and "FiniteRing(9, 'v^2 = 1')" in code.construction[0]
    assert (code.n, code.k, code.d) == recipe.parameters and "really skew" in code.construction[1]


def test_search_results_with_a_hermitian_filter():
    (finding,) = sc.SearchResults.from_csv(STORED / "search-3-hermitian.csv").values()
    assert (finding.parameters, finding.among) == ((12, 8, 4), "Hermitian dual-containing")


def test_a_quantum_checkpoint_goes_on_in_the_middle_of_a_weight(tmp_path):
    path = shutil.copy(STORED / "distance-checkpoint-3.json", tmp_path)
    code = sc.QuantumCode.css(*(sc.LinearCode.from_checks(checks, 2) for checks in bicycle_checks(*BICYCLES[144])))
    assert code.distance_bounds(0, checkpoint=path).lower == 10
    clusters = code._distance.parts[1].clusters
    assert (clusters.next_weight, clusters.begun.done) == (10, 2)
    assert code.minimum_distance(checkpoint=path) == 12


def test_a_constellation_of_format_4_keeps_its_scale():
    pam = pickle.loads((STORED / "objects-4-constellation.pickle").read_bytes())
    assert pam == sc.Constellation([-3, -1, 1, 3]) and pam.scale == pytest.approx(5**-0.5)


def test_pickles_of_format_5():
    *items, method = pickle.loads((STORED / "objects-5.pickle").read_bytes())
    assert facts(items) == facts(objects_of_format_3()) and method is sc.SyndromeDecoder.decode


def objects_of_receivers():
    bch, crc = sc.BCH(63, 36, systematic=False), sc.CRC(0x80F, 12, init=5, reflect_out=True)
    strict = sc.SoftDecoder(bch, min_confidence=0.9, false_alarm=0.01)
    link = sc.Link(sc.design_code(sc.Ring(4), 15, 5), "8psk", crc, interleave=True, min_confidence=0.999)
    return [
        bch,
        sc.ReedSolomon(15, 9, alpha=4, c=0),
        crc,
        strict,
        sc.ChaseDecoder(bch, fallback=strict),
        link,
        link.decoder,
    ]


def test_pickles_of_links_and_the_frame_on_the_air():
    *items, samples = pickle.loads((STORED / "objects-5-links.pickle").read_bytes())
    assert list(map(repr, items)) == list(map(repr, objects_of_receivers()))
    assert all(np.array_equal(old.G, new.G) for old, new in zip(items[:2], objects_of_receivers()[:2], strict=True))
    assert items[5].transmit(b"abc") == pytest.approx(samples) and items[5].receive(samples, 0.05) == (b"abc", True)


def product_codes():
    binary, over_r = sc.product_code(sc.BCH(15, 11), sc.BCH(7, 4)), sc.product_code(worked_example(), worked_example())
    return [binary, over_r, sc.TurboDecoder(binary.shorten(4), 5)]


def run_with_exact_rates(seed):
    return sc.simulate(sc.BCH(15, 7), [CHANNELS[0], CHANNELS[1]], max_frames=200, seed=seed)


def test_product_codes_and_results_of_format_4():
    *items, pickled = pickle.loads((STORED / "objects-5-products.pickle").read_bytes())
    assert facts(items) == facts(product_codes())
    assert np.array_equal(items[1].G, product_codes()[1].G)
    for results in pickled, sc.Results.from_csv(STORED / "simulation-4.csv"):
        assert [point.exact_fer for point in results] == [pytest.approx(0.184061069), None]


def test_results_of_format_3_gain_their_exact_rate_from_a_new_run(tmp_path):
    header, *rows = (STORED / "simulation-4.csv").read_text().splitlines()
    lines = [header, *(row.removesuffix(",4") + ",3" for row in rows)]  # there, such a column is the user's own
    (tmp_path / "old.csv").write_text("\n".join(lines))
    old = sc.Results.from_csv(tmp_path / "old.csv")
    assert old[0].exact_fer is None and (old + run_with_exact_rates(2))[0].exact_fer == pytest.approx(0.184061069)
