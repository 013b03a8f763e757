"""The package and the program say the same, each in its own spelling."""

import json

import pytest


def test_a_report_is_what_the_command_prints(lp, lightplan, design, tmp_path):
    design.save(tmp_path / "one")
    design.save(tmp_path / "two")
    reports = {
        "compare one two": lp.compare({"one": design, "two": design}),
        "fail one --link LIS-FAR --node Bilbao": lp.fail(design, links=["LIS-FAR"], nodes={"Bilbao"}),
        "fail one --all --top 2": lp.rank_failures(design, top=2),
        "availability one --demand D6 --additive": lp.availability(design, demands=["D6"], additive=True),
        "availability --path km=10 --path km=20": lp.path_availability(["km=10", "km=20"]),
        "simulate one --years 40": lp.simulate(design, years=40).report,
    }
    for command, report in reports.items():
        assert lightplan(*command.split(), cwd=tmp_path).stdout == str(report)
        assert json.loads(lightplan(*command.split(), "--json", cwd=tmp_path).stdout) == report.data


def test_it_generates_what_the_program_does(lp, lightplan, tmp_path):
    flags = "--nodes 6 --links 8 --mean-km 300 --max-hut-km 70 --max-pmd 0.4 --count 4 --max-wavelengths 5"
    lightplan("generate", *flags.split(), "--seed", 3, "--out", tmp_path / "program")
    network = lp.generate_network(nodes=6, links=8, mean_km=300, max_hut_km=70, max_pmd=0.4, seed=3)
    files = lp.generate_demands(network, count=4, max_wavelengths=5, seed=3).save(tmp_path / "python")
    assert len(files) == 5
    for file in files:
        assert file.read_bytes() == (tmp_path / "program" / file.name).read_bytes()


@pytest.mark.parametrize(
    ("flags", "options", "words", "flag", "argument"),
    [
        ("--time-limit -1", {"time_limit_seconds": -1}, "{} must be", "--time-limit", "time_limit_seconds"),
        ("--target 0", {"target_minutes": 0}, "{} must be", "--target", "target_minutes"),
        ("--lease-all-pairs", {"lease_all_pairs": True}, "{} needs", "--lease-all-pairs", "lease_all_pairs"),
    ],
)
def test_an_option_of_design_is_named_as_it_was_given(
    lp, lightplan, tmp_path, flags, options, words, flag, argument
):
    (tmp_path / "links.csv").write_text("from,to,km\nA,B,10\n")
    (tmp_path / "demands.csv").write_text("from,to,wavelengths\nA,B,1\n")
    assert lightplan("design", ".", *flags.split(), status=2, cwd=tmp_path).stderr.startswith(
        words.format(flag)
    )
    with pytest.raises(lp.InputError, match="^" + words.format(argument)):
        lp.design(lp.load(tmp_path), **options)


def test_a_reader_names_options_as_its_caller_does_and_leaves_the_users_text(lp, lightplan, tmp_path):
    (tmp_path / "links.csv").write_text("from,to,km\nA,B,10\n")
    (tmp_path / "demands.csv").write_text("from,to,size\nA,B,1.5\nA,--demand-unit,1\n")
    printed = [fault["message"] for fault in lightplan.json("inspect", tmp_path, status=2)["errors"]]
    with pytest.raises(lp.InputError) as raised:
        lp.load(tmp_path)
    messages = [fault.message for fault in raised.value.diagnostics]
    assert printed[0].endswith("give --demand-unit gbps")
    assert messages[0].endswith("give demand_unit gbps")
    assert messages[0] in str(raised.value)
    assert '"--demand-unit"' in messages[1]
    assert messages[1] == printed[1]


def test_other_errors_name_arguments(lp, iberia, design, tmp_path):
    calls = {
        "With 5 nodes, links must be": lambda: lp.generate_network(nodes=5, links=11),
        "with demands, a table": lambda: lp.design(lp.generate_network(nodes=4)),
        "so path must be a folder": lambda: iberia.save(tmp_path / "network.csv"),
        "with links, nodes or risks": lambda: lp.fail(design),
        "links cannot be 'LIS-FAR'": lambda: lp.fail(design, links="LIS-FAR"),
        "years must be from 1": lambda: lp.simulate(design, years=0),
        "catalogue must be one of report, coherent": lambda: lp.load(tmp_path, catalogue="new"),
        "no file can be made": lambda: lp.check_destination("/proc/results"),
    }
    for words, call in calls.items():
        with pytest.raises(lp.InputError, match=words):
            call()


def test_every_command_that_reads_an_input_takes_the_catalogue(lp, lightplan, root, tmp_path):
    for command in ("design", "inspect", "convert", "generate"):
        assert "--catalogue" in lightplan(command, "--help").stdout
    lightplan("convert", root / "examples/iberia", "--catalogue", "coherent", "--out", tmp_path)
    assert lp.load(tmp_path).tables().equipment["catalogue"] == "coherent"
