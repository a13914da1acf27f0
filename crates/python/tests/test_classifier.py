"""The classifier, as scikit-learn and the command would have it."""

import datetime
import io
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
from refute import RuleListClassifier, TaskError, TaskWarning
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

# Enough for these tables, and the same on any machine.
WORK = 0.05


@pytest.fixture
def fruit():
    """A fruit is ripe if it is red and heavy, and rotten if it was picked early."""
    random = np.random.default_rng(0)
    days = random.integers(0, 100, 200)
    X = pd.DataFrame(
        {
            "Colour": pd.Categorical(random.choice(["red", "green", "it's pale", None], 200)),
            "Weight (g)": pd.array(random.choice([5, 10, 15, 25, 30, None], 200), dtype="Int64"),
            "Picked": pd.Timestamp("2024-03-01") + pd.to_timedelta(days, unit="D"),
            "Shine": random.random(200).round(2),
        }
    )
    is_ripe = (X["Colour"] == "red") & (X["Weight (g)"] > 20).fillna(False)
    y = np.where(days < 20, "rotten", np.where(is_ripe, "ripe", "hard"))
    return X, pd.Series(y, name="State")


@parametrize_with_checks([RuleListClassifier(work=WORK)])
@pytest.mark.filterwarnings("ignore::refute.TaskWarning")
def test_the_checks_of_scikit_learn(estimator, check):
    check(estimator)


def test_it_gives_the_rules_and_the_predictions_of_the_command(fruit, command, tmp_path):
    X, y = fruit
    y[::17] = "hard"
    X.assign(State=y).to_csv(tmp_path / "fruit.csv", index=False)
    command("import", tmp_path / "fruit.csv", "--target=State", "--out", tmp_path / "task")
    expected = command("learn", tmp_path / "task", "--noisy", "--json", "--no-check")
    model = RuleListClassifier().fit(X, y)
    assert (model.program_, model.status_) == (expected["program"], expected["status"])
    model.save(tmp_path / "model.json")
    printed = command("predict", tmp_path / "model.json", tmp_path / "fruit.csv")
    assert list(pd.read_csv(io.StringIO(printed))["prediction"]) == list(model.predict(X))


def test_pandas_and_polars_frames_are_taken_as_they_are(fruit):
    X, y = fruit
    model = RuleListClassifier(work=WORK).fit(X, y)
    assert model.score(X, y) == 1
    assert any("Picked ≤ 2024-03-2" in it for it in model.rules_)
    cells = X.astype(object).where(X.notna(), None).to_dict("list")
    cells["Picked"] = [it.date() for it in cells["Picked"]]
    other = pl.DataFrame(cells).with_columns(
        pl.col("Colour").cast(pl.Categorical), pl.col("Shine").cast(pl.Float32)
    )
    assert (
        RuleListClassifier(work=WORK).fit(other, pl.Series("State", y.tolist())).rules_
        == model.rules_
    )
    assert list(model.predict(other)) == list(y)
    with pytest.raises(ValueError, match="order"):
        model.predict(other.select(other.columns[::-1]))


def test_every_new_row_gets_a_class(fruit):
    X, y = fruit
    model = pickle.loads(pickle.dumps(RuleListClassifier(work=WORK).fit(X, y)))
    late = datetime.datetime(2024, 6, 1, 12, 30, 1, 500, tzinfo=datetime.timezone.utc)
    rows = [[None] * 4, ["total", None, None, None], ["red", 10**6, late, float("inf")]]
    with pytest.warns(TaskWarning, match="^X, row 1: `total` never came in `Colour`"):
        shares = model.predict_proba(pd.DataFrame(rows, columns=X.columns))
    assert list(model.classes_[shares.argmax(axis=1)]) == ["hard", "hard", "ripe"]
    assert np.allclose(shares.sum(axis=1), 1)
    assert shares.min() > 0
    with pytest.raises(TaskError, match=r"^X, row 0: `Weight .g.` had numbers"):
        model.predict(X.assign(**{"Weight (g)": "heavy"}))


def test_it_works_in_a_pipeline_and_a_parallel_search():
    X = np.random.default_rng(0).normal(size=(120, 3))
    y = (X[:, 1] > 0.2).astype(int)
    pipeline = make_pipeline(StandardScaler(), RuleListClassifier(work=WORK))
    assert cross_val_score(pipeline, X, y, cv=3, n_jobs=2).min() > 0.9
    grid = {"rulelistclassifier__strategy": [None, "foil"]}
    search = GridSearchCV(pipeline, grid, cv=2, n_jobs=2, scoring="roc_auc", error_score="raise")
    assert search.fit(X, y).cv_results_["mean_test_score"].min() > 0.9


def test_a_weight_makes_a_rare_class_worth_its_errors():
    X = pd.DataFrame({"shop": ["web"] * 20 + ["street"] * 80})
    y = ["fraud"] * 5 + ["fine"] * 95
    for weights, expected in [(None, "fine"), ("balanced", "fraud"), ({"fine": 0.1}, "fraud")]:
        model = RuleListClassifier(work=WORK, class_weight=weights).fit(X, y)
        assert list(model.predict(X.iloc[[0, -1]])) == [expected, "fine"]


def test_a_class_of_no_weight_is_never_predicted():
    X, y = [["u"], ["v"], ["w"]] * 20, ["a", "b", "c"] * 20
    with pytest.warns(TaskWarning, match="Rows with no class"):
        model = RuleListClassifier(work=WORK, class_weight={"a": 0}).fit(X, y)
    assert list(model.predict(X[1:3])) == ["b", "c"]
    assert "a" not in model.predict(X)
    alone = RuleListClassifier(work=WORK, class_weight={"a": 0, "c": 0}).fit(X, y)
    assert set(alone.predict(X)) == {"b"}


@pytest.mark.parametrize(
    "classes", [["NA", "?"], ["Red", "red"], ["1", "1.0"], ["", " x"], ["0.5", "a"]]
)
def test_classes_that_a_table_would_confuse_stay_apart(classes):
    X, y = [["u"], ["v"]] * 20, classes * 20
    with pytest.warns(TaskWarning, match="by its place"):
        model = RuleListClassifier(work=WORK).fit(X, y)
    assert list(model.predict(X)) == y


def test_the_rules_follow_keys_to_related_tables(examples):
    customers, *others = (
        pd.read_csv(examples / f"shop/{it}.csv") for it in ("customers", "orders", "products")
    )
    X, y = customers.drop(columns="Complained"), customers["Complained"]
    related = dict(zip(["orders", "products"], others, strict=True))
    model = RuleListClassifier(work=0.3, related=related, name="customers")
    assert cross_val_score(model, X, y, cv=4, error_score="raise").mean() > 0.85
    assert "order_customer" in model.fit(X, y).program_
    assert (
        len(
            set(
                model.predict(
                    X, related={"orders": others[0].iloc[:1].assign(**{"Days to deliver": 0})}
                )
            )
        )
        == 1
    )


@pytest.mark.parametrize("heading", ["it's {\\ 5 %,", "2020", "@data", "label"])
def test_headings_and_cells_stay_text(heading):
    X, y = pd.DataFrame({heading: ["a'). :- halt. %\n", "{b}"] * 20}), ["%", "{"] * 20
    assert list(RuleListClassifier(work=WORK).fit(X, y).predict(X)) == y


def test_a_column_that_is_not_learned_from_is_named():
    X = pd.DataFrame({"id": range(40), "size": [1, 2, 3, 4] * 10})
    with pytest.warns(TaskWarning, match="`id` is taken for the names of the rows"):
        RuleListClassifier(work=WORK).fit(X, [0] * 20 + [1] * 20)
    # An array has no such column.
    assert (
        RuleListClassifier(work=WORK)
        .fit(X.to_numpy(), X["id"] > 19)
        .score(X.to_numpy(), X["id"] > 19)
        == 1
    )
