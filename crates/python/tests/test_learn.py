"""`learn` and its result."""

import base64
import json
import pickle
import shutil
import zlib

import pytest
import refute

GRAN = "gran(A,B):- parent(A,C),parent(C,B)."


def test_texts_and_lists_give_a_program_with_its_verdict_and_scores(family):
    result = refute.learn(**family, test="pos(gran(ann,eve)). pos(gran(dan,ann)).", check=True)
    assert (result.program, result.status, result.size) == (GRAN, "optimal", 3)
    assert result.verdict == "Size 3, proved smallest."
    assert result.summary["accuracy"] == {"training": 1.0, "held_out": 0.5}
    assert result.summary["check"] == {"verdict": "agreed"}
    assert repr(pickle.loads(pickle.dumps(result))) == f"{GRAN}\n% {result.verdict}"


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("last", {"strategy": "hempel"}),
        ("noise", {"noisy": True, "max_body": 2}),
        ("bottom", {"strategy": "progol"}),
        ("first-rule", {"generator": "clingo", "engine": "scryer", "budget": 5000}),
    ],
)
def test_a_folder_gives_what_the_command_does(examples, command, name, settings):
    flags = [
        f"--{key.replace('_', '-')}={it}".removesuffix("=True") for key, it in settings.items()
    ]
    expected = command("learn", examples / name, "--json", "--no-check", *flags)
    summary = refute.learn(examples / name, **settings).summary
    for key in ("seconds", "seconds_to_answer", "stages"):
        del summary[key], expected[key]
    assert summary == expected


def test_a_zip_and_a_link_open_and_a_text_replaces_a_file(examples, tmp_path):
    archive = shutil.make_archive(tmp_path / "task", "zip", examples / "grandparent")
    first = refute.learn(archive, strategy="foil")
    link = first.link("https://example.org/refute/#old")
    assert link.startswith("https://example.org/refute/#task=3.")
    assert refute.learn(link).verdict == first.verdict
    data = link.rpartition(".")[2]
    work = json.loads(zlib.decompress(base64.urlsafe_b64decode(data + "==")))
    assert work["sight"]["hypothesis"] == []
    assert "within an inferred bias" in refute.learn(examples / "grandparent", bias="").verdict


def test_it_answers_and_explains_goals(family):
    result = refute.learn(**family)
    assert result.holds("gran(ann,eve)")
    assert not result.holds("gran(eve,ann).")
    assert result.holds("gran(cat,fay)", facts="parent(dan,fay).")
    assert result.answers("gran(ann,Who)") == [{"Who": "cat"}, {"Who": "eve"}]
    assert result.answers("X = [1,2.5,'A b',f(x)], gran(_,_)") == [{"X": [1, 2.5, "A b", "f(x)"]}]
    assert result.explain("gran(ann,eve)").splitlines() == [
        "gran(ann,eve) holds by clause 1.",
        "  parent(ann,bob)",
        "  parent(bob,eve)",
    ]
    assert result.explain("gran(ann,dan)").splitlines() == [
        "gran(ann,dan) fails.",
        "  Clause 1 gets as far as parent(ann,bob), and fails at parent(bob,dan).",
    ]


def test_a_recursion_and_a_list_are_explained(examples):
    proof = refute.learn(examples / "no-base-case").explain("ancestor(ada,cy)")
    assert proof.splitlines()[2:] == ["  ancestor(bo,cy) holds by clause 1.", "    parent(bo,cy)"]
    result = refute.learn(
        bk="big(a). big(b). big(c).",
        bias="head_pred(kind,2). class_argument(kind,1). body_pred(big,1).",
        pos=["kind(a,ox)", "kind(b,ox)", "kind(c,ox)", "kind(d,ant)"],
    )
    assert result.explain("kind(a,K)") == "kind(a,ox) holds by clause 1.\n  big(a)"
    assert result.explain("kind(a,ant)").endswith("applies, since big(a). It gives the class ox.")


@pytest.mark.parametrize(
    ("goal", "words"),
    [
        ("gran(ann", "at column"),
        ("aunt(a,b)", "aunt/2"),
        ("repeat, fail", "undecided"),
        ("shell(ls)", "shell"),
    ],
)
def test_a_goal_that_cannot_be_decided_is_no_failure(family, goal, words):
    with pytest.raises(refute.TaskError, match=words):
        refute.learn(**family).holds(goal)


def test_a_saved_model_works_in_the_command(family, command, tmp_path):
    refute.learn(**family).save(tmp_path / "model.json")
    (tmp_path / "new.pl").write_text("parent(u,v). parent(v,w). ?- gran(u,w).")
    assert "true,1" in command("predict", tmp_path / "model.json", tmp_path / "new.pl")


def test_steps_are_those_of_the_run(family, examples):
    result = refute.learn(**family, strategy="popper")
    steps = list(result.steps())
    assert [it["number"] for it in steps] == [*range(1, result.summary["programs_tested"] + 1)]
    assert (steps[0]["best"], steps[-1]["text"], steps[-1]["best"]["size"]) == (None, GRAN, 3)
    first = next(refute.learn(examples / "covering", strategy="foil").steps())
    assert first["scene"]["gain"]["added"] == ["sings(A)"]


def test_no_solution_is_a_result_with_advice_in_pythons_terms(family):
    result = refute.learn(**family, max_body=1)
    assert (result.status, result.program) == ("no_solution", "")
    assert "Run with max_body=" in result.advice[0] + result.advice[-1]
    with pytest.raises(refute.TaskError, match="There is no program"):
        result.save("never.json")


def test_a_notebook_shows_the_program_as_text_with_its_matrix():
    bias = "head_pred(f,1). body_pred(tag,2). magic_value(tag,1)."
    result = refute.learn(bk="tag(a,'<b>'). tag(c,d).", bias=bias, pos=["f(a)"], neg=["f(c)"])
    html = result._repr_html_()
    assert "&lt;b&gt;" in html
    assert "<b>" not in html
    assert "<tr><th>true</th><td>1</td><td>0</td></tr>" in html


def test_a_mistake_has_its_file_line_and_cause(family):
    with pytest.raises(refute.TaskError, match=r"^bk\.pl, line 2: ") as caught:
        refute.learn(**{**family, "bk": "parent(a,b).\nparent(b c)."})
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.column) == ("bk.pl", 2, 10)
    with pytest.raises(refute.TaskError, match=r"^neg\[1\]: "):
        refute.learn(**{**family, "neg": ["gran(a,b)", "gran(a b)"]})
    with pytest.raises(refute.TaskError, match="Cannot open"):
        refute.learn("no/such/folder")


@pytest.mark.parametrize(
    ("wrong", "kind", "words"),
    [
        ({"pos": "gran(a,b)"}, TypeError, "list of examples"),
        ({"pos": [("gran", 1)]}, TypeError, r"pos\[0\]"),
        ({"bk": ["p(a)."]}, TypeError, "text of bk.pl"),
        ({"strategy": "aleph"}, ValueError, "one of enumerate"),
        ({"timeout": float("nan")}, ValueError, "above 0"),
        ({"max_vars": -1}, ValueError, "whole number"),
        ({"budget": 10**12}, ValueError, "at most"),
    ],
)
def test_a_wrong_argument_is_named(family, wrong, kind, words):
    with pytest.raises(kind, match=words):
        refute.learn(**{**family, **wrong})


def test_warnings_are_pythons_and_name_the_callers_line(family):
    with pytest.warns(refute.TaskWarning, match="bk.pl, line 2: .*Bob") as caught:
        refute.learn(**{**family, "bk": family["bk"] + "\nparent(Bob,zed)."})
    assert caught[0].filename == __file__
