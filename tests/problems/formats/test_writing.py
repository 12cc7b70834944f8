import psplib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from deciders import makespan
from problems import RS, Project, Resource, Schedule, Task, read_instance, term_problem
from problems.errors import NotApplicable
from problems.formats import read_certificate, read_file, schedule_csv, write_instance
from tests.scheduling_strategies import terms

pytestmark = pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")


@settings(max_examples=40)
@given(terms(operators=("seq", "pll", "hnet")), st.sampled_from(["csv", "psplib", "patterson"]))
def test_round_trips_keep_the_optimum(term, to):
    project = read_instance(write_instance(term_problem(term), to))
    assert makespan(project) == makespan(term)
    assert makespan(read_instance(write_instance(project, "term"))) == makespan(term)


def test_a_deadline_survives_psplib_and_is_refused_elsewhere():
    project = Project([Task("a", 2), Task("b", 2)], horizon=3)
    assert read_instance(write_instance(project, "psplib")).horizon == 3
    with pytest.raises(NotApplicable, match="horizon 3"):
        write_instance(project, "patterson")


def test_others_can_read_our_psplib(examples, tmp_path):
    path = tmp_path / "copy.mm"
    path.write_text(write_instance(read_file(examples / "formats/modes.mm"), "psplib"))
    assert [mode.demands for mode in psplib.parse(path).activities[1].modes] == [[2, 5], [1, 2]]


def test_names_stay_text_and_come_back():
    names = ["=1+1", "'-x", "a, b", "A₁", "capacity"]
    tasks = [Task(name, 1, {"@r": 1}, names[:i]) for i, name in enumerate(names)]
    project = Project(tasks, [Resource("@r", 1)])
    assert read_instance(write_instance(project, "csv")) == project
    schedule = {name: i for i, name in enumerate(names)}
    text = schedule_csv(project, schedule)
    assert "\n'=1+1,0,1,1,'@r: 1\n" in text
    assert read_certificate(text, project) == schedule


def test_a_schedule_keeps_its_modes_and_may_spell_names_as_pasted():
    project = Project([Task("a", modes=[(1, {}), (2, {})])])
    schedule = Schedule({"a": 0}, {"a": 2})
    assert read_certificate(schedule_csv(project, schedule), project) == schedule
    assert read_certificate('{"A₁": 0}', RS("A₁(a,1)")) == {"A1": 0}


def test_convert(rsplay, examples, tmp_path):
    done = rsplay("convert", examples / "formats/shed.csv", "-o", tmp_path / "shed.rcp")
    assert done.status == 0
    assert "dig → 2" in done.err
    assert read_file(tmp_path / "shed.rcp") == read_file(examples / "formats/shed.sm")
    refused = rsplay("convert", examples / "formats/modes.mm", "-o", tmp_path / "modes.rcp")
    assert (refused.status, "nonrenewable" in refused.err) == (2, True)
    assert not (tmp_path / "modes.rcp").exists()
