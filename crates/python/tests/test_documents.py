"""The notebook and the examples of the docs do what they show."""

import doctest
from pathlib import Path

import nbformat
import refute
from nbclient import NotebookClient

FOLDER = Path(__file__).parents[1]


def test_the_notebook_runs():
    notebook = nbformat.read(FOLDER / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600).execute()
    outputs = [it for cell in notebook.cells for it in cell.get("outputs", [])]
    assert not any("Warning" in it.get("text", "") for it in outputs)
    html = "".join(it.get("data", {}).get("text/html", "") for it in outputs)
    assert "<pre>grandparent(A,B):- parent(A,C),parent(C,B).</pre>" in html
    assert "#task=1." in html


def test_the_examples_of_the_docs():
    page = (FOLDER / "../../docs/python.md").read_text().replace("\n```", "\n\n```")
    runner = doctest.DocTestRunner()
    for text in (page, refute.__doc__):
        runner.run(doctest.DocTestParser().get_doctest(text, {}, "docs", None, 0))
    assert runner.tries > 10
    assert runner.failures == 0
