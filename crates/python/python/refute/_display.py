"""A result as HTML, for a notebook. Every text goes through `escape`."""

from html import escape

from ._worker import Json

# With more, a confusion matrix is too wide to read.
_MOST_CLASSES = 30


def as_html(program: str, verdict: str, scores: Json | None, advice: list[str]) -> str:
    parts = [f"<pre>{escape(program)}</pre>" if program else "", f"<p>{escape(verdict)}</p>"]
    for name, key in (("Training", "training"), ("Held out", "held_out")):
        if program and scores and scores[key]:
            parts.append(_confusion(name, scores[key]))
    parts.extend(f'<p style="white-space:pre-wrap">{escape(it)}</p>' for it in advice)
    return f"<div>{''.join(parts)}</div>"


def _confusion(name: str, score: Json) -> str:
    caption = f"{name}: {score['right']:,} of {score['total']:,} right"
    classes = score["classes"]
    if len(classes) > _MOST_CLASSES:
        return f"<p>{caption}</p>"
    has_unclassified = any(it["unclassified"] for it in classes)
    headings = ["predicted →", *(it["class"] for it in classes), *["no class"] * has_unclassified]
    rows = ["".join(f"<th>{escape(it)}</th>" for it in headings)]
    for own in classes:
        counts = own["predicted"] + [own["unclassified"]] * has_unclassified
        cells = "".join(f"<td>{it:,}</td>" for it in counts)
        rows.append(f"<th>{escape(own['class'])}</th>{cells}")
    body = "".join(f"<tr>{it}</tr>" for it in rows)
    return f'<table><caption style="white-space:nowrap">{caption}</caption>{body}</table>'
